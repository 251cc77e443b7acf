import type { Column, Constraint, ForeignKey, Listed, TableName } from '../catalog'
import { doubleQuote } from '../quote'
import type { Query, Target } from '../session'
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
  /** Other tables inherit from it. Partitions do not count. */
  inherited: boolean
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

/** What the bounds of a table's partitions are called among its constraints. */
export const PARTITION_BOUNDS = 'partition bounds'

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
        numbered: sequence !== null && form === 'number',
        fallback: identity && sequence ? `nextval(${literal(sequence.sql)})` : column.fallback,
      }
    })
    const ofDomains = own.flatMap(({ name, base }) =>
      base.checks.map((check) => ({ ...check, condition: about(name, check.condition) })),
    )
    const asChecks = [...rules, ...ofDomains].map((check): Constraint => ({
      kind: 'check',
      columns: [],
      expressions: [],
      ...check,
    }))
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
export function list(query: Query, schemas?: readonly string[]): Promise<PgTable[]> {
  const ofExtension = (catalog: string, id: string): string =>
    `EXISTS (SELECT FROM pg_depend WHERE classid = '${catalog}'::regclass AND objid = ${id} AND deptype = 'e')`
  const chosen = schemas
    ? `s.nspname = ANY (ARRAY[${schemas.map(literal)}]::text[])`
    : `s.nspname !~ '^(pg_|information_schema$)' AND NOT ${ofExtension('pg_namespace', 's.oid')}`
  return describeAll(
    query,
    `c.relkind IN ('r', 'p') AND NOT c.relispartition AND NOT ${ofExtension('pg_class', 'c.oid')}
    AND c.relnamespace IN (
      SELECT s.oid FROM pg_namespace s WHERE has_schema_privilege(s.oid, 'USAGE') AND ${chosen})`,
  )
}

export async function tableNames(query: Query, schema?: string): Promise<string[]> {
  const where = schema === undefined ? 'ANY (current_schemas(false))' : literal(schema)
  const rows = await query(`SELECT tablename::text FROM pg_tables WHERE schemaname = ${where}`)
  return rows.flat() as string[]
}
