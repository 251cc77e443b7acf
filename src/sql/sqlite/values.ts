import { isDate } from '../../core/data/plain'
import { bytesOf, hexOf } from '../../core/data/bytes'
import { jsonText } from '../../core/data/json-value'
import { dateIn, type DateForm } from '../dates'
import { hexLiteral, singleQuote } from '../quote'
import { fromText, textOf, UnfitValue } from '../values'
import type { SqliteColumn } from './catalog'

export type Binding = string | number | bigint | Uint8Array | null

export function encode(value: unknown, column: SqliteColumn, dates?: DateForm): Binding {
  const { kind } = column
  if (value === null) return null
  if (kind === 'json') return jsonText(value)
  if (typeof value === 'object') {
    if (!isDate(value)) return bytesOf(value) ?? textOf(value)
    const form = kind === 'text' ? 'iso' : (dates ?? (kind === 'integer' ? 'ms' : 'iso'))
    return encode(dateIn(form, value), column)
  }
  if (kind === 'text') return textOf(value)
  switch (typeof value) {
    case 'boolean':
      return BigInt(value)
    case 'number':
      if (Number.isNaN(value)) throw new UnfitValue('SQLite cannot store the number NaN.')
      // The native drivers bind every number as a float, which a column without a type would keep.
      return kind === 'other' && Number.isSafeInteger(value) ? BigInt(value) : value
    case 'bigint':
      if (BigInt.asIntN(64, value) === value) return value
      throw new UnfitValue(`${value} does not fit SQLite's 64 bits. Use a TEXT column.`)
    default:
      return textOf(value)
  }
}

export function decode(cell: unknown, { form }: SqliteColumn, dates?: DateForm): unknown {
  if (typeof cell === 'string')
    return form === 'time' || form === 'json' ? fromText(cell, form) : cell
  const value = typeof cell === 'bigint' && Number.isSafeInteger(Number(cell)) ? Number(cell) : cell
  if (typeof value !== 'number') return value
  if (form === 'boolean') return value !== 0
  if (form !== 'time' || dates === undefined || dates === 'iso') return value
  return new Date(dates === 'ms' ? value : value * 1000)
}

export function literal(cell: Binding): string {
  if (typeof cell === 'string') return textLiteral(cell)
  if (cell instanceof Uint8Array) return hexLiteral(hexOf(cell))
  return String(cell).replace('Infinity', '9e999')
}

/** SQLite has no escapes, a NUL ends its input, and its shell drops a CR at the end of a line. */
export function textLiteral(text: string): string {
  if (!/\0|\r\n/.test(text)) return singleQuote(text)
  return `CAST(${literal(new TextEncoder().encode(text))} AS TEXT)`
}
