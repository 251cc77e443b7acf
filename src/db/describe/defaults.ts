import type { Default, Type } from '../../import/description'
import type { Column } from '../../sql/catalog'
import { parseExpression } from '../checks/parse'
import type { DialectName } from '../../sql/session'
import { constantOf, constantsOf, nowIn, valueFor } from '../checks/terms'

export function defaultOf(column: Column, type: Type, dialect: DialectName): Default | undefined {
  const { fallback, numbered } = column
  if (numbered) return { kind: 'increment' }
  if (fallback === null) return undefined
  if (type.kind === 'text' && /^\(?[\w.]*uuid\w*\(\)\)?$/i.test(fallback))
    return { kind: 'id', form: fallback.includes('7') ? 'uuid7' : 'uuid' }
  const expr = parseExpression(fallback, { dialect, columns: [] })
  if (!expr) return { kind: 'computed' }
  if (type.kind === 'time' && nowIn(expr) === 0) return { kind: 'now' }
  const isArray = type.kind === 'list' && type.joined === undefined
  const value = isArray ? constantsOf(expr) : constantOf(expr)
  if (value === null) return undefined
  if (value === undefined) return { kind: 'computed' }
  return { kind: 'value', value: isArray ? value : asRowValue(valueFor(column, value), type) }
}

/** A day is text in a row, and a `Date` when it is read. */
export function asRowValue(value: unknown, type: Type): unknown {
  const isDay = type.kind === 'time' && type.text && value instanceof Date
  return isDay ? value.toISOString().slice(0, 10) : value
}
