import { isPlain } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import { withCounts } from '../model/counts'
import { originOf, tablesToWrite } from '../model/origin'
import { describeModel } from '../rows/describe'
import type { Model } from '../types/builder'

/** The model with no end to the last entity that it writes. */
export function endless(model: Model, only = tablesToWrite(model)): Model {
  const entity = describeModel(model, { only }).at(-1)?.name
  const { count } =
    model.schemas.findLast(({ name }) => name === entity) ??
    refuse(entity, 'has no schema to make more rows from')
  if (isPlain(count) && count.per !== undefined)
    refuse(entity, `is counted for each ${count.per}, so its rows end with theirs`)

  const forever = { [entity!]: Infinity }
  const origin = originOf(model)!
  const { paths, options } = origin.request!
  // Workers load the model again, and must find the same counts.
  const request = {
    paths,
    options: { ...options, count: { ...(options.count as object), ...forever } },
  }
  const derived = {
    ...model,
    schemas: withCounts(model.schemas, forever),
    origin: { ...origin, request },
  }
  return derived
}

function refuse(entity: string | undefined, reason: string): never {
  const cure = 'Choose an entity with a count of its own: --only NAME.'
  throw new MockerError(
    'INVALID_ARGUMENT',
    `--forever cannot go on with "${entity}", which ${reason}. ${cure}`,
  )
}
