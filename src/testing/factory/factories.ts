import { getOwn, isObject, isPlain, setOwn, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import type { Model } from '../../core/types/builder'
import type { Builder } from '../../core/types/db'
import { hint } from '../arguments'
import { ASYNC_DISPOSE } from '../teardown'
import type { CheckedConfig, Config, StoredConfig } from './config-types'
import { RowFactory } from './factory'
import { configured, recipeOf, type Recipe } from './recipe'
import type { Factories } from './types'
import { Workshop } from './workshop'

/** Where a set of factories keeps its workshop, for the Vitest adapters. */
export const WORKSHOP = Symbol.for('mockweave.workshop')

/**
 * A factory for each of a builder's schemas, as they are now. The builder is not changed.
 *
 * @example
 * const f = factories(mock, {
 *   user: { traits: { admin: { role: 'admin' } }, create: (row) => repo.save(row) },
 * })
 * f.user.use('admin').build({ name: 'Ann' })
 * await f.user.create()
 */
export function factories<M extends Builder>(mock: M): Factories<M>
/** The same, with traits, hooks and ways to save, by entity. */
export function factories<M extends Builder, const C extends Config<M>>(
  mock: M,
  config?: C & NoInfer<CheckedConfig<M, C>>,
): Factories<M, { [Name in keyof C]: StoredConfig<C[Name]> }>
export function factories(mock: unknown, config: unknown = {}): unknown {
  if (!isModel(mock)) badArgument("factories' first argument", 'a builder from mocker()', mock)
  if (!isPlain(config)) badArgument("factories' second argument", 'settings by entity', config)
  const { options, generators, schemas, DB } = mock
  const model = { options, generators: { ...generators }, schemas: [...schemas], DB: { ...DB } }

  const recipes = new Map<string, Recipe>()
  for (const schema of schemas) {
    const { name } = schema
    if (name === '$reset' || name === '$cleanup') {
      throw new MockerError('INVALID_ARGUMENT', 'is the name of a method. Rename it.', {
        entity: name,
      })
    }
    if (!recipes.has(name))
      recipes.set(name, configured(recipeOf(schema), getOwn(config, name) ?? {}))
  }
  for (const name of Object.keys(config)) {
    if (recipes.has(name)) continue
    const problem = `The builder has no schema "${name}".${hint(name, recipes.keys())}`
    throw new MockerError('UNKNOWN_TABLE', problem)
  }
  const workshop = openWorkshop(model, recipes)
  for (const factory of Object.values(workshop.factories)) (factory as RowFactory).checked()
  return workshop.factories
}

export function isModel(value: unknown): value is Model {
  return isObject(value) && Array.isArray(value.schemas) && isPlain(value.generators)
}

/** A set of factories with a state of its own. */
export function openWorkshop(model: Model, recipes: ReadonlyMap<string, Recipe>): Workshop {
  const workshop = new Workshop(model, recipes)
  const set: Plain = workshop.factories
  for (const [name, recipe] of recipes) setOwn(set, name, new RowFactory(workshop, recipe))
  const cleanup = (): Promise<void> => workshop.cleanup()
  Object.defineProperties(set, {
    $reset: { value: () => workshop.reset() },
    $cleanup: { value: cleanup },
    [ASYNC_DISPOSE]: { value: cleanup },
    [WORKSHOP]: { value: workshop },
  })
  return workshop
}
