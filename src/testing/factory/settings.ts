import type { RowContext } from '../../core/compile/types'
import { isPlain, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import type { RegisteredSchema } from '../../core/types/builder'
import { checkFunction, knownOptions } from '../arguments'

export const HOOKS = ['beforeBuild', 'afterBuild', 'afterCreate'] as const
const STEPS = ['construct', 'create', 'destroy'] as const

export type Hook = (row: unknown, context: RowContext) => unknown
export type Hooks = Partial<Record<(typeof HOOKS)[number], Hook>>
export type Trait = Plain | ((...parameters: unknown[]) => unknown)

/** All that one factory stands for. It holds no state, so any set of factories can follow it. */
export interface FactorySettings extends Partial<Record<(typeof STEPS)[number], Hook>> {
  schema: RegisteredSchema
  traits: Record<string, Trait>
  required: readonly string[]
  /** Of the configuration, and then of each extension. */
  hooks: readonly Hooks[]
  used: readonly { name: string; parameters: unknown[] }[]
  /** From `with`. */
  overrides: readonly Plain[]
  hidden: readonly string[]
}

export function settingsOf(schema: RegisteredSchema): FactorySettings {
  return { schema, traits: {}, required: [], hooks: [], used: [], overrides: [], hidden: [] }
}

/** Settings with an entity's configuration added. */
export function configured(settings: FactorySettings, given: unknown): FactorySettings {
  const what = `the factory "${settings.schema.name}"`
  const config = knownOptions(what, given, ['traits', 'required', ...HOOKS, ...STEPS])
  const { traits = {}, required = [] } = config
  if (!isPlain(traits)) badArgument(`traits of ${what}`, 'an object of traits by name', traits)
  for (const [name, trait] of Object.entries(traits)) {
    if (isPlain(trait) || typeof trait === 'function') continue
    badArgument(
      `the trait "${name}"`,
      'an object of overrides, or a function that gives one',
      trait,
    )
  }
  if (!Array.isArray(required) || required.some((name) => typeof name !== 'string')) {
    badArgument(`required of ${what}`, 'a list of fields', required)
  }
  const functions = (names: readonly string[]): Hooks => {
    const found = names.filter((name) => config[name] !== undefined)
    for (const name of found) checkFunction(`${name} of ${what}`, config[name])
    return Object.fromEntries(found.map((name) => [name, config[name]]))
  }
  const hooks = functions(HOOKS)
  return {
    ...settings,
    ...functions(STEPS),
    traits: { ...settings.traits, ...(traits as FactorySettings['traits']) },
    required: [...settings.required, ...required],
    hooks: Object.keys(hooks).length > 0 ? [...settings.hooks, hooks] : settings.hooks,
  }
}

/** Settings whose schema has more fields, or others in the place of those of the same names. */
export function extended(settings: FactorySettings, fields: Plain): FactorySettings {
  const nameOf = (key: string): string => key.slice(key.lastIndexOf(',') + 1).trim()
  const names = Object.keys(fields).map(nameOf)
  const added = Object.entries(fields)
  // A field that is replaced keeps its place, since later functions may read it.
  const inPlace = Object.entries(settings.schema.schema as Plain).flatMap((entry) =>
    names.includes(nameOf(entry[0]))
      ? added.filter(([key]) => nameOf(key) === nameOf(entry[0]))
      : [entry],
  )
  return {
    ...settings,
    schema: { ...settings.schema, schema: Object.fromEntries([...inPlace, ...added]) },
    hidden: settings.hidden.filter((name) => !names.includes(name)),
  }
}
