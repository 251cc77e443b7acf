import { doubleQuote } from '../quote'
import type { Table } from '../adapter'
import type { Column, Query, Stored, Target } from '../load/dialect'
import { literal } from './text'

export interface PgColumn extends Column {
  type: string
  /** What it holds, or each item of it does, under any domains. */
  kind: 'json' | 'bytes' | 'integer' | 'other'
  array: boolean
  /** The expression that makes its default. */
  fallback: string | null
  /** The quoted name of the sequence that it counts with. */
  sequence: string | null
  /** The sequence is its own, and the user may alter it. */
  restartable: boolean
}

interface PgTable extends Stored<PgColumn> {
  /** COPY would fail (views, row security) or skip its rules. */
  insertOnly: boolean
  /** Other tables inherit from it. Partitions do not count. */
  inherited: boolean
  /** The user may TRUNCATE it. */
  truncatable: boolean
}

export type PgTarget = Target<PgColumn> & PgTable

/** Everything comes as one JSON text, which no custom type parser of the client's touches. */
const DESCRIBE = (name: string, folded: string): string => `
SELECT json_build_object(
  'sql', c.oid::regclass::text,
  'insertOnly', c.relkind = 'v' OR c.relhasrules OR row_security_active(c.oid),
  'inherited', c.relkind = 'r' AND c.relhassubclass,
  'truncatable', c.relkind <> 'v' AND has_table_privilege(c.oid, 'TRUNCATE'),
  'columns', ARRAY(
    SELECT json_build_object(
      'name', a.attname,
      'computed', a.attgenerated <> '',
      'type', format_type(a.atttypid, a.atttypmod),
      'kind', base.kind,
      'array', base.listed,
      'sequence', s.oid::regclass::text,
      'restartable', NOT c.relispartition
        AND coalesce(s.oid = own.id AND pg_has_role(s.relowner, 'USAGE'), false),
      'fallback', CASE WHEN a.attidentity <> '' THEN format('nextval(%L)', own.id::regclass)
        ELSE coalesce(pg_get_expr(d.adbin, d.adrelid), pg_get_expr(t.typdefaultbin, 0)) END)
    FROM pg_attribute a
    JOIN pg_type t ON t.oid = a.atttypid
    LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
    CROSS JOIN LATERAL (
      SELECT pg_get_serial_sequence(c.oid::regclass::text, a.attname)::regclass::oid AS id) own
    LEFT JOIN pg_class s ON s.oid = coalesce(own.id, (
      SELECT min(p.refobjid) FROM pg_depend p JOIN pg_sequence q ON q.seqrelid = p.refobjid
      WHERE p.classid = 'pg_attrdef'::regclass AND p.objid = d.oid
        AND p.refclassid = 'pg_class'::regclass AND pg_get_expr(d.adbin, d.adrelid) ~ '^nextval'))
    CROSS JOIN LATERAL (
      WITH RECURSIVE under(id, listed, depth) AS (
        SELECT a.atttypid, false, 0
        UNION ALL
        SELECT CASE WHEN u.typtype = 'd' THEN u.typbasetype ELSE u.typelem END,
          listed OR u.typtype <> 'd', depth + 1
        FROM under JOIN pg_type u ON u.oid = under.id
        WHERE u.typtype = 'd' OR (u.typcategory = 'A' AND u.typelem <> 0))
      SELECT listed, CASE
        WHEN id::regtype IN ('json', 'jsonb') THEN 'json'
        WHEN id = 'bytea'::regtype THEN 'bytes'
        WHEN id::regtype IN ('int2', 'int4', 'int8', 'numeric') THEN 'integer'
        ELSE 'other' END AS kind
      FROM under ORDER BY depth DESC LIMIT 1) base
    WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum),
  'keys', ARRAY(
    SELECT json_build_object(
      'name', k.conname,
      'child', k.conrelid::regclass::text,
      'parent', k.confrelid::regclass::text,
      'columns', ARRAY(SELECT attname FROM pg_attribute
        WHERE attrelid = k.conrelid AND attnum = ANY (k.conkey) ORDER BY array_position(k.conkey, attnum)),
      'parentColumns', ARRAY(SELECT attname FROM pg_attribute
        WHERE attrelid = k.confrelid AND attnum = ANY (k.confkey) ORDER BY array_position(k.confkey, attnum)))
    FROM pg_constraint k
    WHERE k.contype = 'f' AND (k.conparentid = 0 OR c.relispartition)
      AND c.oid IN (k.conrelid, k.confrelid))
)::text
FROM pg_class c
WHERE c.oid = coalesce(to_regclass(${name}), to_regclass(${folded})) AND c.relkind IN ('r', 'p', 'v', 'f')`

export async function describe(
  query: Query,
  { schema, name }: Table,
): Promise<PgTable | undefined> {
  const quoted = (schema === undefined ? [name] : [schema, name]).map(doubleQuote).join('.')
  const [row] = await query(DESCRIBE(literal(quoted), literal(quoted.toLowerCase())))
  return row && (JSON.parse(row[0] as string) as PgTable)
}

export async function tableNames(query: Query, schema?: string): Promise<string[]> {
  const where = schema === undefined ? 'ANY (current_schemas(false))' : literal(schema)
  const rows = await query(`SELECT tablename::text FROM pg_tables WHERE schemaname = ${where}`)
  return rows.flat() as string[]
}
