import { isDate } from '../core/data/plain'
import { jsonValue } from '../core/data/json-value'

/** A value that no column can hold. The loader adds the field and the row. */
export class UnfitValue extends Error {}

export function isoText(date: Date): string {
  if (Number.isNaN(date.getTime())) throw new UnfitValue('the date is invalid.')
  return date.toISOString()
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
