import { isPlain, type Plain } from '../core/data/plain'
import { badArgument } from '../core/errors/invalid'
import { MockerError } from '../core/errors/mocker-error'
import { hint } from '../core/errors/suggest'

export function checkCount(name: string, value: unknown): asserts value is number {
  if (!Number.isSafeInteger(value) || (value as number) < 0) {
    badArgument(name, 'a whole number of 0 or more', value)
  }
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') badArgument(name, 'a function', value)
}

export function checkRows(name: string, value: unknown): void {
  if (!Array.isArray(value)) badArgument(name, 'an array of rows', value)
}

/** Unlike the builder's options, these have no old programs to spare: any unknown key is refused. */
export function knownOptions(name: string, value: unknown, known: readonly string[]): Plain {
  if (!isPlain(value)) badArgument(name, `{ ${known.join(', ')} }`, value)
  const key = Object.keys(value).find((key) => !known.includes(key))
  if (key === undefined) return value
  throw new MockerError('INVALID_ARGUMENT', `${name} has no option "${key}".${hint(key, known)}`)
}
