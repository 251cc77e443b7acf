import { getOwn, type Plain } from '../core/data/plain'
import type { MockerOptions } from '../core/types/builder'
import { mocker, type Mocker } from '../full/mocker'
import { schemaOf, type ImportedModel } from './imported-model'

export interface BuilderOptions extends MockerOptions {
  /** By table, descriptors that replace or add to its fields. */
  fields?: Record<string, Plain>
}

/** An imported model as a builder, with no text in between. */
export function builderOf(
  model: ImportedModel,
  { fields = {}, ...options }: BuilderOptions = {},
): Mocker {
  const { refDate, database } = model
  const mock = mocker({ refDate, ...(database && { database }), ...options })
  for (const [name, rows] of model.preloaded) mock.seed(name, rows)
  for (const entity of model.entities) {
    const own = getOwn(fields, entity.name)
    const added = Object.entries(own ?? {}).map(([name, spec]) => ({ name, spec: spec as Plain }))
    const schema = schemaOf({ ...entity, fields: [...entity.fields, ...added] })
    mock.schema(entity.name, schema as never, entity.count)
  }
  return mock
}
