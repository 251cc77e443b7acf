import type { Default, NumberType, Type } from '../description'
import { decimalType } from '../values/numbers'
import { Call, type Field } from './datamodel'

const whole = (min: number, max: number): NumberType => ({ kind: 'number', min, max, places: 0 })
const INT_MAX = 2 ** 31 - 1

/** Where databases differ, the range that fits them all. */
const NUMBERS = new Map<string, NumberType>([
  ['TinyInt', whole(0, 127)],
  ['UnsignedTinyInt', whole(0, 255)],
  ['SmallInt', whole(-32_768, 32_767)],
  ['Int2', whole(-32_768, 32_767)],
  ['UnsignedSmallInt', whole(0, 65_535)],
  ['MediumInt', whole(-8_388_608, 8_388_607)],
  ['UnsignedMediumInt', whole(0, 16_777_215)],
  ['UnsignedInt', whole(0, INT_MAX)],
  ['UnsignedBigInt', whole(0, Number.MAX_SAFE_INTEGER)],
  ['Oid', whole(0, INT_MAX)],
  ['Year', whole(1990, 2025)],
  ['Money', decimalType(15, 2)],
  ['SmallMoney', decimalType(7, 2)],
])
const FORMATS = new Map([
  ['ObjectId', 'objectid'],
  ['Uuid', 'uuid'],
  ['UniqueIdentifier', 'uuid'],
  ['Inet', 'inet'],
  ['Xml', 'xml'],
  ['Bit', 'bit'],
  ['VarBit', 'varbit'],
])
/** Those that hold whatever their Prisma type's generator makes. */
const ORDINARY =
  /^(?:N?(?:Var)?Char|(?:N|Tiny|Medium|Long)?Text|Citext|String|CatalogSingleChar|Bool(?:ean)?|(?:Big)?Int[48]?|Integer|Long|Real|Float[48]?|Double(?:Precision)?|Decimal|Numeric|Timestamp(?:tz)?|(?:Small)?DateTime(?:2|Offset)?|Date|Time(?:tz)?|JsonB?|Byte[As]|(?:Var)?Binary|(?:Tiny|Medium|Long)?Blob|Image|BinData)$/
const NOW = /^\(?(?:now|current_timestamp|current_date|getdate|timezone)\b/i

export const isKnownNativeType = (name: string): boolean =>
  NUMBERS.has(name) || FORMATS.has(name) || ORDINARY.test(name)

export function nativeTypeOf({ attributes }: Field): { native: string; sizes: number[] } {
  const { name = '.', args } = attributes.find((it) => it.name.includes('.')) ?? {}
  const sizes = [...(args?.values() ?? [])].filter((size) => typeof size === 'number')
  return { native: name.split('.')[1], sizes }
}

/** The type of one value of a scalar field. */
export function scalarType(field: Field, provider?: string): Type {
  const { native, sizes } = nativeTypeOf(field)
  const [size] = sizes
  switch (field.type) {
    case 'String': {
      const fixed = /^N?Char$/.test(native)
      const unsized =
        fixed || native === 'CatalogSingleChar' ? 1 : native === 'TinyText' ? 255 : undefined
      // Prisma makes a String a VARCHAR(191) in MySQL.
      const length = size ?? unsized ?? (provider === 'mysql' && !native ? 191 : undefined)
      return { kind: 'text', length, fixed, format: FORMATS.get(native) }
    }
    case 'Boolean':
      return { kind: 'boolean' }
    case 'Int':
      return NUMBERS.get(native) ?? whole(-INT_MAX, INT_MAX)
    case 'BigInt':
      return NUMBERS.get(native) ?? { kind: 'number', places: 0 }
    case 'DateTime':
      return {
        kind: 'time',
        unit: /^Time(?:tz)?$/.test(native) ? 'clock' : native === 'Date' ? 'day' : 'instant',
      }
    case 'Json':
      return { kind: 'json' }
    case 'Bytes':
      if (native === 'Bit')
        return { kind: 'given', spec: { eval: 'new Uint8Array([faker.number.int(1)])' } }
      if (native === 'ObjectId') return { kind: 'bytes', length: 12, fixed: true }
      return { kind: 'bytes', length: size, fixed: native === 'Binary' }
    default: {
      const sized = field.type === 'Decimal' && size && decimalType(size, sizes[1] ?? 0)
      return NUMBERS.get(native) ?? (sized || { kind: 'number' })
    }
  }
}

/** What `@default` says; nothing for a function that is not known. */
export function defaultOf(usual: unknown, { type }: Field): Default | undefined {
  if (usual === undefined) return undefined
  if (!(usual instanceof Call))
    return { kind: 'value', value: type === 'Json' ? parsed(usual) : usual }
  const [option] = usual.args
  switch (usual.name) {
    case 'autoincrement':
    case 'sequence':
      return { kind: 'increment' }
    case 'now':
      return { kind: 'now' }
    case 'uuid':
      return { kind: 'id', form: option === 7 ? 'uuid7' : 'uuid' }
    case 'cuid':
      return { kind: 'id', form: option === 2 ? 'cuid2' : 'cuid' }
    case 'ulid':
    case 'nanoid':
      return { kind: 'id', form: usual.name, size: Number(option) || undefined }
    case 'dbgenerated':
      if (/uuid|\bnew(?:sequential)?id\(/i.test(`${option}`)) return { kind: 'id', form: 'uuid' }
      return { kind: NOW.test(`${option}`) ? 'now' : 'computed' }
    default:
      return undefined
  }
}

function parsed(json: unknown): unknown {
  try {
    return typeof json === 'string' ? JSON.parse(json) : undefined
  } catch {
    return undefined
  }
}
