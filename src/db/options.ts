import { isPlain } from '../data/plain'
import { badArgument } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import type { StreamOptions } from '../types/builder'

/**
 * How `insert` names and loads the tables.
 *
 * @example
 * const options: InsertOptions = { snakeCase: true, tables: { user: 'auth.users' } }
 */
export interface InsertOptions<Name extends string = string> extends StreamOptions {
  /** Table names by entity: `'users'`, `'auth.users'`, or the parts in a list where one holds a dot. */
  tables?: { [Entity in Name]?: string | readonly string[] }
  /** Column names by entity and field. `false` leaves the field out. */
  columns?: { [Entity in Name]?: Record<string, string | false> }
  /** Turns the names that `tables` and `columns` do not give into snake_case. */
  snakeCase?: boolean
  /** Empties the tables that are loaded, and no others, in the same transaction. */
  truncate?: boolean
  /** The entities to write; those that they refer to are still generated. Default: all but a model file's inputs. */
  only?: readonly Name[]
  /** Called after each batch, with the rows of all tables handed to the database so far. */
  onProgress?(progress: { entity: Name; rows: number; total?: number }): void
}

const KNOWN = 'tables columns snakeCase truncate only onProgress batchSize shard signal'.split(' ')

export function checkInsertOptions(options: InsertOptions): void {
  checkKeys(options, 'insert', KNOWN)
  const { tables = {}, columns = {}, only = [], onProgress, truncate, shard } = options
  for (const flag of ['snakeCase', 'truncate'] as const) {
    const value = options[flag]
    if (value !== undefined && typeof value !== 'boolean') badArgument(flag, 'true or false', value)
  }
  if (!isPlain(tables)) badArgument('tables', '{ entity: table }', tables)
  if (!isPlain(columns)) badArgument('columns', '{ entity: { field: column } }', columns)
  if (!Array.isArray(only)) badArgument('only', 'a list of entities', only)
  if (onProgress && typeof onProgress !== 'function')
    badArgument('onProgress', 'a function', onProgress)
  if (truncate && shard && shard.count > 1) {
    const problem =
      'With truncate, each shard would delete the rows of the others. Empty the tables first.'
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
}

/** Refuses a mistyped option. It shows no value, since options may hold a password. */
export function checkKeys(options: unknown, owner: string, known: string[]): void {
  const takes = ` It takes ${known.join(', ')}.`
  if (!isPlain(options))
    throw new MockerError('INVALID_ARGUMENT', `The options of ${owner} must be an object.${takes}`)
  const key = Object.keys(options).find((name) => !known.includes(name))
  if (key === undefined) return
  const cure = suggest(key, known) || takes
  throw new MockerError('INVALID_ARGUMENT', `${owner} has no option "${key}".${cure}`)
}
