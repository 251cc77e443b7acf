import type { Loose } from '../core/types/loose'
import type { Mocker } from '../full/mocker'
import { builderOf } from '../import/builder'
import type { ImportedModel } from '../import/imported-model'
import { modelText, type ModelText } from '../import/model-text'
import type { ModelOptions } from '../import/model/analyse'
import { toModel } from '../import/model/to-model'
import type { ModelFormat } from '../import/print/print-model'
import { Warnings } from '../import/warnings'
import type { Transact } from '../sql/transaction'
import { warner } from '../sql/warner'
import { readSnapshot, type Snapshot } from './describe/snapshot'
import type { IntrospectOptions } from './fill-options'
import { fakerFor } from './locale'

/** A database's model, as a builder. */
export async function introspectDatabase(
  transact: Transact,
  options: IntrospectOptions,
): Promise<Mocker<Loose>> {
  const { seed, fields, onWarning } = options
  const warn = warner(options)
  const faker = await fakerFor(options.locale)
  const snapshot = await readSnapshot(transact, options, warn)
  const warnings = new Warnings()
  const model = modelOf(snapshot, snapshot, warnings)
  warnings.brief().forEach(warn)
  const mock = builderOf(model, { seed, fields, onWarning })
  if (faker) mock.addGenerator('faker', faker)
  // Like a model file's inputs, the rows that the database has already are not written again.
  const hidden = [...model.preloaded.keys()]
  const origin = { hidden, files: [], place: (error: unknown) => error }
  return Object.assign(mock.loose(), { origin })
}

/** A database's model, as text. `path` is what the database is called there. */
export async function databaseToModel(
  transact: Transact,
  options: IntrospectOptions,
  format: ModelFormat,
  path: string,
): Promise<ModelText> {
  const notices = new Set<string>()
  const snapshot = await readSnapshot(transact, options, (notice) => void notices.add(notice))
  const warnings = new Warnings()
  const convert = (given: ModelOptions): ImportedModel => modelOf(snapshot, given, warnings)
  const model = modelText(
    { path, wanted: 'table to import.', warnings, convert },
    { format, count: snapshot.count },
  )
  return { ...model, warnings: [...notices, ...model.warnings] }
}

function modelOf(snapshot: Snapshot, options: ModelOptions, warnings: Warnings): ImportedModel {
  const model = toModel(snapshot.description, options, warnings)
  const database = (snapshot.database ?? model.database) && {
    ...snapshot.database,
    ...model.database,
  }
  return { ...model, database }
}
