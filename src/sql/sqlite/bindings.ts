import { isDate } from '../../core/data/plain'
import { bytesOf } from '../../core/data/bytes'
import { jsonText } from '../../core/data/json-value'
import { isoText, textOf, UnfitValue } from '../values'
import type { SqliteColumn } from './catalog'

export type Binding = string | number | bigint | Uint8Array | null

export function encode(value: unknown, column: SqliteColumn): Binding {
  const { kind } = column
  if (value === null) return null
  if (kind === 'json') return jsonText(value)
  if (typeof value === 'object') {
    if (isDate(value) && kind === 'integer') return Date.parse(isoText(value))
    return bytesOf(value) ?? textOf(value)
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
