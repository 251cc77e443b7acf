import { getOwn, setOwn } from '../../core/data/plain'
import type { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import type { MockerOptions } from '../../core/types/builder'
import { checkCounts, withCounts } from './counts'
import { FileError, refuseFile } from './file-error'
import { LoadedModel } from './loaded-model'
import type { Overrides } from './origin'
import type { ModelPart } from './part'

export interface MergeOptions extends Overrides {
  /** The seed when neither the caller nor a file gives one. */
  defaultSeed?: number | string
  /** Replaces the English faker, and a module's own. */
  faker?: unknown
  onWarning?(message: string): void
}

/** One builder with the generators of `mockweave/full` and the schemas and tables of every part. */
export function mergeParts(given: readonly ModelPart[], options: MergeOptions): LoadedModel {
  const parts = withoutShared(given)
  const names = parts.flatMap(({ schemas }) => schemas.map(({ name }) => name))
  checkCounts(options.count, names)
  const keyed = parts.filter(({ keyOf }) => keyOf)
  const owner = (name: string): ModelPart | undefined =>
    keyed.find(({ schemas }) => schemas.some((entry) => entry.name === name))
  const model = new LoadedModel(mergeOptions(parts, options), {
    hidden: parts
      .flatMap(({ hidden = [] }) => hidden)
      .filter((name) => !parts.some((part) => writes(part, name))),
    files: parts.flatMap(({ files = [] }) => files),
    keyOf: keyed.length > 0 ? (entity, row) => owner(entity)?.keyOf?.(entity, row) : undefined,
    unshardable: parts.find(({ unshardable }) => unshardable)?.unshardable,
    place: (error) => place(parts, error),
  })

  for (const { generators = {}, DB = {} } of parts) {
    for (const [name, { library, run }] of Object.entries(generators)) {
      model.addGenerator(name, library, run)
    }
    for (const [name, rows] of Object.entries(DB)) {
      agreed(parts, `table "${name}"`, 'Rename one', ({ DB = {} }) => getOwn(DB, name))
      setOwn(model.DB, name, rows)
    }
  }
  if (options.faker) model.addGenerator('faker', options.faker, model.generators.faker.run)

  const uncounted = parts.filter(({ counted }) => !counted).flatMap(({ schemas }) => schemas)
  const counted = withCounts(uncounted, options.count)
  model.schemas = parts.flatMap(({ schemas }) =>
    schemas.map((entry) => counted[uncounted.indexOf(entry)] ?? entry),
  )
  warnOfRepeats(parts, names, options)
  return model
}

/** The one value that the parts which have a setting give it. */
export function agreed<Value>(
  parts: readonly ModelPart[],
  setting: string,
  cure: string,
  read: (part: ModelPart) => Value | undefined,
): Value | undefined {
  const [first, ...others] = parts.filter((part) => read(part) !== undefined)
  const value = first && read(first)
  const other = others.find((part) => read(part)?.valueOf() !== value?.valueOf())
  if (!other) return value
  const problem = Array.isArray(value)
    ? `its ${setting} is not the one of ${first.file}.`
    : `its ${setting} is ${show(read(other))}, but that of ${first.file} is ${show(value)}.`
  return refuseFile({ file: other.file }, `${problem} ${cure}.`)
}

/** Modules that extend one imported builder each export its schemas, which count once. */
function withoutShared(parts: readonly ModelPart[]): ModelPart[] {
  const seen = new Set<unknown>()
  return parts.map((part) => ({
    ...part,
    schemas: part.schemas.filter((entry) => seen.size < seen.add(entry).size),
  }))
}

function mergeOptions(parts: readonly ModelPart[], given: MergeOptions): MockerOptions {
  const option = <Name extends keyof MockerOptions>(name: Name): MockerOptions[Name] =>
    agreed(parts, name, 'Set it in one file only', ({ options }) => options?.[name])
  const options = {
    seed: given.seed ?? option('seed') ?? given.defaultSeed,
    refDate: option('refDate'),
    maxRows: option('maxRows'),
    database: mergeNames(parts),
    strict: given.strict ?? parts.every(({ options }) => options?.strict !== false),
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
}

/** Each file may name its own entities. */
function mergeNames(parts: readonly ModelPart[]): MockerOptions['database'] {
  const [first, ...others] = parts.flatMap(({ options }) => options?.database ?? [])
  return others.reduce(
    (all, { tables, columns, values }) => ({
      tables: { ...all.tables, ...tables },
      columns: { ...all.columns, ...columns },
      values: { ...all.values, ...values },
    }),
    first,
  )
}

function writes({ schemas, hidden, counted }: ModelPart, name: string): boolean {
  return schemas.some((entry) => entry.name === name) && !(counted && hidden?.includes(name))
}

function place(parts: readonly ModelPart[], thrown: unknown): unknown {
  // By name, since a module's builder may come from another copy of this package.
  const error = thrown as MockerError | undefined
  // A `PartialLoadError` stays one, since it says what a store has kept.
  if (error?.name !== 'MockerError' || 'problem' in error || 'written' in error) return thrown
  const positions = parts.flatMap((part) => part.locate?.(error) ?? [])
  if (positions.length === 0) return thrown
  const { code, message, entity, path, row } = error
  const cause = 'cause' in error ? { cause: error.cause } : undefined
  return Object.assign(new FileError(code, message, positions[0], cause), { entity, path, row })
}

function warnOfRepeats(parts: readonly ModelPart[], names: string[], options: MergeOptions): void {
  for (const name of new Set(names)) {
    const files = parts.filter(({ schemas }) => schemas.some((entry) => entry.name === name))
    if (files.length < 2) continue
    const list = files.map(({ file }) => file).join(' and ')
    options.onWarning?.(`"${name}" is in ${list}, and each adds its rows.`)
  }
}
