import { layOver, newDraft, givenAt, isComputed } from '../compile/given'
import { keyName } from '../compile/key-ledger'
import { ABSENT } from '../compile/node'
import type { Draft } from '../compile/types'
import { copier } from '../data/copier'
import { identityOf } from '../data/identity'
import type { Plain } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import { show } from '../errors/show'
import type { TableSchema } from './table-schema'

/** The draft of one of the `rows` of a count. */
export function listedDraft(values: Plain, { root }: TableSchema): Draft {
  const draft = newDraft((value) => copier(value, root.place)())
  draft.open = layOver(draft.given, [root], { path: [], value: values, shared: true })
  return draft
}

/** Refuses listed rows that name no field, that are more than the count, or that repeat a unique value. */
export function checkListed(schema: TableSchema, total: number): void {
  const { count, nodes, keys, root } = schema
  const drafts = count.rows!.map((values) => listedDraft(values, schema))
  const refuse = (problem: string): never => {
    throw new MockerError('INVALID_COUNT', problem, root.place)
  }
  if (total < drafts.length)
    refuse(`rows lists ${drafts.length} rows, but the count comes to ${total}. Raise it.`)
  const unique = nodes.flatMap(({ at, unique, kind }) =>
    at && ((unique && kind !== 'hasMany') || kind === 'incrementalId') ? [[at]] : [],
  )
  for (const key of [...unique, ...keys]) {
    const seen = new Set<unknown>()
    for (const { given } of drafts) {
      const values = key.map((path) => givenAt(given, path)?.value ?? ABSENT)
      if (values.some((value) => value === ABSENT || isComputed(value))) continue
      if (seen.size === seen.add(identityOf(values)).size) {
        refuse(
          `rows has ${values.map(show).join(', ')} twice, against ${keyName(key)}. Change one.`,
        )
      }
    }
  }
}
