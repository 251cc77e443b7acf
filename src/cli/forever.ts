import { isPlain } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import { originOf, tablesToWrite } from '../model/origin'
import { loadModel } from '../node/load'
import { describeModel } from '../rows/describe'
import type { Model } from '../types/builder'

/** The model with no end to the last entity that it writes. */
export async function endless(model: Model, only = tablesToWrite(model)): Promise<Model> {
  const entity = describeModel(model, { only, skipChildren: true }).at(-1)?.name ?? ''
  const { count } =
    model.schemas.findLast(({ name }) => name === entity) ??
    refuse(entity, 'has no schema to make more rows from')
  if (isPlain(count) && count.per !== undefined)
    refuse(entity, `is counted for each ${count.per}, so its rows end with theirs`)

  // Loaded again, since each kind of model has its own way to take a count.
  const { paths, options } = originOf(model)!.request!
  const counts = { ...(options.count as Record<string, number>), [entity]: Infinity }
  const result = await loadModel(paths, { ...options, count: counts })
  if (!describeModel(result, { only, skipChildren: true }).some(({ rows }) => rows === Infinity))
    refuse(entity, 'has to be finished before any of it is written')
  return result
}

function refuse(entity: string, reason: string): never {
  const problem = `--forever cannot go on with "${entity}", which ${reason}.`
  throw new MockerError('INVALID_ARGUMENT', `${problem} Choose another entity with --only.`)
}
