import { badArgument } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import { isPlain } from './plain'

/** An option's `typeof`, or `null` where its reader checks it. */
type OptionType = keyof typeof WANTED | null

const WANTED = { boolean: 'true or false', string: 'text', function: 'a function' }

/** Refuses a mistyped option. It shows no value, since options may hold a password. */
export function checkOptionNames(options: unknown, owner: string, known: string[]): void {
  const takes = ` It takes ${known.join(', ')}.`
  if (!isPlain(options))
    throw new MockerError('INVALID_ARGUMENT', `The options of ${owner} must be an object.${takes}`)
  const key = Object.keys(options).find((name) => !known.includes(name))
  if (key === undefined) return
  const cure = suggest(key, known) || takes
  throw new MockerError('INVALID_ARGUMENT', `${owner} has no option "${key}".${cure}`)
}

/** Refuses a mistyped option, and one of the wrong type. */
export function checkOptionTypes<Options extends object>(
  options: Options,
  owner: string,
  types: Record<keyof Options, OptionType>,
): void {
  checkOptionNames(options, owner, Object.keys(types))
  for (const [name, value] of Object.entries(options)) {
    const type = types[name as keyof Options]
    if (type && value !== undefined && typeof value !== type) badArgument(name, WANTED[type], value)
  }
}
