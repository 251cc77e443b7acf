import { readPath, splitPath } from '../../data/path'
import { getOwn, isPlain, type Plain } from '../../data/plain'
import { badArgument } from '../../errors/invalid'
import { MockerError, type Place } from '../../errors/mocker-error'
import { reasonOf, show } from '../../errors/show'
import type { Loose } from '../../types/loose'
import type { Load } from '../adapter'

/** A path in the row, one for each entity, or a function. */
export type KeyRule = string | Record<string, string> | ((row: Loose, entity: string) => unknown)

export type KeyReader = (
  row: Plain,
  place: Place & { entity: string },
  declared?: Load['keyOf'],
) => string

export function keyReader(rule: KeyRule | undefined): KeyReader {
  const paths = isPlain(rule)
    ? Object.values(rule)
    : typeof rule === 'function'
      ? []
      : [rule ?? 'id']
  if (!paths.every((path) => typeof path === 'string' && splitPath(path)))
    badArgument('key', 'a field, { entity: field } or a function', rule)

  return (row, place, declared) => {
    const own = typeof rule === 'object' ? getOwn(rule, place.entity) : rule
    let key: unknown
    try {
      if (typeof own === 'function') key = own(row, place.entity)
      else if (own !== undefined) key = readPath(row, splitPath(own)!)
      else key = declared?.(place.entity, row) ?? row._id ?? row.id
    } catch (cause) {
      const problem = `the key function failed: ${reasonOf(cause)}`
      throw new MockerError('HOOK_FAILED', problem, { ...place, cause })
    }
    if ((typeof key === 'string' && key) || typeof key === 'bigint' || Number.isFinite(key))
      return String(key)
    const source = typeof own === 'function' ? 'the key' : own ? `the key "${own}"` : '_id or id'
    const problem = `a document needs text or a number for its key, and ${source} is ${show(key)}. Name another field in the key option.`
    throw new MockerError('FIELD_REQUIRED', problem, place)
  }
}
