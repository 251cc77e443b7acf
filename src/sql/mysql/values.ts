import { isDate } from '../../core/data/plain'
import { bytesOf, hexOf } from '../../core/data/bytes'
import { jsonText } from '../../core/data/json-value'
import type { Column } from '../catalog'
import { backtick, hexLiteral, singleQuote } from '../quote'
import { clockText, isoText, textOf, UnfitValue } from '../values'

export interface MysqlColumn extends Column {
  /** Its DATA_TYPE, or `json` for MariaDB's text that is checked as JSON. */
  base: string
  /** Of a geometry column that names one. */
  srid?: string
}

export const SPATIAL = /^(geom|point|multi|linestring|polygon)/
const TEXT = /char$|text$|^enum$|^set$/
const TEMPORAL = /^(date|datetime|timestamp)$/
const ISO = /^((?:[+-]\d\d)?\d{4}-\d\d-\d\d)T(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?$/

/** A string constant, all in ASCII, that means the same in any sql_mode and connection charset. */
export function literal(text: string): string {
  if (/^[ -[\]-~]*$/.test(text)) return singleQuote(text)
  return `_utf8mb4 ${hexLiteral(hexOf(new TextEncoder().encode(text)))}`
}

export function encode(value: unknown, { base: type, srid = '0' }: MysqlColumn): string {
  if (value === null) return 'NULL'
  if (type === 'json') return literal(jsonText(value))
  if (typeof value === 'string' && SPATIAL.test(type))
    return `ST_GeomFromText(${literal(value)}, ${Number(srid)})`
  if (typeof value === 'string')
    return literal(TEMPORAL.test(type) ? temporalText(value, type) : value)
  if (typeof value === 'object') return objectLiteral(value, type)
  const text = textOf(value)
  // A bare number would pick an ENUM's member by position.
  if (TEXT.test(type)) return `'${text}'`
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new UnfitValue(`MySQL cannot store the number ${value}.`)
  return text
}

/** The expression that gives a column in the text form that `fromText` reads. */
export function select({ name, base, form }: MysqlColumn): string {
  const column = backtick(name)
  if (SPATIAL.test(base)) return `ST_AsText(${column})`
  if (base === 'bit') return `${column} + 0`
  return form === 'bytes' ? `HEX(${column})` : column
}

function objectLiteral(value: object, type: string): string {
  if (isDate(value) && TEMPORAL.test(type)) return literal(temporalText(isoText(value), type))
  if (isDate(value) && type === 'time') return literal(clockText(value))
  if (isDate(value) && type === 'year') return literal(isoText(value).slice(0, 4))
  if (type === 'set' && Array.isArray(value)) return literal(value.join(','))
  const bytes = bytesOf(value)
  return bytes ? hexLiteral(hexOf(bytes)) : literal(textOf(value))
}

/** MySQL refuses ISO 8601's zone. A TIMESTAMP gets the instant in UTC, the others the time as written. */
export function temporalText(text: string, type: string): string {
  const [, day, time, zone] = ISO.exec(text) ?? []
  if (!day) return text
  if (type === 'timestamp' && zone && zone !== 'Z')
    return temporalText(isoText(new Date(text)), type)
  return type === 'date' ? day : `${day} ${time}`
}
