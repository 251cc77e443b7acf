import { Console } from 'node:console'
import { existsSync } from 'node:fs'
import { MockerError } from '../core/errors/mocker-error'
import { placeError } from '../files/model/origin'
import { loadModel } from '../node/load'
import type { Model } from '../core/types/builder'
import { toDatabase, toFiles } from './deliver'
import type { Flags } from './flags'
import { withForeverCure } from './forever'
import { sayUnless, warn, type Say } from './say'
import { pickSeed, seedNotice } from './seed'
import { summary } from './summary'

const MODEL_PATH = /\.(ya?ml|json|[cm]?[jt]s)$|[/\\*]/i

export async function generate(paths: string[], flags: Flags): Promise<void> {
  const started = performance.now()
  const say = sayUnless(flags.quiet)
  // What a model logs must not land among the data.
  Object.assign(console, new Console(process.stderr))
  // In `--split shop.yaml`, the flag has taken a model for its optional value.
  if (typeof flags.split === 'string' && MODEL_PATH.test(flags.split) && existsSync(flags.split))
    return generate([...paths, flags.split], { ...flags, split: true })
  if ((flags.truncate || flags.snakeCase) && flags.db === undefined)
    throw new MockerError('INVALID_ARGUMENT', '--truncate and --snake-case need --db URL.')

  const model = await seededModel(paths, flags, say)
  try {
    const { counts, place, bytes } = await (flags.db === undefined
      ? toFiles(model, flags, say)
      : toDatabase(model, flags))
    if (!place) return
    const seconds = (performance.now() - started) / 1000
    say(summary({ counts, place, bytes, seconds }))
  } catch (error) {
    throw placeError(model, flags.forever ? withForeverCure(error) : error)
  }
}

async function seededModel(paths: string[], flags: Flags, say: Say): Promise<Model> {
  const { seed, count, locale, shard } = flags
  // Shards that each picked a seed would not be slices of one whole.
  const defaultSeed = shard && shard.count > 1 ? undefined : pickSeed()
  const model = await loadModel(paths, { seed, count, locale, defaultSeed, onWarning: warn })
  if (model.options.seed === undefined) {
    const problem =
      '--shard needs a seed that all shards share. Add --seed 1, or put one in the model.'
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
  if (model.options.seed === defaultSeed) say(seedNotice(defaultSeed))
  return model
}
