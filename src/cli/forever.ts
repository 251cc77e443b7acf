import { isPlain } from '../core/data/plain'
import { MockerError } from '../core/errors/mocker-error'
import { chooseFormat } from '../files/formats/formats'
import { originOf, tablesToWrite } from '../files/model/origin'
import { findTarget } from '../node/destinations/target'
import { loadModel } from '../node/load'
import type { WriteOptions } from '../node/writing/options'
import { formatFor } from '../node/writing/plan'
import { describeModel } from '../core/rows/describe'
import type { Model } from '../core/types/builder'

/**
 * The model with no end to the last entity that it writes. Where the format holds one entity and none
 * was chosen, that is the only one.
 */
export async function endless(
  model: Model,
  options: WriteOptions,
): Promise<{ model: Model; only?: readonly string[] }> {
  const only = options.only ?? tablesToWrite(model)
  const entity = describeModel(model, { only, skipChildren: true }).at(-1)?.name ?? ''
  const { count, hooks } =
    model.schemas.findLast(({ name }) => name === entity) ??
    refuse(entity, 'has no schema to make more rows from')
  if (hooks) refuse(entity, 'is a FakeIt model, and so keeps every key to find repeated ones')
  if (isPlain(count) && count.per !== undefined)
    refuse(entity, `is counted for each ${count.per}, so its rows end with theirs`)

  const { paths, options: loaded } = originOf(model)!.request!
  // Loaded again, so that workers load the same model.
  const result = await loadModel(paths, {
    ...loaded,
    count: { ...(loaded.count as Record<string, number>), [entity]: Infinity },
  })
  if (!describeModel(result, { only, skipChildren: true }).some(({ rows }) => rows === Infinity))
    refuse(entity, 'has to be finished before any of it is written')
  const format = formatFor(options, findTarget(options), true)
  return { model: result, only: options.only ?? (chooseFormat({ format }).bare ? [entity] : only) }
}

/** The engine speaks of an endless count, which the user never gave and cannot lower. */
export function withForeverCure(error: unknown): unknown {
  if (!(error instanceof MockerError) || error.code !== 'NOT_ENOUGH_VALUES') return error
  error.message = error.message.replace(
    /needs Infinity different values, but only (\S+) exist.*/,
    'has only $1 different values, so --forever would run out. Use --count, or choose another entity with --only.',
  )
  return error
}

function refuse(entity: string, reason: string): never {
  const problem = `--forever cannot go on with "${entity}", which ${reason}.`
  throw new MockerError('INVALID_ARGUMENT', `${problem} Choose another entity with --only.`)
}
