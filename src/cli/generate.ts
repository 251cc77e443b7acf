import { Console } from 'node:console'
import { randomInt } from 'node:crypto'
import { existsSync } from 'node:fs'
import { MockerError } from '../errors/mocker-error'
import { originOf, placeError } from '../model/origin'
import { findTarget } from '../node/destinations/target'
import { loadModel } from '../node/load'
import { write } from '../node/write'
import type { Model } from '../types/builder'
import { abortOnSignals } from './exit'
import { byEntity, type Flags } from './flags'
import { endless } from './forever'
import { ProgressBar } from './progress-bar'
import { counted, formulaNotice, summary } from './summary'

type Say = (line: string) => void

const warn: Say = (message) => void process.stderr.write(`warning: ${message}\n`)

const MODEL_PATH = /\.(ya?ml|json|[cm]?[jt]s)$|[/\\*]/i

export async function generate(paths: string[], flags: Flags): Promise<void> {
  const started = performance.now()
  const say: Say = (line) => void (flags.quiet || process.stderr.write(`${line}\n`))
  // What a model logs must not land among the data.
  Object.assign(console, new Console(process.stderr))
  // In `--split shop.yaml`, the flag has taken a model for its optional value.
  if (typeof flags.split === 'string' && MODEL_PATH.test(flags.split) && existsSync(flags.split))
    return generate([...paths, flags.split], { ...flags, split: true })
  if ((flags.truncate || flags.snakeCase) && flags.db === undefined)
    throw new MockerError('INVALID_ARGUMENT', '--truncate and --snake-case need --db URL.')

  const model = await seededModel(paths, flags, say)
  try {
    const { counts, place, bytes } = await toFiles(model, flags, say)
    if (!place) return
    for (const [entity, rows] of Object.entries(originOf(model)?.dropped?.() ?? {}))
      if (rows > 0) warn(`${entity}: left out ${counted(rows, 'row')} whose key repeated.`)
    const seconds = (performance.now() - started) / 1000
    say(summary({ counts, place, bytes, seconds }))
  } catch (error) {
    throw placeError(model, error)
  }
}

async function seededModel(paths: string[], flags: Flags, say: Say): Promise<Model> {
  const { seed, count, locale, shard } = flags
  // Shards that each picked a seed would not be slices of one whole.
  const defaultSeed = shard && shard.count > 1 ? undefined : randomInt(1, 1_000_000_000)
  const model = await loadModel(paths, { seed, count, locale, defaultSeed, onWarning: warn })
  if (model.options.seed === undefined) {
    const problem =
      '--shard needs a seed that all shards share. Add --seed 1, or put one in the model.'
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
  if (model.options.seed === defaultSeed)
    say(`Picked a seed. To get this data again: --seed ${defaultSeed}`)
  return model
}

interface Outcome {
  counts: Record<string, number>
  /** Where the rows went; nothing when their reader left early. */
  place?: string
  bytes?: number
}

async function toFiles(model: Model, flags: Flags, say: Say): Promise<Outcome> {
  const { out, format, dialect, indent, escapeFormulas, only, workers, shard, rate } = flags
  const split =
    typeof flags.split === 'string' ? Object.fromEntries(byEntity(flags.split)) : flags.split
  const options = {
    out,
    format,
    dialect,
    indent,
    escapeFormulas,
    only,
    split,
    workers,
    shard,
    rate,
  }
  const target = findTarget(options)
  const toStandardOutput = target.out === process.stdout
  // The bar would be drawn through the data.
  const hidden = flags.quiet || (toStandardOutput && process.stdout.isTTY)
  const bar = new ProgressBar(hidden ? undefined : process.stderr)
  const result = await write(flags.forever ? endless(model, only) : model, {
    ...options,
    // A stream leaves nothing to take back, and the default handlers stop even a model that loops.
    signal: target.kind === 'stream' ? undefined : abortOnSignals(),
    onProgress: (progress) => bar.update(progress),
  }).finally(() => bar.clear())

  if (result.escapedFormulas > 0) say(formulaNotice(result.escapedFormulas))
  const several = target.kind === 'folder' || target.kind === 'zip'
  const files = `${counted(result.files, 'file')} in ${out}`
  const place = toStandardOutput ? 'standard output' : several ? files : out
  return { ...result, place: result.complete ? place : undefined }
}
