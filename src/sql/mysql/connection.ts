import type { Query } from '../load/dialect'
import { guardErrors, type Emitter } from '../load/guard-errors'

/** A mysql2 connection or pool, of the promise kind or the callback kind. */
export interface MysqlClient {
  query(sql: string): unknown
}

interface Driver extends Emitter {
  query(options: object): Promise<[unknown, unknown]>
  /** The callback kind. */
  promise?(): Driver
  /** A pool. */
  getConnection?(): Promise<Driver>
  release(): void
  destroy(): void
}

export interface Connection {
  query: Query
  /** The caller has a transaction open, or has turned autocommit off. */
  inTransaction(): Promise<boolean>
  release(broken: boolean): void
}

/** Rows as lists of text, whatever the client is set to return. */
const AS_TEXT = {
  rowsAsArray: true,
  nestTables: false,
  namedPlaceholders: false,
  typeCast: (field: { string(encoding: string): string | null }) => field.string('utf8'),
}
/** The server's status flags. */
const IN_TRANSACTION = 1
const AUTOCOMMIT = 2

export async function connect(client: MysqlClient): Promise<Connection> {
  const given = (client as unknown as Driver).promise?.() ?? (client as unknown as Driver)
  const driver = (await given.getConnection?.()) ?? given
  const pooled = driver !== given
  const unguard = guardErrors(driver)
  const run = async (sql: string): Promise<unknown> => (await driver.query({ sql, ...AS_TEXT }))[0]
  return {
    query: run as Query,
    async inTransaction() {
      if (pooled) return false
      const { serverStatus } = (await run('DO 0')) as { serverStatus: number }
      return (serverStatus & IN_TRANSACTION) !== 0 || (serverStatus & AUTOCOMMIT) === 0
    },
    release(broken) {
      if (!broken) unguard()
      if (pooled) driver[broken ? 'destroy' : 'release']()
    },
  }
}
