import { countFor, type CountOverride } from '../model/counts'
import type { ModelFile } from '../model/model-file'
import { readInputs } from './inputs'
import { keyReader, stampedKey } from './keys'
import type { FakeItModel } from './parse-model'
import { readModels, type Reading } from './read-models'
import { statePerBuild } from './shared-state'
import { tableReads, usesGlobals, whyUnshardable } from './source-facts'
import { schemaOf } from './table'

export interface FakeItOptions extends Reading {
  /** Replaces the seed of every model. */
  seed?: number | string
  count?: CountOverride
}

/** Turns FakeIt models, and those that they depend on, into schemas for the engine. */
export async function loadFakeIt(paths: string[], options: FakeItOptions): Promise<ModelFile> {
  const ordered = await readModels(paths, options)
  const models = ordered.map(({ model }) => model)
  const { inputs, files } = await readInputs(models, options)
  const stateOf = statePerBuild(inputs)
  const seed = models.find((model) => model.seed !== undefined)?.seed
  // The run's seed is the first model's, and giving that seed again must repeat the run.
  const ownSeeds = options.seed === undefined || `${options.seed}` === `${seed}`

  const schemas = ordered.map(({ model, needs }, i) => {
    const reads = tableReads(model)
    const shares = (other: FakeItModel): boolean =>
      reads(other.name) || (usesGlobals(model) && usesGlobals(other))
    const before = [...needs, ...models.slice(0, i).filter(shares)]
    const twin = models.some((other) => other !== model && other.name === model.name)
    return schemaOf(model, {
      after: [...new Set(before.map(({ name }) => name))],
      // In each of these cases a document may still change after it is made.
      held: !!model.root.data.post_run || reads(model.name) || usesGlobals(model) || twin,
      count: countFor(options.count, model.name),
      seed: ownSeeds ? model.seed : undefined,
      stateOf,
      onWarning: options.onWarning,
    })
  })

  const asked = new Set(ordered.filter((entry) => entry.asked).map(({ model }) => model.name))
  const readers = new Map(models.map(({ name, root }) => [name, keyReader(root.key)]))
  return {
    file: models[0].spot.file,
    schemas,
    options: seed === undefined ? {} : { seed },
    counted: true,
    hidden: models.map(({ name }) => name).filter((name) => !asked.has(name)),
    files: [...models.map(({ path }) => path), ...files],
    keyOf: (entity, row) =>
      readers.has(entity) ? (stampedKey(row) ?? readers.get(entity)!(row)) : undefined,
    unshardable: models.map(whyUnshardable).find(Boolean),
  }
}
