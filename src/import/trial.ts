import { reasonOf } from '../core/errors/show'
import { mocker } from '../full/index'
import { schemaOf, type ImportedModel } from './imported-model'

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
