import { isPlain, setOwn, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'

/** How the arguments of an old call map to a modern object of options. */
export interface OldParameters {
  /** The modern option for each old positional argument. */
  takes?: readonly string[]
  /** Old option names, and what each is called now. */
  renames?: Readonly<Record<string, string>>
  /** What an old call meant by leaving an argument out, where the modern method differs. */
  defaults?: Plain
}

/** Options that old faker took as `'5'` as well as `5`, thanks to JavaScript's arithmetic. */
const NUMERIC = new Set(
  'min max precision dec count length width height blur radius years days'.split(' '),
)

/** Old calls skip an argument with any of these. */
export function isSkipped(value: unknown): value is undefined | null | '' {
  return value === undefined || value === null || value === ''
}

/** A number written as text becomes that number, and a skipped argument `undefined`. */
export function numeric<T>(value: T | string | null): T | undefined {
  if (isSkipped(value)) return undefined
  if (typeof value !== 'string') return value
  if (Number.isNaN(Number(value))) {
    throw new MockerError('INVALID_ARGUMENT', `faker needs a number here, not ${show(value)}.`)
  }
  return Number(value) as T
}

/** The modern options for the arguments of an old call, positional or not. */
export function optionsFrom<T = Plain>(args: readonly unknown[], parameters: OldParameters): T {
  const { takes = [], renames, defaults } = parameters
  const options: Plain = { ...defaults }
  const set = (name: string, value: unknown): void => {
    if (!isSkipped(value)) setOwn(options, name, NUMERIC.has(name) ? numeric(value) : value)
  }
  args.forEach((argument, position) => {
    if (isPlain(argument)) {
      for (const name in argument) set(renames?.[name] ?? name, argument[name])
    } else if (position < takes.length) {
      set(takes[position], argument)
    }
  })
  // Faker 3 to 5 took the ends of a range in either order.
  const { min, max } = options as { min: number; max: number }
  if (min > max) Object.assign(options, { min: max, max: min })
  return options as T
}

/** The same object, unless it holds an option under its old name. */
export function renameOptions(options: Plain, { renames }: OldParameters): Plain {
  for (const old in renames) {
    if (old in options) return optionsFrom([options], { renames })
  }
  return options
}
