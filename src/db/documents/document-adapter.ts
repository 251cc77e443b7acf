import { setOwn, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import { jsonValue } from '../../core/data/json-value'
import type { Adapter, Table } from '../../sql/adapter'
import { databaseFailure, stopIfAborted } from '../../sql/failure'
import { KEY_TEMPLATE, keyReader, type KeyRule } from './keys'
import { PartialLoadError } from './partial-load-error'

export interface DocumentOptions {
  /**
   * What keys a document: a field, a template such as `'{{entity}}::{{id}}'`, `{ entity: either }`
   * or `(row, entity) => key`.
   * Default: the key that a model file declares, or the field `_id`, or else `id`.
   */
  key?: KeyRule
  /** Replaces a document that has the key already. By default that is an error. */
  overwrite?: boolean
}

export interface Document {
  key: string
  /** In JSON's terms. */
  body: Plain
}

export interface Delivery {
  table: Table
  documents: Document[]
  signal?: AbortSignal
  /** Counts documents that the store has confirmed. */
  confirm(count: number): void
}

/** What to do about a key that is taken. */
export const KEY_TAKEN = `Give each entity keys of its own, as with the key ${KEY_TEMPLATE}, or replace documents with overwrite.`

/**
 * An adapter for a store without transactions, which keeps count of what it has written. Unless
 * `shared` is false, all tables have one space of keys.
 */
export function documentAdapter(
  { key, overwrite = false, shared = true }: DocumentOptions & { shared?: boolean },
  deliver: (delivery: Delivery) => Promise<void>,
): Adapter {
  const readKey = keyReader(key)
  if (typeof overwrite !== 'boolean') badArgument('overwrite', 'true or false', overwrite)
  return {
    documents: true,
    async load({ tables, batches, keyOf, signal }) {
      const written = Object.fromEntries(tables.map(({ entity }) => [entity, 0]))
      const seen = new Set<string>()
      let current: Table[] = []
      try {
        for await (const { table, rows, generated } of batches) {
          const { entity } = table
          // Without overwrite, the store itself refuses the key of an earlier batch.
          if (!overwrite || (!shared && current[0] !== table)) seen.clear()
          current = [table]
          const documents = rows.map((row, i) => {
            const place = { entity, row: written[entity] + i }
            const key = readKey(generated[i], place, keyOf)
            if (seen.has(key)) {
              const problem = `another document has the key ${show(key)}. Make the keys unique across entities, as with the key ${KEY_TEMPLATE}.`
              throw new MockerError('DATABASE_FAILED', problem, place)
            }
            seen.add(key)
            return { key, body: jsonValue(row) as Plain }
          })
          const confirm = (count: number): void => setOwn(written, entity, written[entity] + count)
          await deliver({ table, documents, signal, confirm })
          stopIfAborted(signal)
        }
      } catch (error) {
        throw new PartialLoadError(databaseFailure(error, current), written)
      }
    },
  }
}

/** A whole-number option. */
export function atLeast(least: number, name: string, value: number): number {
  if (Number.isInteger(value) && value >= least) return value
  return badArgument(name, `a whole number of ${least} or more`, value)
}
