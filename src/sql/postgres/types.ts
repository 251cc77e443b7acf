import type { Form } from '../values'

/** A type, with any domains over it taken off. */
export interface PgType {
  /** Its short name in pg_type: `int4`, `varchar`, `hstore`. */
  name: string
  /** What stands in brackets after it, as in `numeric(5,2)` or `geometry(Point,4326)`. */
  modifiers: string[]
  /** Of an array. */
  item?: PgType
  /** What goes between its values in an array. */
  delimiter: string
  /** Of an enum. */
  members?: string[]
  /** Of a composite type. */
  fields?: { name: string; type: PgType }[]
  /** Of a range or a multirange: the type of its bounds. */
  bound?: PgType
  multirange?: boolean
  /** What its domains demand of `VALUE`. */
  checks: { name: string; condition: string }[]
  notNull?: boolean
}

/** A use of a type: its id, and how it is spelt there. */
export type TypeUse = [id: string, spelling: string]

export interface RawType {
  name: string
  kind: string
  delimiter: string
  notNull: boolean
  under: TypeUse | null
  members: string[]
  fields: [name: string, ...TypeUse][]
  checks: PgType['checks']
}

/** What a domain, an array or a range is made of. Before version 14 there are no multiranges. */
const UNDER = `CASE t.typtype
  WHEN 'd' THEN t.typbasetype
  WHEN 'r' THEN (SELECT rngsubtype FROM pg_range WHERE rngtypid = t.oid)
  WHEN 'm' THEN (SELECT rngsubtype FROM pg_range r WHERE to_jsonb(r) ->> 'rngmultitypid' = t.oid::text)
  ELSE CASE WHEN t.typcategory = 'A' THEN nullif(t.typelem, 0) END END`

const LIVE = 'attnum > 0 AND NOT attisdropped'

/** One JSON object, by id, of the types of some tables' columns and of all that those are made of. */
export const typesOf = (tables: string): string => `
  WITH RECURSIVE used (id) AS (
    SELECT atttypid FROM pg_attribute WHERE attrelid IN (${tables}) AND ${LIVE}
    UNION
    SELECT part FROM used JOIN pg_type t ON t.oid = used.id, LATERAL (
      SELECT ${UNDER} UNION ALL SELECT atttypid FROM pg_attribute WHERE attrelid = t.typrelid AND ${LIVE}
    ) parts (part) WHERE part IS NOT NULL)
  SELECT json_object_agg(t.oid, json_build_object(
    'name', t.typname, 'kind', t.typtype, 'delimiter', t.typdelim, 'notNull', t.typnotnull,
    'under', (SELECT json_build_array(id, format_type(id, t.typtypmod))
      FROM (SELECT ${UNDER}) u (id) WHERE id IS NOT NULL),
    'members', ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder),
    'fields', ARRAY(SELECT json_build_array(attname, atttypid, format_type(atttypid, atttypmod))
      FROM pg_attribute WHERE attrelid = t.typrelid AND ${LIVE} ORDER BY attnum),
    'checks', ARRAY(SELECT json_build_object('name', conname, 'condition', pg_get_expr(conbin, 0))
      FROM pg_constraint WHERE contypid = t.oid AND contype = 'c' ORDER BY conname)))
  FROM used JOIN pg_type t ON t.oid = used.id`

export function resolveType([id, spelling]: TypeUse, types: Record<string, RawType>): PgType {
  const { name, kind, delimiter, notNull, under, members, fields, checks } = types[id]
  if (kind === 'd') {
    const base = resolveType(under!, types)
    return { ...base, checks: [...base.checks, ...checks], notNull: notNull || base.notNull }
  }
  const modifiers = /\(([^()"]*)\)[^"]*$/.exec(spelling)?.[1].split(',') ?? []
  const type: PgType = { name, modifiers, delimiter, checks }
  if (kind === 'e') return { ...type, members }
  if (kind === 'c') {
    const own = fields.map(([name, ...use]) => ({ name, type: resolveType(use, types) }))
    return { ...type, fields: own }
  }
  if (!under) return type
  if (kind === 'b') return { ...type, item: resolveType([under[0], spelling], types) }
  return { ...type, bound: resolveType(under, types), multirange: kind === 'm' }
}

export function formOf({ name, item }: PgType): Form {
  if (item || name === 'json' || name === 'jsonb') return 'json'
  if (/^(int[248]|float[48]|numeric)$/.test(name)) return 'number'
  if (/^(date|timestamp|timestamptz)$/.test(name)) return 'time'
  return name === 'bool' ? 'boolean' : name === 'bytea' ? 'bytes' : 'text'
}
