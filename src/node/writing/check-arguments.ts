import { checkOptionTypes } from '../../core/data/options'
import { isObject, isPlain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import type { Model } from '../../core/types/builder'
import type { WriteOptions } from './options'

const MAX_WORKERS = 128

export function checkArguments(model: Model, options: WriteOptions): void {
  if (!isObject(model) || !Array.isArray(model.schemas))
    badArgument("write's first argument", 'a builder, from mocker() or await load()', model)
  checkOptionTypes(options, 'write', {
    out: null,
    format: null,
    dialect: null,
    dates: null,
    indent: null,
    escapeFormulas: 'boolean',
    only: null,
    split: null,
    workers: null,
    shard: null,
    rate: null,
    batchSize: null,
    signal: null,
    onProgress: 'function',
  })
  const { only, split = false, workers = 1, rate = 1, batchSize = 1 } = options
  if (only !== undefined && !Array.isArray(only)) badArgument('only', 'a list of entities', only)
  if (typeof split !== 'boolean' && typeof split !== 'string' && !isPlain(split))
    badArgument('split', 'true, a field or { entity: field }', split)
  if (!Number.isInteger(workers) || workers < 1 || workers > MAX_WORKERS)
    badArgument('workers', `a whole number from 1 to ${MAX_WORKERS}`, workers)
  if (typeof rate !== 'number' || !(rate > 0))
    badArgument('rate', 'a number of rows a second, above 0', rate)
  if (!Number.isInteger(batchSize) || batchSize < 1)
    badArgument('batchSize', 'a whole number of 1 or more', batchSize)
}
