import { isDate } from '../../core/data/plain'
import { bytesOf, hexOf } from '../../core/data/bytes'
import { jsonText } from '../../core/data/json-value'
import { isoText, textOf, UnfitValue } from '../values'
import type { PgColumn } from './catalog'

/** A value in PostgreSQL's text form. */
export type PgCell = string | null

export function encode(value: unknown, { kind, array }: PgColumn): PgCell {
  if (value === null) return null
  // Text for an array column is PostgreSQL's own array syntax.
  const text = !array
    ? item(value, kind)
    : typeof value === 'string'
      ? value
      : arrayText(value, kind)
  if (text.includes('\0'))
    throw new UnfitValue('PostgreSQL text cannot hold the character \\0. Use a bytea column.')
  return text
}

function item(value: unknown, kind: PgColumn['kind']): string {
  if (kind === 'json') return jsonText(value)
  if (typeof value === 'string')
    return kind === 'bytes' ? item(new TextEncoder().encode(value), kind) : value
  if (typeof value !== 'object') return textOf(value)
  if (isDate(value)) return dateText(value)
  const bytes = bytesOf(value)
  return bytes ? `\\x${hexOf(bytes)}` : textOf(value)
}

function arrayText(list: unknown, kind: PgColumn['kind']): string {
  if (!Array.isArray(list)) throw new UnfitValue('the column is an array, and the value is not.')
  const items = Array.from(list, (value) => {
    if (value == null) return 'NULL'
    if (Array.isArray(value) && kind !== 'json') return arrayText(value, kind)
    return `"${item(value, kind).replace(/["\\]/g, '\\$&')}"`
  })
  return `{${items.join(',')}}`
}

/** ISO 8601, but for the years that PostgreSQL writes another way: before 1 and after 9999. */
function dateText(date: Date): string {
  const iso = isoText(date)
  const year = date.getUTCFullYear()
  if (year >= 1 && year <= 9999) return iso
  const rest = iso.slice(iso.indexOf('-', 1))
  return year > 0 ? year + rest : `${String(1 - year).padStart(4, '0')}${rest} BC`
}

const SPECIAL = /[\\\t\n\r]/
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' }

/** Rows in COPY's text format. */
export function copyText(rows: (PgCell | undefined)[][]): string {
  let text = ''
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      const cell = row[i]
      if (i > 0) text += '\t'
      if (cell == null) text += '\\N'
      else text += SPECIAL.test(cell) ? cell.replace(/[\\\t\n\r]/g, (c) => ESCAPES[c]) : cell
    }
    text += '\n'
  }
  return text
}

/** A string constant that means the same whatever standard_conforming_strings is. */
export function literal(text: string): string {
  return `E'${text.replace(/['\\]/g, '$&$&')}'`
}
