import type { Faker } from '@faker-js/faker'
import { isPlain } from '../../core/data/plain'
import { optionsFrom, renameOptions, type OldParameters } from './arguments'

export type Method = (...args: unknown[]) => unknown

/** How an old call becomes a call of a modern method that takes an object of options. */
export interface Signature extends OldParameters {
  /** The modern method. Left out where the name is the same. */
  to?: string
}

/** An old method that takes more than a change of name or signature. */
export type Rebuilt = (faker: Faker, ...args: never[]) => unknown

/** The path of a successor to call with no arguments, a signature, or a function. */
export type Rule = string | Signature | Rebuilt

/** The method that a rule describes, or nothing if this faker is too old to have its successor. */
export function methodFor(faker: Faker, path: string, rule: Rule): Method | undefined {
  if (typeof rule === 'function') return rule.bind(undefined, faker) as Method

  const [moduleName, name] = (typeof rule === 'string' ? rule : (rule.to ?? path)).split('.')
  const module = (faker as unknown as Record<string, Record<string, Method>>)[moduleName]
  if (!module?.[name]) return undefined
  if (typeof rule === 'string') return () => module[name]()
  if (rule.to) return (...args) => module[name](optionsFrom(args, rule))

  // The name survives, so a modern call must mean just what it does without this layer.
  return (...args) => {
    if (args.length === 0) return module[name]()
    const [first] = args
    return module[name](isPlain(first) ? renameOptions(first, rule) : optionsFrom(args, rule))
  }
}
