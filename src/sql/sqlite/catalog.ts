import { doubleQuote, singleQuote } from '../quote'
import type { Table } from '../adapter'
import type { Column, ForeignKey, Query, Stored } from '../load/dialect'
import { joinKeys } from '../load/foreign-keys'

export interface SqliteColumn extends Column {
  /** Its affinity, as far as it matters to a value's form, or `json` where it is declared so. */
  kind: 'json' | 'integer' | 'text' | 'other'
}

export interface SqliteTable extends Stored<SqliteColumn> {
  schema: string
  name: string
  /** Its CREATE statement. */
  definition: string
}

const qualified = (schema: string, name: string): string =>
  `${doubleQuote(schema)}.${doubleQuote(name)}`
const inSchema = (schema?: string): string =>
  schema === undefined ? '1' : `schema = ${singleQuote(schema)} COLLATE NOCASE`

export async function describe(query: Query, table: Table): Promise<SqliteTable | undefined> {
  const [found] = await query(`
    SELECT schema, name FROM pragma_table_list
    WHERE name = ${singleQuote(table.name)} COLLATE NOCASE AND ${inSchema(table.schema)}
    ORDER BY schema <> 'temp', schema <> 'main'`)
  if (!found) return undefined
  const [schema, name] = found as string[]
  const sql = qualified(schema, name)
  const columns = await query(
    `SELECT name, type, hidden FROM pragma_table_xinfo(${singleQuote(name)}, ${singleQuote(schema)})`,
  )
  const definitions = await query(
    `SELECT sql FROM ${doubleQuote(schema)}.sqlite_master WHERE name = ${singleQuote(name)}`,
  )
  const keys = await foreignKeys(query, schema)
  return {
    sql,
    schema,
    name,
    definition: definitions.join(),
    columns: columns.map(([name, type, hidden]) => ({
      name: name as string,
      kind: kindOf(type as string),
      computed: Number(hidden) > 1,
    })),
    keys: keys.filter(({ child, parent }) => child === sql || parent === sql),
  }
}

function kindOf(type: string): SqliteColumn['kind'] {
  if (/^json/i.test(type)) return 'json'
  if (/int/i.test(type)) return 'integer'
  return /char|clob|text/i.test(type) ? 'text' : 'other'
}

async function foreignKeys(query: Query, schema: string): Promise<ForeignKey[]> {
  // A key that names no parent columns refers to the primary key.
  const rows = await query(`
    SELECT k.id, c.name AS child, p.name AS parent, k."from", coalesce(k."to",
      (SELECT i.name FROM pragma_table_info(p.name, p.schema) i WHERE i.pk = k.seq + 1)) AS target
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
      column,
      parentColumn,
    })),
  )
}

export async function tableNames(query: Query, schema?: string): Promise<string[]> {
  const rows = await query(`SELECT name FROM pragma_table_list WHERE ${inSchema(schema)}`)
  return rows.flat() as string[]
}
