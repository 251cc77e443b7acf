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

const serials = new WeakMap<object, number>()
let lastSerial = 0

/** A stand-in for an object that equals only itself. */
export function serialOf(value: unknown): unknown {
  if (!isObject(value)) return value
  if (!serials.has(value)) serials.set(value, ++lastSerial)
  return `\0${serials.get(value)}`
}

/** The identity of several values together. */
export function identityOf(values: unknown[]): unknown {
  if (values.length === 1) return identity(values[0])
  return toJson(values.map((value) => serialOf(identity(value))))
}
