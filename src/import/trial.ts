import { reasonOf } from '../errors/show'
import { mocker } from '../full/index'
import type { Plain } from '../data/plain'
import type { ImportedEntity, ImportedModel } from './imported-model'

/** An entity's fields as the schema that the engine takes. */
export function schemaOf({ fields, oneField }: ImportedEntity): Plain {
  const entries = fields.flatMap(({ name, spec }) => (spec ? [[name, spec] as const] : []))
  if (oneField) return { oneOf: entries.map((entry) => Object.fromEntries([entry])) }
  return Object.fromEntries(entries)
}

/** Builds the model once. Gives the reason if that fails, so that nobody is handed a surprise. */
export function trialFailure({ entities }: ImportedModel): string | undefined {
  const mock = mocker({ seed: 1, strict: true })
  for (const entity of entities) mock.schema(entity.name, schemaOf(entity), entity.count)
  try {
    mock.buildSync()
    return undefined
  } catch (error) {
    return reasonOf(error)
  }
}
