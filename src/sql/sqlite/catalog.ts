import type { Column, Constraint, ForeignKey, Listed, Routine, TableName } from '../catalog'
import type { Form } from '../values'
import { joinKeys } from '../load/foreign-keys'
import { doubleQuote, singleQuote } from '../quote'
import type { Query } from '../session'
import { checksIn, indexesOf } from './constraints'

export interface SqliteColumn extends Column {
  /** Its affinity, as far as it matters to a value's form, or `json` where it is declared so. */
  kind: 'json' | 'integer' | 'text' | 'other'
}

export interface SqliteTable extends Listed<SqliteColumn> {
  /** Its CREATE statement. */
  definition: string
}

const qualified = (schema: string, name: string): string =>
  `${doubleQuote(schema)}.${doubleQuote(name)}`
const inSchema = (schema?: string): string =>
  schema === undefined ? '1' : `schema = ${singleQuote(schema)} COLLATE NOCASE`

export async function describe(query: Query, table: TableName): Promise<SqliteTable | undefined> {
  const [found] = await query(`
    SELECT schema, name, type, wr FROM pragma_table_list
    WHERE name = ${singleQuote(table.name)} COLLATE NOCASE AND ${inSchema(table.schema)}
    ORDER BY schema <> 'temp', schema <> 'main'`)
  return found && describeFound(query, found, await foreignKeys(query, found[0] as string))
}

/** Virtual tables, and those that hold their data, belong to their modules. */
export async function list(
  query: Query,
  schemas: readonly string[] = ['main'],
): Promise<SqliteTable[]> {
  const tables: SqliteTable[] = []
  for (const schema of schemas) {
    const rows = await query(`
      SELECT schema, name, type, wr FROM pragma_table_list t
      WHERE ${inSchema(schema)} AND type = 'table' AND name NOT GLOB 'sqlite_*' AND NOT EXISTS (
        SELECT 1 FROM pragma_table_list v WHERE v.type = 'virtual' AND t.name IN (
          v.name || '_data', v.name || '_idx', v.name || '_content', v.name || '_docsize', v.name || '_config'))
      ORDER BY name`)
    const keys = rows.length > 0 ? await foreignKeys(query, rows[0][0] as string) : []
    for (const row of rows) tables.push(await describeFound(query, row, keys))
  }
  return tables
}

async function describeFound(
  query: Query,
  found: unknown[],
  keys: ForeignKey[],
): Promise<SqliteTable> {
  const [schema, name, kind, withoutRowid] = found as string[]
  const sql = qualified(schema, name)
  const columns = (await query(`
    SELECT name, type, hidden, "notnull", dflt_value, pk
    FROM pragma_table_xinfo(${singleQuote(name)}, ${singleQuote(schema)})`)) as string[][]
  const definitions = await query(`
    SELECT sql FROM ${doubleQuote(schema)}.sqlite_master
    WHERE name = ${singleQuote(name)} AND type = 'table'`)
  const definition = definitions.join()
  const key = columns.filter((row) => Number(row[5])).sort((a, b) => Number(a[5]) - Number(b[5]))
  const primary: Constraint = {
    kind: 'primary',
    name: 'PRIMARY KEY',
    columns: key.map(([name]) => name),
    expressions: [],
  }
  return {
    sql,
    schema,
    name,
    inDefaultSchema: schema === 'main',
    view: kind === 'view',
    holders: [sql],
    definition,
    columns: columns.map(([name, type, hidden, notNull, fallback, pk]) => ({
      name,
      type,
      kind: kindOf(type),
      form: formOf(type),
      nullable: !Number(notNull) && !Number(pk),
      computed: Number(hidden) > 1,
      numbered:
        !!Number(pk) && key.length === 1 && /^integer$/i.test(type) && !Number(withoutRowid),
      fallback,
    })),
    constraints: [
      ...(key.length > 0 ? [primary] : []),
      ...(await indexesOf(query, schema, name)),
      ...checksIn(definition),
    ],
    keys: keys.filter(({ child, parent }) => child === sql || parent === sql),
  }
}

function kindOf(type: string): SqliteColumn['kind'] {
  if (/^json/i.test(type)) return 'json'
  if (/int/i.test(type)) return 'integer'
  return /char|clob|text/i.test(type) ? 'text' : 'other'
}

function formOf(type: string): Form {
  if (/^json/i.test(type)) return 'json'
  if (/^bool/i.test(type)) return 'boolean'
  if (/^(date|timestamp)/i.test(type)) return 'time'
  if (/char|clob|text/i.test(type)) return 'text'
  if (/int|real|floa|doub|num|dec/i.test(type)) return 'number'
  return /blob|binary/i.test(type) ? 'bytes' : 'text'
}

async function foreignKeys(query: Query, schema: string): Promise<ForeignKey[]> {
  // A key that names no parent columns refers to the primary key.
  const rows = await query(`
    SELECT k.id, c.name AS child, p.name AS parent, k."from",
      (SELECT i.name FROM pragma_table_info(p.name, p.schema) i
        WHERE coalesce(i.name = k."to" COLLATE NOCASE, i.pk = k.seq + 1)) AS target
    FROM pragma_table_list c
    CROSS JOIN pragma_foreign_key_list(c.name, c.schema) k
    CROSS JOIN pragma_table_list p
    WHERE c.schema = ${singleQuote(schema)} AND c.type = 'table'
      AND p.schema = c.schema AND p.name = k."table" COLLATE NOCASE AND target IS NOT NULL
    ORDER BY k.seq`)
  return joinKeys(
    (rows as string[][]).map(([id, child, parent, column, parentColumn]) => ({
      id,
      child: qualified(schema, child),
      parent: qualified(schema, parent),
      parentTable: { schema, name: parent },
      column,
      parentColumn,
    })),
  )
}

export async function routines(query: Query): Promise<Routine[]> {
  const rows = await query(`
    SELECT g.name, g.sql, t.name AS owner FROM sqlite_master g
    JOIN sqlite_master t ON t.type = 'table' AND t.name = g.tbl_name COLLATE NOCASE
    WHERE g.type = 'trigger'`)
  return (rows as string[][])
    .filter(([, body]) => /\bINSERT\s+ON\b/i.test(body))
    .map(([name, body, table]) => ({ name, body, table: qualified('main', table) }))
}

export async function tableNames(query: Query, schema?: string): Promise<string[]> {
  const rows = await query(`SELECT name FROM pragma_table_list WHERE ${inSchema(schema)}`)
  return rows.flat() as string[]
}
