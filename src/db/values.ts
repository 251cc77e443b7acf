import { isDate, type Plain } from '../data/plain'
import { jsonValue } from '../formats/json-value'

/** A value that no column can hold. The loader adds the field and the row. */
export class UnfitValue extends Error {}

/** A column's value in a row; `undefined` when it is left out. */
export function valueAt(row: Plain, key: string): unknown {
  return Object.hasOwn(row, key) ? row[key] : undefined
}

export function isoText(date: Date): string {
  if (Number.isNaN(date.getTime())) throw new UnfitValue('the date is invalid.')
  return date.toISOString()
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'))

export function hexOf(bytes: Uint8Array): string {
  // PGlite also runs in a browser, which has no Buffer.
  if (typeof Buffer === 'undefined') return Array.from(bytes, (byte) => HEX[byte]).join('')
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex')
}

/** What a column without a type for the value gets: an object's own text form, or else its JSON. */
export function textOf(value: unknown): string {
  if (typeof value === 'function' || typeof value === 'symbol')
    throw new UnfitValue(`a ${typeof value} cannot be stored.`)
  if (typeof value !== 'object') return String(value)
  if (isDate(value)) return isoText(value)
  const json = jsonValue(value)
  return typeof json === 'string' ? json : JSON.stringify(json)
}
