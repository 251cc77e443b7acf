import { checkOptionTypes } from '../core/data/options'
import { badArgument } from '../core/errors/invalid'
import { MockerError } from '../core/errors/mocker-error'
import type { StreamOptions } from '../core/types/builder'
import { NAME_OPTIONS, type Names } from '../sql/names'

/**
 * How `insert` names and loads the tables.
 *
 * @example
 * const options: InsertOptions = { snakeCase: true, tables: { user: 'auth.users' } }
 */
export interface InsertOptions<Name extends string = string> extends StreamOptions, Names<Name> {
  /** Empties the tables that are loaded, and no others, in the same transaction. */
  truncate?: boolean
  /** The entities to write; those that they refer to are still generated. Default: all but a model file's inputs. */
  only?: readonly Name[]
  /** Called after each batch, with the rows of all tables handed to the database so far. */
  onProgress?(progress: { entity: Name; rows: number; total?: number }): void
}

export function checkInsertOptions(options: InsertOptions): void {
  checkOptionTypes(options, 'insert', {
    ...NAME_OPTIONS,
    truncate: 'boolean',
    only: null,
    onProgress: 'function',
    batchSize: null,
    shard: null,
    signal: null,
  })
  const { only = [], truncate, shard } = options
  if (!Array.isArray(only)) badArgument('only', 'a list of entities', only)
  if (truncate && shard && shard.count > 1) {
    const problem =
      'With truncate, each shard would delete the rows of the others. Empty the tables first.'
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
}
