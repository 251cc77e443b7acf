import { isDate } from '../core/data/plain'
import { jsonValue } from '../core/data/json-value'

/** What a column holds, as far as reading it back needs to know. */
export type Form = 'number' | 'boolean' | 'time' | 'json' | 'bytes' | 'text'

/** A value that no column can hold. The loader adds the field and the row. */
export class UnfitValue extends Error {}

/** The digits past the millisecond of a time that was read, which a key must keep to match. */
const microseconds = new WeakMap<Date, string>()

export function isoText(date: Date): string {
  if (Number.isNaN(date.getTime())) throw new UnfitValue('the date is invalid.')
  const rest = microseconds.get(date)
  return rest ? date.toISOString().replace('Z', `${rest}Z`) : date.toISOString()
}

/** A date's time of day in UTC, as `13:05:00.000`. */
export const clockText = (date: Date): string => isoText(date).replace(/.*T|Z/g, '')

/** What a column without a type for the value gets: an object's own text form, or else its JSON. */
export function textOf(value: unknown): string {
  if (typeof value === 'function' || typeof value === 'symbol')
    throw new UnfitValue(`a ${typeof value} cannot be stored.`)
  if (typeof value !== 'object') return String(value)
  if (isDate(value)) return isoText(value)
  const json = jsonValue(value)
  return typeof json === 'string' ? json : JSON.stringify(json)
}

/** The value for a stored one's text. Text that the value would not hold exactly stays text. */
export function fromText(text: string, form: Form): unknown {
  switch (form) {
    case 'number':
      return readNumber(text)
    case 'boolean':
      return text === 'true' || text === '1'
    case 'time':
      return readTime(text)
    case 'json':
      return readJson(text)
    case 'bytes':
      return Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16))
    case 'text':
      return text
  }
}

function readNumber(text: string): unknown {
  const number = Number(text)
  if (Number.isSafeInteger(number) || text.length <= 15 || String(number) === text)
    return Number.isNaN(number) ? text : number
  if (/^-?\d+$/.test(text)) return BigInt(text)
  return text.replace(/0+$/, '').length <= 16 ? number : text
}

const TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?(?:\.\d{1,3})?)(\d*)(Z|[+-]\d\d:\d\d)?)?$/

/** One without a zone is in UTC, as it is when it is written. */
function readTime(text: string): unknown {
  const [, day, time = '00:00', rest, zone = 'Z'] = TIME.exec(text) ?? []
  const date = new Date(`${day}T${time}${zone}`)
  if (Number.isNaN(date.getTime())) return text
  if (Number(rest) > 0) microseconds.set(date, rest)
  return date
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    // SQLite lets any text into a JSON column.
    return text
  }
}
