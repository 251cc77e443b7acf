import { isDate, isObject, isPlain, setOwn } from '../../core/data/plain'

/** A deep copy of plain objects, arrays and dates that keeps shared and circular parts as they are. */
export function deepCopy<T>(value: T, seen = new Map<unknown, unknown>()): T {
  if (!isObject(value)) return value
  if (seen.has(value)) return seen.get(value) as T
  const list = Array.isArray(value)
  if (!list && !isPlain(value)) return isDate(value) ? (new Date(value) as T) : value
  const copy = list ? value.slice() : { ...value }
  seen.set(value, copy)
  for (const key of Object.keys(value)) {
    if (isObject(value[key])) setOwn(copy, key, deepCopy(value[key], seen))
  }
  return copy as T
}
