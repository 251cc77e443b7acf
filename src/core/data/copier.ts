import { MockerError, type Place } from '../errors/mocker-error'
import { isDate, isPlain, type Plain } from './plain'

export const MAX_DEPTH = 64
const MAX_VALUES = 1_000_000

export function refuseDepth(place: Place): never {
  throw new MockerError(
    'LIMIT',
    `is nested more than ${MAX_DEPTH} levels deep, or contains itself. Flatten it, or use hasOne for a tree.`,
    place,
  )
}

/** A function that returns a fresh copy of plain objects, arrays and dates, and anything else as it is. */
export function copier(
  value: unknown,
  place: Place,
  depth = 0,
  made = { values: 0 },
): () => unknown {
  if (depth > MAX_DEPTH) refuseDepth(place)
  if (++made.values > MAX_VALUES) {
    throw new MockerError(
      'LIMIT',
      `holds more than ${MAX_VALUES} values to copy. Return it from a function.`,
      place,
    )
  }
  if (Array.isArray(value)) {
    const items = value.map((item) => copier(item, place, depth + 1, made))
    return () => items.map((item) => item())
  }
  if (isPlain(value)) {
    const nested = Object.keys(value)
      .filter((key) => typeof value[key] === 'object')
      .map((key) => [key, copier(value[key], place, depth + 1, made)] as const)
    return () => {
      const copy: Plain = { ...value }
      for (const [key, inner] of nested) copy[key] = inner()
      return copy
    }
  }
  return typeof value === 'object' && isDate(value) ? () => new Date(value) : () => value
}
