import { isObject } from './plain'

/** JSON, with bigints as their digits. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, inner: unknown) =>
    typeof inner === 'bigint' ? `${inner}` : inner,
  )
}

/** A key for a Set or Map under which equal dates, arrays and objects are one value. */
export function identity(value: unknown): unknown {
  if (!isObject(value)) return value
  try {
    const json = toJson(value)
    // A Map or a RegExp has no JSON form, and must not equal every other one.
    return json === '{}' && Object.getPrototypeOf(value) !== Object.prototype ? value : `\0${json}`
  } catch {
    return value
  }
}

/** The same for the columns of a composite key. */
export function tupleIdentity(values: unknown[]): unknown {
  return identity(values.length === 1 ? values[0] : values)
}
