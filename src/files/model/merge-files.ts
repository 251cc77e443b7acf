import { getOwn, setOwn } from '../../core/data/plain'
import type { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import type { MockerOptions } from '../../core/types/builder'
import { addCasualFor } from '../../full/casual'
import { checkCounts, withCounts } from './counts'
import { FileError, refuseFile } from './file-error'
import { LoadedModel } from './loaded-model'
import type { Overrides } from './origin'
import type { ModelFile } from './model-file'
import { warningListener } from './warnings'

export interface MergeOptions extends Overrides {
  /** The seed when neither the caller nor a file gives one. */
  defaultSeed?: number | string
  /** Replaces the English faker, and a module's own. */
  faker?: unknown
  onWarning?(message: string): void
}

/** One builder with the generators of `mockweave/full` and the schemas and tables of every file. */
export function mergeFiles(given: readonly ModelFile[], options: MergeOptions): LoadedModel {
  const models = withoutShared(given)
  const names = models.flatMap(({ schemas }) => schemas.map(({ name }) => name))
  checkCounts(options.count, names)
  const keyed = models.filter(({ keyOf }) => keyOf)
  const owner = (name: string): ModelFile | undefined =>
    keyed.find(({ schemas }) => schemas.some((entry) => entry.name === name))
  const builder = new LoadedModel(mergeOptions(models, options), {
    hidden: models
      .flatMap(({ hidden = [] }) => hidden)
      .filter((name) => !models.some((model) => writes(model, name))),
    files: models.flatMap(({ files = [] }) => files),
    keyOf: keyed.length > 0 ? (entity, row) => owner(entity)?.keyOf?.(entity, row) : undefined,
    unshardable: models.find(({ unshardable }) => unshardable)?.unshardable,
    place: (error) => place(models, error),
  })

  for (const { generators = {}, DB = {} } of models) {
    for (const [name, { library, run }] of Object.entries(generators)) {
      builder.addGenerator(name, library, run)
    }
    for (const [name, rows] of Object.entries(DB)) {
      agreed(models, `table "${name}"`, 'Rename one', ({ DB = {} }) => getOwn(DB, name))
      setOwn(builder.DB, name, rows)
    }
  }
  if (options.faker) builder.addGenerator('faker', options.faker, builder.generators.faker.run)

  const uncounted = models.filter(({ counted }) => !counted).flatMap(({ schemas }) => schemas)
  const counted = withCounts(uncounted, options.count)
  builder.schemas = models.flatMap(({ schemas }) =>
    schemas.map((entry) => counted.get(entry) ?? entry),
  )
  for (const { schema } of builder.schemas) addCasualFor(builder, schema)
  warnOfRepeats(models, options)
  return builder
}

/** The one value that the files which have a setting give it. */
export function agreed<Value>(
  models: readonly ModelFile[],
  setting: string,
  cure: string,
  read: (model: ModelFile) => Value | undefined,
): Value | undefined {
  const [first, ...others] = models.filter((model) => read(model) !== undefined)
  const value = first && read(first)
  const other = others.find((model) => read(model)?.valueOf() !== value?.valueOf())
  if (!other) return value
  const problem = Array.isArray(value)
    ? `its ${setting} is not the one of ${first.file}.`
    : `its ${setting} is ${show(read(other))}, but that of ${first.file} is ${show(value)}.`
  return refuseFile({ file: other.file }, `${problem} ${cure}.`)
}

/** Modules that extend one imported builder each export its schemas, which count once. */
function withoutShared(models: readonly ModelFile[]): ModelFile[] {
  const seen = new Set<unknown>()
  return models.map((model) => ({
    ...model,
    schemas: model.schemas.filter((entry) => seen.size < seen.add(entry).size),
  }))
}

function mergeOptions(models: readonly ModelFile[], given: MergeOptions): MockerOptions {
  const option = <Name extends keyof MockerOptions>(name: Name): MockerOptions[Name] =>
    agreed(models, name, 'Set it in one file only', ({ options }) => options?.[name])
  const options = {
    seed: given.seed ?? option('seed') ?? given.defaultSeed,
    refDate: option('refDate'),
    maxRows: option('maxRows'),
    database: mergeDatabaseNames(models),
    onWarning: warningListener(models, given.onWarning),
    strict: given.strict ?? models.every(({ options }) => options?.strict !== false),
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
}

/** Each file may name its own entities. */
function mergeDatabaseNames(models: readonly ModelFile[]): MockerOptions['database'] {
  const [first, ...others] = models.flatMap(({ options }) => options?.database ?? [])
  return others.reduce(
    (all, { tables, columns, values, types }) => ({
      tables: { ...all.tables, ...tables },
      columns: { ...all.columns, ...columns },
      values: { ...all.values, ...values },
      types: { ...all.types, ...types },
    }),
    first,
  )
}

function writes({ schemas, hidden, counted }: ModelFile, name: string): boolean {
  return schemas.some((entry) => entry.name === name) && !(counted && hidden?.includes(name))
}

function place(models: readonly ModelFile[], thrown: unknown): unknown {
  // By name, since a module's builder may come from another copy of this package.
  const error = thrown as MockerError | undefined
  // A `PartialLoadError` stays one, since it says what a store has kept.
  if (error?.name !== 'MockerError' || 'problem' in error || 'written' in error) return thrown
  const positions = models.flatMap((model) => model.locate?.(error) ?? [])
  if (positions.length === 0) return thrown
  const { code, message, entity, path, row } = error
  const cause = 'cause' in error ? { cause: error.cause } : undefined
  return Object.assign(new FileError(code, message, positions[0], cause), { entity, path, row })
}

function warnOfRepeats(models: readonly ModelFile[], { onWarning }: MergeOptions): void {
  const holders = new Map<string, Set<ModelFile>>()
  for (const model of models) {
    for (const { name } of model.schemas) holders.set(name, new Set(holders.get(name)).add(model))
  }
  for (const [name, files] of holders) {
    if (files.size < 2) continue
    const list = [...files].map(({ file }) => file).join(' and ')
    onWarning?.(`"${name}" is in ${list}, and each adds its rows.`)
  }
}
