import { checkCalled, PARTITION_BOUNDS } from '../catalog'
import type { Column, Constraint, ForeignKey, Listed, Routine, TableName } from '../catalog'
import { doubleQuote } from '../quote'
import type { Query, Target } from '../session'
import { attempt, Refusal } from '../transaction'
import { describeQuery } from './catalog-query'
import { literal } from './syntax'
import { formOf, resolveType, type PgType, type RawType } from './types'

export interface PgColumn extends Column {
  base: PgType
  sequence: Sequence | null
}

export interface Sequence {
  /** Its quoted name. */
  sql: string
  /** The user may read and set it. */
  movable: boolean
  /** The user may alter it. */
  owned: boolean
  /** Other tables may count with it too. */
  shared: boolean
}

export interface PgKey extends ForeignKey {
  /** The database itself refuses, at once, to delete a row that it refers to. */
  restricts: boolean
  /** What keeps the user from seeing all of the rows that refer, if anything. */
  hidden: string | null
}

export interface PgTable extends Listed<PgColumn> {
  keys: PgKey[]
  /** COPY would fail (views, row security) or skip its rules. */
  insertOnly: boolean
  /** A view whose deletes go to a rule or a trigger. */
  rerouted: boolean
  /** The user may TRUNCATE it. */
  truncatable: boolean
}

export type PgTarget = Target<PgColumn> & PgTable

interface RawTable extends Omit<PgTable, 'columns' | 'constraints'> {
  columns: (Omit<PgColumn, 'base' | 'form' | 'numbered'> & { typeId: string; identity: boolean })[]
  indexes: Constraint[]
  checks: PgType['checks']
  /** Of a partitioned table: what each partition takes. */
  bounds: string[] | null
}

async function describeAll(query: Query, where: string): Promise<PgTable[]> {
  const [[text]] = await query(describeQuery(where))
  const { tables, types } = JSON.parse(text as string) as {
    tables: RawTable[]
    types: Record<string, RawType>
  }
  return tables.map(({ columns, indexes, checks, bounds, ...table }) => {
    const partitions = bounds?.map((bound) => `(${bound})`).join(' OR ') || 'false'
    const rules = bounds ? [...checks, { name: PARTITION_BOUNDS, condition: partitions }] : checks
    const own = columns.map(({ typeId, identity, ...column }): PgColumn => {
      const base = resolveType([typeId, column.type], types)
      const form = formOf(base)
      const { sequence } = column
      return {
        ...column,
        base,
        form,
        nullable: column.nullable && !base.notNull,
        takesNoIds: sequence?.movable === false,
        numbered: sequence !== null && form === 'number',
        fallback: identity && sequence ? `nextval(${literal(sequence.sql)})` : column.fallback,
      }
    })
    const ofDomains = own.flatMap(({ name, base }) =>
      base.checks.map((check) => ({ ...check, condition: about(name, check.condition) })),
    )
    const asChecks = [...rules, ...ofDomains].map((it) => checkCalled(it.name, it.condition))
    return { ...table, columns: own, constraints: [...indexes, ...asChecks] }
  })
}

/** A domain's condition, with a column in the place of `VALUE`. */
function about(column: string, condition: string): string {
  return condition.replace(/'[^']*'|"[^"]*"|\bVALUE\b/g, (word) =>
    word === 'VALUE' ? doubleQuote(column) : word,
  )
}

export async function describe(
  query: Query,
  { schema, name }: TableName,
): Promise<PgTable | undefined> {
  const quoted = (schema === undefined ? [name] : [schema, name]).map(doubleQuote).join('.')
  const [exact, folded] = [quoted, quoted.toLowerCase()].map((it) => `to_regclass(${literal(it)})`)
  const where = `c.oid = coalesce(${exact}, ${folded}) AND c.relkind IN ('r', 'p', 'v', 'f')`
  return (await describeAll(query, where))[0]
}

/** The tables under a view. */
export function describeHolders(query: Query, { holders }: PgTable): Promise<PgTable[]> {
  // A cast of the names would need the right to enter their schemas.
  const among = `c.oid::regclass::text = ANY (ARRAY[${holders.map(literal)}]::text[])`
  return describeAll(query, `c.relkind IN ('r', 'p') AND ${among}`)
}

/** Every schema that the user may enter, unless some are named. */
export async function list(query: Query, schemas?: readonly string[]): Promise<PgTable[]> {
  const ofExtension = (catalog: string, id: string): string =>
    `EXISTS (SELECT FROM pg_depend WHERE classid = '${catalog}'::regclass AND objid = ${id} AND deptype = 'e')`
  const chosen = schemas
    ? `s.nspname = ANY (ARRAY[${schemas.map(literal)}]::text[])`
    : `s.nspname !~ '^(pg_|information_schema$)' AND NOT ${ofExtension('pg_namespace', 's.oid')}`
  const where = `c.relkind IN ('r', 'p') AND NOT c.relispartition AND NOT ${ofExtension('pg_class', 'c.oid')}
    AND c.relnamespace IN (
      SELECT s.oid FROM pg_namespace s WHERE has_schema_privilege(s.oid, 'USAGE') AND ${chosen})`
  // The constants in rules are printed as these settings say. Undoing the savepoint puts them back.
  const read = async (): Promise<PgTable[]> => {
    await query(`SELECT set_config('standard_conforming_strings', 'on', true),
      set_config('DateStyle', 'ISO', true), set_config('IntervalStyle', 'postgres', true)`)
    return describeAll(query, where)
  }
  const tables = await attempt(query, read, false)
  if (tables instanceof Refusal) throw tables.error
  return tables
}

/** The application's own functions, and each table's insert triggers with their arguments. */
export async function routines(query: Query): Promise<Routine[]> {
  const rows = await query(`
    SELECT proname::text AS name, prosrc AS body, NULL AS owner FROM pg_proc p
    JOIN pg_language l ON l.oid = prolang
    WHERE lanname IN ('sql', 'plpgsql') AND pronamespace::regnamespace::text !~ '^(pg_|information_schema$)'
      AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_proc'::regclass AND objid = p.oid AND deptype = 'e')
    UNION
    SELECT tgname::text, prosrc || ' ' || pg_get_triggerdef(t.oid), coalesce(pg_partition_root(tgrelid), tgrelid::regclass)::text
    FROM pg_trigger t JOIN pg_proc p ON p.oid = tgfoid
    WHERE NOT tgisinternal AND tgenabled <> 'D' AND tgtype & 4 = 4
    UNION
    SELECT rulename::text, pg_get_ruledef(oid), ev_class::regclass::text FROM pg_rewrite WHERE ev_type = '3'
    ORDER BY 1, 3, 2`)
  return (rows as string[][]).map(([name, body, table]) => ({
    name,
    body,
    table: table ?? undefined,
  }))
}

export async function tableNames(query: Query, schema?: string): Promise<string[]> {
  const where = schema === undefined ? 'ANY (current_schemas(false))' : literal(schema)
  const rows = await query(`SELECT tablename::text FROM pg_tables WHERE schemaname = ${where}`)
  return rows.flat() as string[]
}
