import { MockerError } from '../../core/errors/mocker-error'
import type { Constraint, ForeignKey, Listed, Routine, TableName } from '../catalog'
import { labelOf } from '../failure'
import { joinKeys } from '../load/foreign-keys'
import { backtick } from '../quote'
import type { Query, Target } from '../session'
import { boundsOf, checksOf, columnsOf, indexesOf, type Read } from './table-parts'
import { literal, type MysqlColumn } from './values'

export interface MysqlTable extends Listed<MysqlColumn> {
  /** The engine of a holder that cannot roll back, and that holder. */
  lasting?: { engine: string; sql: string }
}

export type MysqlTarget = Target<MysqlColumn> & MysqlTable

export interface Flavour {
  mariadb: boolean
  /** Names of tables match in any case, and the catalogue may spell one in several. */
  foldsCase: boolean
}

const schemaOf = (schema?: string): string =>
  schema === undefined ? 'DATABASE()' : literal(schema)

/** Reads tables from information_schema. Finding who refers to a table is slow, so it is done once. */
export class Catalog {
  private readonly read: Read
  private readonly flavour: Flavour
  private allKeys?: ForeignKey[]

  constructor(query: Query, flavour: Flavour) {
    this.read = query as Read
    this.flavour = flavour
  }

  async describe({ schema, name }: TableName): Promise<MysqlTable | undefined> {
    const [found] = await this.find(schema, `t.TABLE_NAME = ${literal(this.fold(name))}`)
    return found && this.describeFound(found)
  }

  async list(schemas: readonly (string | undefined)[] = [undefined]): Promise<MysqlTable[]> {
    const tables: MysqlTable[] = []
    for (const schema of schemas) {
      const rows = await this.find(schema, `t.TABLE_TYPE IN ('BASE TABLE', 'SYSTEM VERSIONED')`)
      for (const found of rows) tables.push(await this.describeFound(found))
    }
    return tables
  }

  async tableNames(schema?: string): Promise<string[]> {
    return (await this.find(schema, 'TRUE')).map(([, name]) => name)
  }

  async routines(): Promise<Routine[]> {
    const rows = await this.read(`
      SELECT TRIGGER_NAME, ACTION_STATEMENT, EVENT_OBJECT_SCHEMA, EVENT_OBJECT_TABLE
      FROM information_schema.TRIGGERS WHERE EVENT_MANIPULATION = 'INSERT' ORDER BY 1`)
    return rows.map(([name, body, schema, table]) => {
      return { name, body: body ?? '', table: this.qualified(schema, table) }
    })
  }

  private fold(name: string): string {
    return this.flavour.foldsCase ? name.toLowerCase() : name
  }

  private qualified(schema: string, name: string): string {
    return this.fold(`${backtick(schema)}.${backtick(name)}`)
  }

  private find(schema: string | undefined, condition: string): Promise<string[][]> {
    return this.read(`
      SELECT t.TABLE_SCHEMA, t.TABLE_NAME, t.TABLE_TYPE, t.ENGINE, e.TRANSACTIONS, DATABASE(), t.CREATE_OPTIONS
      FROM information_schema.TABLES t LEFT JOIN information_schema.ENGINES e ON e.ENGINE = t.ENGINE
      WHERE t.TABLE_SCHEMA = ${schemaOf(schema && this.fold(schema))} AND ${condition} ORDER BY t.TABLE_NAME`)
  }

  private async describeFound(found: string[]): Promise<MysqlTable> {
    const [schema, name, type, engine, transactions, current, options] = found
    const { read, flavour } = this
    const sql = this.qualified(schema, name)
    const where = `${literal(schema)} AND TABLE_NAME = ${literal(name)}`
    const view = type === 'VIEW'
    const under = view ? await this.tablesUnder(where) : []
    const holders = view ? under.flatMap((table) => table.holders) : [sql]
    const checks = await checksOf(read, where, flavour.mariadb)
    const indexes: Constraint[] = await indexesOf(read, where)
    this.allKeys ??= await this.foreignKeys()
    return {
      sql,
      schema,
      name,
      inDefaultSchema: this.fold(schema) === this.fold(current ?? ''),
      view,
      holders,
      lasting: transactions === 'NO' ? { engine, sql } : under.find((it) => it.lasting)?.lasting,
      columns: await columnsOf(read, where, flavour.mariadb, checks),
      constraints: [
        ...indexes,
        ...checks,
        ...(options?.includes('partitioned') ? await boundsOf(read, where) : []),
      ],
      keys: this.allKeys.filter(
        (key) => holders.includes(key.child) || holders.includes(key.parent),
      ),
    }
  }

  /** The server prints a view with each table as `schema`.`name`. None, if any is not shown. */
  private async tablesUnder(where: string): Promise<MysqlTable[]> {
    const [[definition] = []] = await this.read(
      `SELECT VIEW_DEFINITION FROM information_schema.VIEWS WHERE TABLE_SCHEMA = ${where}`,
    )
    const names = /(?:from|join) \(*`((?:[^`]|``)+)`\.`((?:[^`]|``)+)`(?![.`])/g
    const tables: MysqlTable[] = []
    for (const [, ...parts] of (definition ?? '').matchAll(names)) {
      const [schema, name] = parts.map((part) => part.replaceAll('``', '`'))
      const table = await this.describe({ schema, name })
      if (!table?.holders.length) return []
      tables.push(table)
    }
    return tables
  }

  private async foreignKeys(): Promise<ForeignKey[]> {
    const rows = await this.read(`
      SELECT CONSTRAINT_NAME, TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME,
        REFERENCED_TABLE_SCHEMA, REFERENCED_TABLE_NAME, REFERENCED_COLUMN_NAME
      FROM information_schema.KEY_COLUMN_USAGE
      WHERE REFERENCED_TABLE_NAME IS NOT NULL ORDER BY ORDINAL_POSITION, CONSTRAINT_NAME`)
    return joinKeys(
      rows.map(([name, schema, table, column, parentSchema, parentTable, parentColumn]) => ({
        id: name,
        name,
        child: this.qualified(schema, table),
        parent: this.qualified(parentSchema, parentTable),
        parentTable: { schema: parentSchema, name: parentTable },
        column,
        parentColumn,
      })),
    )
  }
}

export function refuseLasting({ lasting, table }: MysqlTarget): void {
  if (!lasting) return
  const problem = `${labelOf(table)} uses ${lasting.engine}, which could not undo a failed load. Run ALTER TABLE ${lasting.sql} ENGINE=InnoDB.`
  throw new MockerError('DATABASE_FAILED', problem, { entity: table.entity })
}
