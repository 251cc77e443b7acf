import { borrow, type Wrapper } from '../clients/borrow'
import { guardErrors, type Emitter } from '../clients/guard-errors'
import type { Query } from '../session'

/** A mysql2 connection or pool, of the promise kind or the callback kind, or Drizzle or Knex over one. */
export type MysqlClient = { query(sql: string): unknown } | Wrapper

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

/** pg has a `query` too, and the older mysql package no `execute`. */
export function isMysqlClient(client: Record<string, unknown>): boolean {
  if (typeof client.query !== 'function') return false
  const isPg = 'totalCount' in client || 'escapeLiteral' in client || 'exec' in client
  return !isPg && (!('escapeId' in client) || 'execute' in client)
}

export async function connect(source: object): Promise<Connection> {
  const { client, idle, giveBack } = await borrow(source)
  const given = (client as Driver).promise?.() ?? (client as Driver)
  const driver = (await given.getConnection?.()) ?? given
  const pooled = driver !== given
  const unguard = guardErrors(driver)
  const run = async (sql: string): Promise<unknown> => (await driver.query({ sql, ...AS_TEXT }))[0]
  return {
    query: run as Query,
    async inTransaction() {
      if (pooled || idle) return false
      const { serverStatus } = (await run('DO 0')) as { serverStatus: number }
      return (serverStatus & IN_TRANSACTION) !== 0 || (serverStatus & AUTOCOMMIT) === 0
    },
    release(broken) {
      if (!broken) unguard()
      if (pooled) driver[broken ? 'destroy' : 'release']()
      giveBack()
    },
  }
}
