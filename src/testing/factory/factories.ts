import { getOwn, isObject, isPlain, setOwn } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import { hint } from '../../core/errors/suggest'
import type { StoreAdapter } from '../../core/types/store'
import type { Model } from '../../core/types/builder'
import type { Builder } from '../../core/types/db'
import { knownOptions } from '../arguments'
import { ASYNC_DISPOSE } from '../teardown'
import { RowFactory } from './factory'
import { configured, settingsOf, type FactorySettings } from './settings'
import type { CheckedConfig, Config, Factories, StoredConfig } from './types'
import { FactorySet, type SetOptions } from './factory-set'

/** Where a set of factories keeps what stands behind it, for the Vitest adapters. */
export const FACTORY_SET = Symbol.for('mockweave.factorySet')

const OPTIONS = ['reuse', 'adapter']

export interface FactoryOptions {
  /** A relation picks among the rows that exist, and makes one only when none fits. */
  reuse?: boolean
  /** Saves and removes rows for entities with no `create` of their own, such as `postgres(client)`. */
  adapter?: StoreAdapter
}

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
  options?: FactoryOptions,
): Factories<M, { [Name in keyof C]: StoredConfig<C[Name]> }>
export function factories(mock: unknown, config: unknown = {}, given: unknown = {}): unknown {
  if (!isModel(mock)) badArgument("factories' first argument", 'a builder from mocker()', mock)
  if (!isPlain(config)) badArgument("factories' second argument", 'settings by entity', config)
  const { reuse, adapter } = knownOptions("factories' third argument", given, OPTIONS)
  if (reuse !== undefined && typeof reuse !== 'boolean')
    badArgument('reuse', 'true or false', reuse)
  // The adapter is not shown, since it may hold a password.
  if (adapter !== undefined && typeof (adapter as StoreAdapter | null)?.store !== 'function') {
    throw new MockerError(
      'INVALID_ARGUMENT',
      'adapter must be postgres(client), mysql(client) or sqlite(db), from "mockweave/db".',
    )
  }
  const { options, generators, schemas, DB } = mock
  const model = { options, generators: { ...generators }, schemas: [...schemas], DB: { ...DB } }

  const settings = new Map<string, FactorySettings>()
  for (const schema of schemas) {
    const { name } = schema
    if (name === '$reset' || name === '$cleanup') {
      throw new MockerError('INVALID_ARGUMENT', 'is the name of a method. Rename it.', {
        entity: name,
      })
    }
    if (!settings.has(name))
      settings.set(name, configured(settingsOf(schema), getOwn(config, name) ?? {}))
  }
  for (const name of Object.keys(config)) {
    if (settings.has(name)) continue
    const cure = OPTIONS.includes(name)
      ? ` Options are the third argument: factories(mock, {}, { ${name} }).`
      : hint(name, settings.keys())
    const problem = `The builder has no schema "${name}".${cure}`
    throw new MockerError('UNKNOWN_TABLE', problem)
  }
  const set = openSet(model, settings, { reuse, adapter } as SetOptions)
  for (const factory of Object.values(set.factories)) (factory as RowFactory).checked()
  return set.factories
}

export function isModel(value: unknown): value is Model {
  return isObject(value) && Array.isArray(value.schemas) && isPlain(value.generators)
}

/** A set of factories with a state of its own. */
export function openSet(
  model: Model,
  settings: ReadonlyMap<string, FactorySettings>,
  options: SetOptions,
): FactorySet {
  const set = new FactorySet(model, settings, options)
  for (const [name, own] of settings) setOwn(set.factories, name, new RowFactory(set, own))
  const cleanup = (): Promise<void> => set.cleanup()
  Object.defineProperties(set.factories, {
    $reset: { value: () => set.reset() },
    $cleanup: { value: cleanup },
    [ASYNC_DISPOSE]: { value: cleanup },
    [FACTORY_SET]: { value: set },
  })
  return set
}
