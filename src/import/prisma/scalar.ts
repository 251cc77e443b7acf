import type { Plain } from '../../core/data/plain'
import { booleanFor, bytesFor, jsonFor } from '../values/choices'
import { faker, type Column } from '../values/column'
import { dateCall } from '../values/dates'
import { decimalType, FLOAT, INTEGER, numberFor, type NumberType } from '../values/numbers'
import { textFor } from '../values/text'
import { Call, type Field } from './datamodel'

/** A column, and what its model says of it. */
export interface Scalar extends Column {
  field: Field
  provider?: string
  /** It is a key by itself. */
  unique: boolean
  /** The dates before it that are never null. */
  earlierDates: string[]
}

const whole = (min: number, max: number): NumberType => ({ min, max, places: 0 })

/** Where databases differ, the range that fits them all. */
const NUMBERS = new Map<string, NumberType>([
  ['TinyInt', whole(0, 127)],
  ['UnsignedTinyInt', whole(0, 255)],
  ['SmallInt', whole(-32_768, 32_767)],
  ['Int2', whole(-32_768, 32_767)],
  ['UnsignedSmallInt', whole(0, 65_535)],
  ['MediumInt', whole(-8_388_608, 8_388_607)],
  ['UnsignedMediumInt', whole(0, 16_777_215)],
  ['UnsignedInt', whole(0, INTEGER.max)],
  ['UnsignedBigInt', whole(0, INTEGER.max)],
  ['Oid', whole(0, INTEGER.max)],
  ['Year', whole(1901, 2155)],
  ['Money', decimalType(15, 2)],
  ['SmallMoney', decimalType(7, 2)],
])
/** Those that hold whatever their Prisma type's generator makes. */
const ORDINARY =
  /^(?:N?(?:Var)?Char|(?:N|Tiny|Medium|Long)?Text|Citext|String|CatalogSingleChar|Uuid|UniqueIdentifier|ObjectId|Inet|Xml|(?:Var)?Bit|Bool(?:ean)?|(?:Big)?Int[48]?|Integer|Long|Real|Float[48]?|Double(?:Precision)?|Decimal|Numeric|Timestamp(?:tz)?|(?:Small)?DateTime(?:2|Offset)?|Date|Time(?:tz)?|JsonB?|Byte[As]|(?:Var)?Binary|(?:Tiny|Medium|Long)?Blob|Image|BinData)$/

export const isKnownNativeType = (name: string): boolean => NUMBERS.has(name) || ORDINARY.test(name)

export const isTimeOfDay = (name: string): boolean => name === 'Time' || name === 'Timetz'

export function nativeTypeOf({ attributes }: Field): { native: string; sizes: number[] } {
  const { name = '.', args } = attributes.find((it) => it.name.includes('.')) ?? {}
  const sizes = [...(args?.values() ?? [])].filter((size) => typeof size === 'number')
  return { native: name.split('.')[1], sizes }
}

/** The generator for one value of a scalar field. */
export function scalarSpec(column: Scalar): Plain {
  const { field, usual } = column
  const { native, sizes } = nativeTypeOf(field)
  if (usual instanceof Call && ['autoincrement', 'sequence'].includes(usual.name)) {
    return { incrementalId: 1 }
  }
  switch (field.type) {
    case 'String':
      return stringSpec(column, native, sizes[0])
    case 'Boolean':
      return booleanFor(column)
    case 'Int':
    case 'BigInt':
      if (column.unique && !NUMBERS.has(native)) return { incrementalId: 1 }
      return numberFor(
        native === 'Year' ? { ...column, name: 'year' } : column,
        NUMBERS.get(native) ?? INTEGER,
      )
    case 'DateTime':
      return dateSpec(column, native)
    case 'Json':
      return jsonFor({ ...column, usual: parsed(usual) })
    case 'Bytes':
      if (native === 'ObjectId') return bytesFor(12)
      if (native === 'Bit') return { eval: 'new Uint8Array([faker.number.int(1)])' }
      return bytesFor(sizes[0] && (native === 'Binary' ? sizes[0] : Math.min(sizes[0], 16)))
    default: {
      const sized = field.type === 'Decimal' && sizes[0] && decimalType(sizes[0], sizes[1] ?? 0)
      return numberFor(column, NUMBERS.get(native) ?? (sized || FLOAT))
    }
  }
}

function stringSpec(column: Scalar, native: string, size?: number): Plain {
  const { usual, provider } = column
  // Prisma makes a String a VARCHAR(191) in MySQL.
  const unsized = native ? { TinyText: 255, CatalogSingleChar: 1 }[native] : undefined
  const fixed = /^N?Char$/.test(native)
  const length = size ?? unsized ?? (fixed ? 1 : provider === 'mysql' && !native ? 191 : Infinity)
  const made = usual instanceof Call ? usual : undefined
  const [option] = made?.args ?? []

  if (native === 'ObjectId') return faker('database.mongodbObjectId()')
  if (made?.name === 'uuid' && option === 7) return faker('string.uuid({ version: 7 })')
  if (made?.name === 'uuid' || native === 'Uuid' || native === 'UniqueIdentifier') {
    return { uuid: true }
  }
  if (length >= 36 && makesUuid(usual)) return { uuid: true }
  if (made?.name === 'cuid')
    return { randexp: option === 2 ? '[a-z][a-z0-9]{23}' : 'c[a-z0-9]{24}' }
  if (made?.name === 'ulid') return faker('string.ulid()')
  if (made?.name === 'nanoid') return faker(`string.nanoid(${Number(option) || 21})`)
  if (native === 'Inet') return faker('internet.ipv4()')
  if (native === 'Xml') return { randexp: '<item>[a-z]{8}</item>' }
  if (native.endsWith('Bit')) return { randexp: `[01]{${size ?? (native === 'Bit' ? 1 : 8)}}` }
  return textFor(column, { length, fixed })
}

export function makesUuid(usual: unknown): boolean {
  return usual instanceof Call && /uuid|\bnew(?:sequential)?id\(/i.test(`${usual.args[0]}`)
}

function dateSpec(column: Scalar, native: string): Plain {
  // PostgreSQL refuses a whole timestamp in a time column.
  if (isTimeOfDay(native)) return faker('date.anytime().toISOString().slice(11, 19)')
  const call = dateCall(column, column.earlierDates)
  // Two times on one day would be one value to the database.
  if (native !== 'Date' || !column.distinct) return faker(call)
  return { eval: `new Date(faker.${call}.toISOString().slice(0, 10))` }
}

function parsed(json: unknown): unknown {
  try {
    return typeof json === 'string' ? (JSON.parse(json) ?? undefined) : undefined
  } catch {
    return undefined
  }
}
