import { isDate, isPlain, setOwn, type Plain } from './plain'
import { MockerError } from '../errors/mocker-error'
import { bytesOf } from './bytes'

/** Far beyond what a schema can nest, so only a value that contains itself gets here. */
const MAX_DEPTH = 500

/**
 * A value in JSON's terms, which every format builds on: see "Values" in docs/formats.md. Whatever
 * is in those terms already is returned as it is, not copied.
 */
export function jsonValue(value: unknown, depth = 0): unknown {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value
    case 'number':
      return Number.isFinite(value) ? value : null
    case 'bigint':
      return String(value)
    case 'object':
      return value && fromObject(value, depth + 1)
    default:
      return undefined
  }
}

export const jsonText = (value: unknown): string => JSON.stringify(jsonValue(value) ?? null)

function fromObject(value: object, depth: number): unknown {
  if (depth > MAX_DEPTH) {
    const cure = 'Give one side of the relation a get, such as get: id.'
    throw new MockerError('CYCLE', `a row contains itself, so it cannot be written. ${cure}`)
  }
  if (Array.isArray(value)) return fromArray(value, depth)
  const { toJSON } = value as Plain
  if (typeof toJSON !== 'function' && isPlain(value)) return fromPlain(value, depth)
  if (isDate(value)) return Number.isNaN(value.getTime()) ? null : value.toISOString()
  const bytes = bytesOf(value)
  if (bytes) return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  if (typeof toJSON === 'function') return jsonValue(toJSON.call(value), depth)
  if (value instanceof Set) return fromArray([...value], depth)
  if (value instanceof Map) return fromPlain(Object.fromEntries(value), depth)
  return value instanceof RegExp ? String(value) : fromPlain({ ...value }, depth)
}

function fromArray(items: unknown[], depth: number): unknown[] {
  let result = items
  for (let i = 0; i < items.length; i++) {
    const item = jsonValue(items[i], depth) ?? null
    if (item === items[i]) continue
    if (result === items) result = items.slice()
    result[i] = item
  }
  return result
}

function fromPlain(object: Plain, depth: number): Plain {
  let result = object
  for (const key in object) {
    const given = object[key]
    const value = jsonValue(given, depth)
    if (value === given && value !== undefined) continue
    if (result === object) result = { ...object }
    if (value === undefined) delete result[key]
    else setOwn(result, key, value)
  }
  return result
}
