import { readPath, splitPath } from '../../core/data/path'
import { getOwn, isPlain, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError, type Place } from '../../core/errors/mocker-error'
import { reasonOf, show } from '../../core/errors/show'
import type { Loose } from '../../core/types/loose'
import type { Load } from '../../sql/adapter'

/** A path in the row or a template of paths, one of those for each entity, or a function. */
export type KeyRule = string | Record<string, string> | KeyFunction

type KeyFunction = (row: Loose, entity: string) => unknown
type RowPlace = Place & { entity: string }
type KeyReader = (row: Plain, place: RowPlace, declared?: Load['keyOf']) => string

/** The cure for entities that share ids, which also fits in a URL. */
export const KEY_TEMPLATE = '{{entity}}::{{id}}'

const PLACEHOLDER = /\{\{\s*([^{}\s]*)\s*\}\}/g

export function keyReader(rule: KeyRule | undefined): KeyReader {
  const paths = isPlain(rule)
    ? Object.values(rule)
    : typeof rule === 'function'
      ? []
      : [rule ?? 'id']
  if (!paths.every((path) => typeof path === 'string' && pathsIn(path).every(splitPath)))
    badArgument(
      'key',
      `a field, a template such as ${KEY_TEMPLATE}, { entity: either } or a function`,
      rule,
    )

  return (row, place, declared) => {
    const own = typeof rule === 'object' ? getOwn(rule, place.entity) : rule
    const field = (path: string): string =>
      keyText(readPath(row, splitPath(path)!), `the key "${path}"`, place)
    if (own === undefined)
      return keyText(declared?.(place.entity, row) ?? row._id ?? row.id, '_id or id', place)
    if (typeof own === 'function') return keyText(call(own, row, place), 'the key', place)
    if (!own.includes('{{')) return field(own)
    return own.replace(PLACEHOLDER, (_, path: string) =>
      path === 'entity' ? place.entity : field(path),
    )
  }
}

/** A template with a `{{` left open has none that can be read. */
function pathsIn(rule: string): string[] {
  if (!rule.includes('{{')) return [rule]
  if (rule.replace(PLACEHOLDER, '').includes('{{')) return ['']
  return Array.from(rule.matchAll(PLACEHOLDER), ([, path]) => path)
}

function call(rule: KeyFunction, row: Plain, place: RowPlace): unknown {
  try {
    return rule(row, place.entity)
  } catch (cause) {
    const problem = `the key function failed: ${reasonOf(cause)}`
    throw new MockerError('HOOK_FAILED', problem, { ...place, cause })
  }
}

function keyText(key: unknown, source: string, place: RowPlace): string {
  if ((typeof key === 'string' && key) || typeof key === 'bigint' || Number.isFinite(key))
    return String(key)
  const problem = `a document needs text or a number for its key, and ${source} is ${show(key)}. Name another field in the key option.`
  throw new MockerError('FIELD_REQUIRED', problem, place)
}
