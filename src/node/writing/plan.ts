import { getOwn } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import type { Format, FormatName, FormatOptions, Layout } from '../../files/formats/format'
import { BATCH_SIZE, checkFits } from '../../files/formats/format-tables'
import { chooseFormat, formatNamed } from '../../files/formats/formats'
import { originOf, tablesToWrite } from '../../files/model/origin'
import { describeModel, type TableOutline } from '../../core/rows/describe'
import type { Model } from '../../core/types/builder'
import { findTarget, type Target } from '../destinations/target'
import { checkArguments } from './check-arguments'
import type { WriteOptions } from './options'
import { keyFields } from './row-files'

/** What every thread needs to make the same chunks. It can be sent to a worker. */
export interface Job extends Pick<WriteOptions, 'only' | 'shard'> {
  formatOptions: FormatOptions
  layout: Layout
  tables: TableOutline[]
  batchSize: number
  skipChildren: boolean
  /** When each row is a file: the key fields that were asked for, by entity. */
  split?: Map<string, string>
}

export interface WritePlan {
  job: Job
  format: Format
  target: Target
  workers: number
  total: number | undefined
  /** Its rows go out at a given rate, to a reader who is waiting for each. */
  paced: boolean
  /** The files that the model was read from, which must not be written over. */
  sources: readonly string[]
}

/** A paced stream sends this many batches in a second. */
const TICKS = 20

function refuse(problem: string, entity?: string): never {
  throw new MockerError('INVALID_ARGUMENT', problem, { entity })
}

/** Checks the model and the options, so that whatever can be refused is before anything is written. */
export function planWrite(model: Model, options: WriteOptions): WritePlan {
  checkArguments(model, options)
  const { shard, rate, split, dialect, dates, indent, escapeFormulas, workers = 1 } = options
  const target = findTarget(options)
  const single = target.kind === 'stream' || target.kind === 'file'
  const only = options.only ?? tablesToWrite(model)
  const tables = describeModel(model, { only, skipChildren: true })
  const endless = tables.find(({ rows }) => rows === Infinity)
  const formatOptions = {
    format: formatFor(options, target, !!endless),
    dialect,
    dates,
    indent,
    escapeFormulas,
  }
  const format = chooseFormat(formatOptions)
  // Where no `children` field is written, no table has to wait in memory for its children.
  const skipChildren = format.skipChildren || tables.every(({ children }) => children.length === 0)
  if (endless) checkEndless(endless, tables, format, target)
  const written = skipChildren ? tables : describeModel(model, { only })

  if (single && split) refuse('A file for each row needs a folder or a zip: --out data/.')
  if (single) checkFits(format, written)
  if (workers > 1 || (shard?.count ?? 1) > 1) checkShardable(model, workers)

  const batchSize = Math.min(options.batchSize ?? BATCH_SIZE, Math.ceil((rate ?? Infinity) / TICKS))
  const sizes = written.map(({ rows = NaN }) => sliceSize(rows, shard))
  const total = sizes.reduce((sum, size) => sum + size, 0)
  const batches = sizes.reduce((sum, size) => sum + Math.ceil(size / batchSize), 0)
  return {
    job: {
      formatOptions,
      layout: single ? 'database' : 'table',
      tables: written,
      only,
      skipChildren,
      shard,
      batchSize,
      split: split ? keyFields(split, written) : undefined,
    },
    format,
    target,
    workers: batches >= 0 && batches < workers ? batches : workers,
    total: Number.isFinite(total) ? total : undefined,
    paced: rate !== undefined && target.kind === 'stream',
    sources: originOf(model)?.files ?? [],
  }
}

/** The format that was asked for, or that the destination or another option implies. */
export function formatFor(options: WriteOptions, target: Target, endless: boolean): FormatName {
  // Other programs go by a file's name, and tabs are CSV's other delimiter.
  if (target.format === 'tsv' && formatNamed(`${options.format}`) === 'csv') return 'tsv'
  return options.format ?? target.format ?? (options.dialect ? 'sql' : endless ? 'ndjson' : 'json')
}

function checkEndless(
  { name, children }: TableOutline,
  tables: TableOutline[],
  format: Format,
  target: Target,
): void {
  const last = tables.at(-1)!.name
  if (target.kind !== 'stream')
    refuse('endless rows would never finish a file. Send them to standard output.', name)
  if (format.needsEnd)
    refuse(`endless rows would never finish ${format.name}. Use ndjson, csv, yaml or sql.`, name)
  if (children.length > 0 && !format.skipChildren)
    refuse(
      `endless rows would wait for ever for "${children[0]}", a children field. Choose another entity, or sql.`,
      name,
    )
  if (name !== last)
    refuse(`endless rows would keep "${last}" waiting. Choose one entity (--only ${name}).`, name)
}

function checkShardable(model: Model, workers: number): void {
  const origin = originOf(model)
  const problem =
    origin?.unshardable ??
    (model.options.seed === undefined
      ? 'Workers and shards agree only with a seed. Give one.'
      : workers > 1 && whyOneThread(model))
  if (problem) throw new MockerError('NOT_SHARDABLE', problem)
}

function whyOneThread(model: Model): string | undefined {
  const { request, generators = {} } = originOf(model) ?? {}
  const reason = 'Each worker loads the model from its file'
  if (!request)
    return `${reason}. Export the builder from a module, and pass load(file) to write().`
  const added = Object.keys(model.generators).find(
    (name) => model.generators[name] !== getOwn(generators, name),
  )
  return (
    added &&
    `${reason}, so it lacks the generator "${added}" that was added after load(). Add it in a model's module.`
  )
}

function sliceSize(rows: number, shard: WriteOptions['shard']): number {
  if (!shard || shard.count === 1) return rows
  const { index, count } = shard
  return Math.floor((rows * (index + 1)) / count) - Math.floor((rows * index) / count)
}
