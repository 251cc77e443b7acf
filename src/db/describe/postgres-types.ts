import type { Type } from '../../import/description'
import { formulaOf } from '../../import/rules/formula'
import { narrow } from '../../import/rules/narrow'
import type { Column } from '../../sql/catalog'
import { formOf, type PgType } from '../../sql/postgres/types'
import { readCondition } from '../checks/read-condition'
import { decimalType, integerType } from './number-types'

/** Types that the importer knows by PostgreSQL's name, and writes as text. */
const FORMATS =
  /^(uuid|inet|cidr|macaddr8?|interval|xml|(var)?bit|tsvector|tsquery|ltree|hstore|point|line|lseg|box|path|polygon|circle|vector|halfvec|sparsevec)$/

const RANGES: Record<string, string> = {
  int8: 'int8',
  date: 'date',
  timestamp: 'ts',
  timestamptz: 'tstz',
}

/** The two ends of an application's own range, by their type. Two that differ do not overlap. */
const OWN_RANGES: Record<string, string> = {
  uuid: '([0-9a-f]{8})-0000-4000-8000-0{12},\\1-ffff-4fff-8fff-f{12}',
  time: '((?:0[7-9]|1\\d):[0-5])0:00,\\1[5-9]:00',
  inet: '(10\\.1?[1-9]\\d\\.1?[1-9]\\d)\\.1,\\1\\.254',
}

/** Types of the system and of common extensions, whose values are of little interest. */
const SAMPLES: Record<string, string> = {
  regclass: 'pg_class',
  regtype: 'text',
  regproc: 'now',
  regconfig: 'simple',
  regnamespace: 'pg_catalog',
  jsonpath: '\\$\\.(id|name|title)',
  pg_lsn: '0/[1-9A-F]{7}',
  xid: '[1-9]\\d{5}',
  xid8: '[1-9]\\d{5}',
  cube: '\\([1-9]\\d, [1-9]\\d\\)',
  lquery: '\\*',
}

export function postgresType(type: PgType): Type {
  const { name, modifiers, item, members, fields, bound } = type
  const [size, scale] = modifiers.map(Number)
  if (item) return { kind: 'list', item: partType(item) }
  if (members) return { kind: 'enum', members, name }
  if (fields) {
    const columns = fields.map((field) => ({ name: field.name, type: partType(field.type) }))
    return { kind: 'object', columns }
  }
  if (bound && Object.hasOwn(OWN_RANGES, bound.name)) {
    const range = `\\[${OWN_RANGES[bound.name]}\\)`
    return { kind: 'given', spec: { randexp: type.multirange ? `\\{${range}\\}` : range } }
  }
  if (bound) {
    const format = `${RANGES[bound.name] ?? 'int4'}${type.multirange ? 'multi' : ''}range`
    return { kind: 'text', format }
  }
  if (FORMATS.test(name))
    return { kind: 'text', format: name, length: /bit|vec/.test(name) ? size : undefined }
  if (Object.hasOwn(SAMPLES, name)) return { kind: 'given', spec: { randexp: SAMPLES[name] } }
  switch (name) {
    case 'int2':
    case 'int4':
    case 'int8':
      return integerType(Number(name[3]) * 8)
    case 'oid':
      return integerType(32, true)
    case 'numeric':
      return size ? decimalType(size, scale) : { kind: 'number', places: 2 }
    case 'money':
      return decimalType(15, 2)
    case 'float4':
    case 'float8':
      return { kind: 'number' }
    case 'bool':
      return { kind: 'boolean' }
    case 'text':
    case 'citext':
    case 'varchar':
      return { kind: 'text', length: size }
    case 'bpchar':
      return { kind: 'text', length: size, fixed: size !== undefined }
    case 'char':
    case 'name':
      return { kind: 'text', length: name === 'char' ? 1 : 63 }
    case 'date':
      return { kind: 'time', unit: 'day', text: true }
    case 'timestamp':
    case 'timestamptz':
      return { kind: 'time', unit: 'instant' }
    case 'time':
    case 'timetz':
      return { kind: 'time', unit: 'clock', zoned: name === 'timetz' }
    case 'json':
    case 'jsonb':
      return { kind: 'json' }
    case 'bytea':
      return { kind: 'bytes' }
    case 'geometry':
    case 'geography':
      return { kind: 'text', format: `geometry:${modifiers[0]?.toLowerCase() ?? 'point'}` }
    default:
      return { kind: 'unknown', name }
  }
}

/** An item or a field is no column that a rule could name, so the checks of its domain narrow its type. */
function partType(type: PgType): Type {
  const value = { name: 'value', type: type.name, form: formOf(type) } as Column
  const rules = type.checks.map(({ condition }) =>
    readCondition(condition, { dialect: 'postgres', columns: [value] }),
  )
  const whole = postgresType(type)
  return narrow(whole, formulaOf({ kind: 'all', rules }), Date.now()) ?? whole
}
