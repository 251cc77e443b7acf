import { MockerError } from '../../core/errors/mocker-error'
import { backtick } from '../quote'
import type { Table } from '../adapter'
import { labelOf } from '../failure'
import type { ForeignKey, Query, Stored } from '../load/dialect'
import { joinKeys } from '../load/foreign-keys'
import { literal, type MysqlColumn } from './literals'

const qualified = (schema: string, name: string): string => `${backtick(schema)}.${backtick(name)}`
const schemaOf = (schema?: string): string =>
  schema === undefined ? 'DATABASE()' : literal(schema)

/** Reads tables from information_schema. Finding who refers to a table is slow, so it is done once. */
export function catalog(query: Query): (table: Table) => Promise<Stored<MysqlColumn> | undefined> {
  const read = query as (sql: string) => Promise<string[][]>
  let allKeys: ForeignKey[] | undefined

  return async (table) => {
    const [found] = await read(`
      SELECT t.TABLE_SCHEMA, t.TABLE_NAME, t.ENGINE, e.TRANSACTIONS, VERSION()
      FROM information_schema.TABLES t LEFT JOIN information_schema.ENGINES e ON e.ENGINE = t.ENGINE
      WHERE t.TABLE_SCHEMA = ${schemaOf(table.schema)} AND t.TABLE_NAME = ${literal(table.name)}`)
    if (!found) return undefined
    const [schema, name, engine, transactions, version] = found
    const sql = qualified(schema, name)
    if (transactions === 'NO') {
      const problem = `${labelOf(table)} uses ${engine}, which could not undo a failed load. Run ALTER TABLE ${sql} ENGINE=InnoDB.`
      throw new MockerError('DATABASE_FAILED', problem, { entity: table.entity })
    }

    const where = `${literal(schema)} AND TABLE_NAME = ${literal(name)}`
    const columns = await read(`
      SELECT COLUMN_NAME, DATA_TYPE, EXTRA FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = ${where}`)
    const checks = version.includes('MariaDB')
      ? await read(`
          SELECT CHECK_CLAUSE FROM information_schema.CHECK_CONSTRAINTS WHERE CONSTRAINT_SCHEMA = ${where}`)
      : []
    const isJson = (column: string): boolean =>
      checks.some(([clause]) => clause.replaceAll('"', '`') === `json_valid(${backtick(column)})`)
    allKeys ??= await foreignKeys(read)
    return {
      sql,
      columns: columns.map(([name, type, extra]) => ({
        name,
        type: isJson(name) ? 'json' : type.toLowerCase(),
        fallback: extra.includes('auto_increment') ? 'NULL' : 'DEFAULT',
        computed: /(VIRTUAL|STORED) GENERATED/.test(extra),
      })),
      keys: allKeys.filter(({ child, parent }) => child === sql || parent === sql),
    }
  }
}

async function foreignKeys(read: (sql: string) => Promise<string[][]>): Promise<ForeignKey[]> {
  const rows = await read(`
    SELECT CONSTRAINT_NAME, TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME,
      REFERENCED_TABLE_SCHEMA, REFERENCED_TABLE_NAME, REFERENCED_COLUMN_NAME
    FROM information_schema.KEY_COLUMN_USAGE
    WHERE REFERENCED_TABLE_NAME IS NOT NULL ORDER BY ORDINAL_POSITION`)
  return joinKeys(
    rows.map(([name, schema, table, column, parentSchema, parentTable, parentColumn]) => ({
      id: name,
      name,
      child: qualified(schema, table),
      parent: qualified(parentSchema, parentTable),
      column,
      parentColumn,
    })),
  )
}

export async function tableNames(query: Query, schema?: string): Promise<string[]> {
  const sql = `SELECT TABLE_NAME FROM information_schema.TABLES WHERE TABLE_SCHEMA = ${schemaOf(schema)}`
  return (await query(sql)).flat() as string[]
}
