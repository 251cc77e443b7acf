import type { Wrapper } from '../clients/borrow'
import type { Query } from '../session'

/** A database of better-sqlite3, node:sqlite or sql.js, or Drizzle or Knex over one. */
export type SqliteClient = SqliteDriver | Wrapper

export interface SqliteDriver {
  exec(sql: string): unknown
  prepare(sql: string): unknown
}

export interface Prepared {
  run(values: unknown[]): void
  free(): void
}

export interface Connection {
  query: Query
  /** Runs a statement that gives no rows. */
  exec(sql: string): void
  prepare(sql: string): Prepared
}

/** A statement of better-sqlite3 or node:sqlite. */
interface NativeStatement {
  run(...values: unknown[]): unknown
  all(): object[]
  /** In better-sqlite3, whether it gives rows. */
  reader?: boolean
  safeIntegers?(on: boolean): unknown
  setReadBigInts?(on: boolean): unknown
}

export function connect(client: SqliteDriver): Connection {
  const exec = (sql: string): void => void client.exec(sql)
  if ('getRowsModified' in client) {
    return {
      exec,
      query: async (sql) => (client.exec(sql) as { values: unknown[][] }[])[0]?.values ?? [],
      prepare: (sql) => client.prepare(sql) as Prepared,
    }
  }
  return {
    exec,
    async query(sql) {
      const statement = client.prepare(sql) as NativeStatement
      if (statement.reader === false) return (statement.run(), [])
      // Otherwise a key past 2^53 is rounded, or refused.
      statement.safeIntegers?.(true)
      statement.setReadBigInts?.(true)
      return statement.all().map((row) => Object.values(row))
    },
    prepare(sql) {
      const statement = client.prepare(sql) as NativeStatement
      return { run: (values) => statement.run(...values), free() {} }
    },
  }
}
