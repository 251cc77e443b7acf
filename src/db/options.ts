import { checkOptionTypes } from '../core/data/options'
import { isPlain } from '../core/data/plain'
import { badArgument } from '../core/errors/invalid'
import { MockerError } from '../core/errors/mocker-error'
import type { StreamOptions } from '../core/types/builder'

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

export function checkInsertOptions(options: InsertOptions): void {
  checkOptionTypes(options, 'insert', {
    tables: null,
    columns: null,
    snakeCase: 'boolean',
    truncate: 'boolean',
    only: null,
    onProgress: 'function',
    batchSize: null,
    shard: null,
    signal: null,
  })
  const { tables = {}, columns = {}, only = [], truncate, shard } = options
  if (!isPlain(tables)) badArgument('tables', '{ entity: table }', tables)
  if (!isPlain(columns)) badArgument('columns', '{ entity: { field: column } }', columns)
  if (!Array.isArray(only)) badArgument('only', 'a list of entities', only)
  if (truncate && shard && shard.count > 1) {
    const problem =
      'With truncate, each shard would delete the rows of the others. Empty the tables first.'
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
}
