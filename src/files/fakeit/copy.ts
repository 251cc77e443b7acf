import { isDate, isObject, isPlain, setOwn } from '../../core/data/plain'

/** Longer text is hardly a key. */
const KEY_LENGTH = 40

/** A deep copy of plain objects, arrays and dates that keeps shared and circular parts as they are. */
export function deepCopy<T>(value: T, seen = new Map<unknown, unknown>()): T {
  if (!isObject(value)) return value
  if (seen.has(value)) return seen.get(value) as T
  const list = Array.isArray(value)
  if (!list && !isPlain(value)) return isDate(value) ? (new Date(value) as T) : value
  const copy = list ? value.slice() : Object.assign({}, value)
  seen.set(value, copy)
  for (const key of Object.keys(value)) {
    const inner = value[key]
    if (isObject(inner)) setOwn(copy, key, deepCopy(inner, seen))
    else if (typeof inner === 'string' && inner.length <= KEY_LENGTH)
      setOwn(copy, key, intern(inner))
  }
  return copy as T
}

/**
 * V8 keeps one copy of each property name, and compares those by address. Models join their tables
 * by comparing keys in nested loops, which that makes several times faster.
 */
function intern(text: string): string {
  const holder: Record<string, null> = Object.create(null)
  holder[text] = null
  return Object.keys(holder)[0]
}
