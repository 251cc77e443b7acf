import { bytesOf, hexOf } from '../../core/data/bytes'
import { jsonText } from '../../core/data/json-value'
import { getOwn, isDate, isPlain, type Plain } from '../../core/data/plain'
import { suggest } from '../../core/errors/suggest'
import { doubleQuote } from '../quote'
import { clockText, isoText, textOf, UnfitValue } from '../values'
import type { PgColumn } from './catalog'
import type { PgType } from './types'

/** A value in PostgreSQL's text form. */
export type PgCell = string | null

export function encode(value: unknown, { base }: Pick<PgColumn, 'base'>): PgCell {
  return value === null ? null : withoutNul(textFor(value, base))
}

export function withoutNul(text: string): string {
  if (!text.includes('\0')) return text
  throw new UnfitValue('has a NUL character, which PostgreSQL cannot store in text. Remove it.')
}

/** The expression that gives a column in the text form that `fromText` reads. */
export function select({ name, form }: PgColumn): string {
  const column = doubleQuote(name)
  // JSON has ISO dates, whatever the session's DateStyle.
  if (form === 'time') return `to_json(${column}) #>> '{}'`
  if (form === 'json') return `to_json(${column})::text`
  return form === 'bytes' ? `encode(${column}, 'hex')` : `${column}::text`
}

const isJson = ({ name }: PgType): boolean => name === 'json' || name === 'jsonb'

function textFor(value: unknown, type: PgType): string {
  const { name } = type
  if (isJson(type)) return jsonText(value)
  // Text for any other type is PostgreSQL's own syntax for it.
  if (typeof value === 'string')
    return name === 'bytea' ? textFor(new TextEncoder().encode(value), type) : value
  if (type.item) return arrayText(value, type.item)
  if (typeof value === 'boolean' && name === 'bit') return value ? '1' : '0'
  if (typeof value !== 'object') return textOf(value)
  if (isDate(value)) return /^time(tz)?$/.test(name) ? `${clockText(value)}+00` : dateText(value)
  const bytes = bytesOf(value)
  if (bytes) return `\\x${hexOf(bytes)}`
  const parts = value instanceof Map ? Object.fromEntries(value) : value
  return ((isPlain(parts) || Array.isArray(parts)) && partsText(parts, type)) || textOf(value)
}

/** An object or a list, for a type that is made of parts. */
function partsText(value: Plain | unknown[], type: PgType): string | undefined {
  const { name, fields, bound } = type
  if (fields) return recordText(value, fields)
  if (bound && Array.isArray(value)) {
    if (!type.multirange) return rangeText(value, bound)
    return `{${value.map((range) => (Array.isArray(range) ? rangeText(range, bound) : range))}}`
  }
  if (name === 'point') return `(${Array.isArray(value) ? value : [value.x, value.y]})`
  if (name !== 'hstore' || Array.isArray(value)) return undefined
  const pairs = Object.entries(value).filter(([, item]) => item !== undefined)
  return (
    pairs
      .map(([key, item]) => `${quoted(key)}=>${item === null ? 'NULL' : quoted(textOf(item))}`)
      .join(',') || ' '
  )
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`
const part = (value: unknown, type: PgType): string =>
  value == null ? '' : quoted(textFor(value, type))

function arrayText(list: unknown, item: PgType): string {
  if (!Array.isArray(list)) throw new UnfitValue('the column is an array, and the value is not.')
  const takesLists = isJson(item) || item.item || item.bound || item.name === 'point'
  const items = Array.from(list, (value) =>
    Array.isArray(value) && !takesLists ? arrayText(value, item) : part(value, item) || 'NULL',
  )
  return `{${items.join(item.delimiter)}}`
}

function recordText(value: Plain | unknown[], fields: NonNullable<PgType['fields']>): string {
  const names = fields.map(({ name }) => name)
  const keys = Array.isArray(value) ? Object.keys(names) : names
  const stray = Object.keys(value).find((key) => !keys.includes(key))
  if (stray !== undefined) {
    const cure = suggest(stray, names) || ` It has ${names.join(', ')}.`
    throw new UnfitValue(`the column's type has no field "${stray}".${cure}`)
  }
  return `(${fields.map(({ type }, i) => part(getOwn(value as Plain, keys[i]), type))})`
}

/** From the first, up to but without the second. Null leaves an end open. */
function rangeText(ends: unknown[], bound: PgType): string {
  if (ends.length !== 2) throw new UnfitValue('a range is a list of its two ends, or text.')
  return `[${ends.map((end) => part(end, bound))})`
}

/** ISO 8601, but for the years that PostgreSQL writes another way: before 1 and after 9999. */
function dateText(date: Date): string {
  const iso = isoText(date)
  const year = date.getUTCFullYear()
  if (year >= 1 && year <= 9999) return iso
  const rest = iso.slice(iso.indexOf('-', 1))
  return year > 0 ? year + rest : `${String(1 - year).padStart(4, '0')}${rest} BC`
}
