import { getOwn, setOwn, type Plain } from '../core/data/plain'
import { MockerError } from '../core/errors/mocker-error'
import { originOf, placeError, tablesToWrite } from '../files/model/origin'
import { describeModel } from '../core/rows/describe'
import { selectRows } from '../core/rows/select'
import type { Model } from '../core/types/builder'
import type { Builder, NamesOf } from '../core/types/db'
import type { Adapter, Table, TableBatch } from '../sql/adapter'
import { databaseFailure, stopIfAborted } from '../sql/failure'
import { mapTable, type Mapping } from '../sql/mapping'
import { checkNames, mergeNames } from '../sql/names'
import { internalsOf } from '../sql/sql-adapter'
import { warner } from '../sql/warner'
import { afterExistingIds } from './serials'
import { checkInsertOptions, type InsertOptions } from './options'

/**
 * Streams a builder's rows into existing tables, and returns the number written for each entity.
 * An SQL database takes all of them or none.
 *
 * @example
 * const counts = await insert(mock, postgres(client), { snakeCase: true })
 * // { user: 100, post: 152 }
 */
export function insert<M extends Model & Builder>(
  mock: M,
  adapter: Adapter,
  options?: InsertOptions<NoInfer<NamesOf<M>> & string>,
): Promise<Record<NamesOf<M>, number>>
export function insert(
  mock: Model,
  adapter: Adapter,
  options?: InsertOptions,
): Promise<Record<string, number>> {
  return insertModel(mock, adapter, options).catch((error) => {
    throw mock ? placeError(mock, error) : error
  })
}

/** `insert`, for a model that is no typed builder. */
export async function insertModel(
  model: Model,
  adapter: Adapter,
  options: InsertOptions = {},
): Promise<Record<string, number>> {
  checkArguments(model, adapter, options)
  const { truncate = false, only = tablesToWrite(model), batchSize, shard, signal } = options
  const names = mergeNames(internalsOf(adapter)?.names, options)
  const mappings = mapTables(model, { ...names, only }, !!adapter.documents)
  const total = [...mappings.values()].reduce((sum, mapping) => sum + (mapping.total ?? NaN), 0)
  const progress = { rows: 0, total: shard || Number.isNaN(total) ? undefined : total }
  const counts: Record<string, number> = {}
  for (const entity of mappings.keys()) setOwn(counts, entity, 0)

  let current: Table | undefined
  let finished = false
  let start = { numbered: model, present: new Set<string>() }
  async function* batches(): AsyncGenerator<TableBatch> {
    const selection = { only, batchSize, shard, signal, skipChildren: !adapter.documents }
    for await (const { entity, rows } of selectRows(start.numbered, selection)) {
      if (start.present.has(entity)) continue
      const { table, rename } = mappings.get(entity)!
      current = table
      yield { table, rows: rename(rows), generated: rows as Plain[] }
      setOwn(counts, entity, counts[entity] + rows.length)
      progress.rows += rows.length
      options.onProgress?.({ entity, ...progress })
    }
    current = undefined
    finished = true
  }

  try {
    stopIfAborted(signal)
    const transact = internalsOf(adapter)?.transact
    // Rows that are written apart from their parents must keep the ids that those were given.
    if (transact && !truncate && !options.only && !shard)
      start = await afterExistingIds(model, mappings, transact)
    const tables = [...mappings.values()].map(({ table }) => table)
    const keyOf = originOf(model)?.keyOf
    const warn = warner(model.options)
    await adapter.load({ tables, batches: batches(), truncate, keyOf, signal, warn })
  } catch (error) {
    throw databaseFailure(error, current && [current])
  }
  if (finished) return counts
  const problem = 'The adapter finished before it had read every batch. Its load() must await them.'
  throw new MockerError('DATABASE_FAILED', problem)
}

function checkArguments(model: Model, adapter: Adapter, options: InsertOptions): void {
  const refuse = (problem: string): never => {
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
  if (!Array.isArray(model?.schemas))
    refuse('insert takes the builder, not its rows: insert(mock, postgres(client)).')
  if (typeof adapter?.load !== 'function')
    refuse('insert takes an adapter round the client: insert(mock, postgres(client)).')
  checkInsertOptions(options)
  if (options.truncate && !adapter.truncates)
    refuse('This adapter cannot truncate. Empty the store yourself, and leave that option out.')
  const unshardable = originOf(model)?.unshardable
  if (unshardable && options.shard && options.shard.count > 1)
    throw new MockerError('NOT_SHARDABLE', unshardable)
  checkNames(options, model)
}

function mapTables(model: Model, options: InsertOptions, documents: boolean): Map<string, Mapping> {
  const mappings = new Map<string, Mapping>()
  for (const outline of describeModel(model, { only: options.only, skipChildren: !documents })) {
    const { name: entity, rows } = outline
    if (rows === Infinity) {
      const problem = 'an endless table cannot be loaded. Give it a count.'
      throw new MockerError('INVALID_COUNT', problem, { entity })
    }
    // A schema without a count is there for factories, and need have no table.
    const counted = model.schemas.some(({ name, count }) => name === entity && count !== undefined)
    if (counted || rows !== 0 || getOwn(model.DB, entity))
      mappings.set(entity, mapTable(outline, options, documents))
  }
  return mappings
}
