import { isObject, isPlain } from '../../data/plain'
import { badArgument } from '../../errors/invalid'
import { MockerError } from '../../errors/mocker-error'
import { suggest } from '../../errors/suggest'
import type { Model } from '../../types/builder'
import type { WriteOptions } from './options'

const MAX_WORKERS = 128

const OPTIONS: (keyof WriteOptions)[] = [
  'out',
  'format',
  'dialect',
  'indent',
  'escapeFormulas',
  'only',
  'split',
  'workers',
  'shard',
  'rate',
  'batchSize',
  'signal',
  'onProgress',
]

export function checkArguments(model: Model, options: WriteOptions): void {
  if (!isObject(model) || !Array.isArray(model.schemas))
    badArgument("write's first argument", 'a builder, from mocker() or await load()', model)
  if (!isPlain(options as unknown))
    badArgument("write's second argument", 'options such as { out: "db.json" }', options)
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key as keyof WriteOptions))
  if (unknown !== undefined) {
    const cure = suggest(unknown, OPTIONS) || ` It takes ${OPTIONS.join(', ')}.`
    throw new MockerError('INVALID_ARGUMENT', `write has no option "${unknown}".${cure}`)
  }
  const { only, workers = 1, rate = 1, batchSize = 1 } = options
  if (only !== undefined && !Array.isArray(only)) badArgument('only', 'a list of entities', only)
  if (!Number.isInteger(workers) || workers < 1 || workers > MAX_WORKERS)
    badArgument('workers', `a whole number from 1 to ${MAX_WORKERS}`, workers)
  if (typeof rate !== 'number' || !(rate > 0))
    badArgument('rate', 'a number of rows a second, above 0', rate)
  if (!Number.isInteger(batchSize) || batchSize < 1)
    badArgument('batchSize', 'a whole number of 1 or more', batchSize)
}
