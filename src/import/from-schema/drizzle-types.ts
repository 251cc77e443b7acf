import type { Keywords } from '../json-schema/document'
import { decimalType } from '../values/numbers'

/** The parts of a Drizzle column that are used here. */
export interface DrizzleColumn {
  /** What a row holds: `string`, `number`, `date` and so on. */
  dataType: string
  columnType: string
  notNull: boolean
  primary: boolean
  isUnique: boolean
  default?: unknown
  enumValues?: string[]
  baseColumn?: DrizzleColumn
  size?: number
  getSQLType(): string
}

export interface DrizzleType {
  schema: Keywords
  /** Turns a value of the schema into what a row holds. A user's own text is left as it is. */
  write?(value: unknown): unknown
}

const INTEGER = /^(tiny|small|medium|big)?(?:int(?:eger)?|serial)$/
const BITS: Record<string, number> = { tiny: 8, small: 16, medium: 24, big: 53 }
const FORMATS = /^(?:uuid|inet|cidr|macaddr8?|interval)$/
const INSTANT = /^(\d{4}-\d\d-\d\d)T([\d:]{8})[.\d]*Z$/

/** Nothing for a type whose values are not known, such as a custom one. */
export function drizzleType(column: DrizzleColumn): DrizzleType | undefined {
  const { dataType, enumValues, baseColumn } = column
  const sql = column.getSQLType().toLowerCase()
  const [name] = sql.split(/[ (]/)
  const [size, scale = 0] = /\(([\d, ]+)\)/.exec(sql)?.[1].split(',').map(Number) ?? []

  if (baseColumn) return listOf(drizzleType(baseColumn), column.size)
  if (dataType === 'custom') return undefined
  if (enumValues?.length) return { schema: { enum: enumValues } }
  if (dataType === 'boolean' || dataType === 'date') return { schema: { type: dataType } }
  if (name === 'vector' || name === 'halfvec') {
    return listOf({ schema: { type: 'number', minimum: -1, maximum: 1 } }, size)
  }
  if (dataType === 'json')
    return /json|text|blob/.test(name) ? { schema: { type: 'object' } } : undefined
  if (name === 'numeric' || name === 'decimal') return decimal(dataType, sql, size, scale)
  if (dataType === 'bigint') return { schema: { type: 'bigint', minimum: 0 } }
  if (name === 'year') return { schema: { type: 'integer', minimum: 1901, maximum: 2155 } }
  if (INTEGER.test(name)) {
    const bits = column.columnType.startsWith('SQLite') ? 53 : (BITS[INTEGER.exec(name)![1]] ?? 32)
    const limit = 2 ** (bits - 1)
    const minimum = sql.includes('unsigned') ? 0 : -limit
    return { schema: { type: 'integer', minimum, maximum: limit - 1 } }
  }
  if (dataType === 'number') return decimal(dataType, sql, scale ? size : undefined, scale)
  return dataType === 'string' ? text(name, sql, size) : undefined
}

function listOf(item: DrizzleType | undefined, size?: number): DrizzleType | undefined {
  if (!item) return undefined
  const { schema, write } = item
  return {
    schema: { type: 'array', items: schema, ...(size && { minItems: size, maxItems: size }) },
    write: write && ((list) => (Array.isArray(list) ? list.map(write) : list)),
  }
}

function decimal(
  mode: string,
  sql: string,
  digits: number | undefined,
  scale: number,
): DrizzleType {
  const { min, max } = digits ? decimalType(digits, scale) : { min: undefined, max: undefined }
  const whole = mode === 'bigint' || (!!digits && scale === 0)
  const minimum = sql.includes('unsigned') ? 0 : min
  const write = (value: unknown): unknown => {
    if (typeof value !== 'number') return value
    const written = digits ? value.toFixed(scale) : `${value}`
    return mode === 'string' ? written : mode === 'bigint' ? BigInt(Math.round(value)) : +written
  }
  const bounds = { ...(minimum !== undefined && { minimum }), ...(digits && { maximum: max }) }
  return { schema: { type: whole ? 'integer' : 'number', ...bounds }, write }
}

function text(name: string, sql: string, size?: number): DrizzleType | undefined {
  const string = (keywords?: Keywords): Keywords => ({ type: 'string', ...keywords })
  // MySQL takes no zone, and PostgreSQL drops it from a column that has none.
  const zoneless = (pattern: RegExp, form: string): DrizzleType['write'] =>
    sql.includes('with time zone')
      ? undefined
      : (value) => (typeof value === 'string' ? value.replace(pattern, form) : value)

  if (name === 'date') return { schema: string({ format: 'date' }) }
  if (name === 'time') return { schema: string({ format: 'time' }), write: zoneless(/Z$/, '') }
  if (name === 'timestamp' || name === 'datetime') {
    return { schema: string({ format: 'date-time' }), write: zoneless(INSTANT, '$1 $2') }
  }
  if (FORMATS.test(name)) return { schema: string({ format: name }) }
  if (name === 'bit') return { schema: string({ pattern: `^[01]{${size ?? 1}}$` }) }
  if (!/text|char|binary/.test(name)) return undefined
  const maxLength = size ?? (name === 'tinytext' ? 255 : /^(?:char|binary)$/.test(name) && 1)
  return { schema: string(maxLength ? { maxLength } : {}) }
}
