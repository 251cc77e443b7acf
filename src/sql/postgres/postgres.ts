import { doubleQuote } from '../quote'
import type { Adapter } from '../adapter'
import { wrongClient } from '../failure'
import { transactionSteps, type Dialect, type Query } from '../load/dialect'
import { sqlAdapter } from '../load/sql-adapter'
import { describe, tableNames, type PgColumn, type PgTarget } from './catalog'
import { connect, type Connection, type PostgresClient } from './connection'
import { encode, type PgCell } from './text'
import { postgresWriter } from './writer'

/**
 * Loads PostgreSQL with COPY, through a pg `Client` or `Pool`, or PGlite.
 *
 * @example
 * const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL })
 * await insert(mock, postgres(pool))
 */
export function postgres(client: PostgresClient): Adapter {
  if (typeof client?.query !== 'function')
    wrongClient('postgres', 'a pg Client or Pool, or a PGlite database')
  return sqlAdapter(client, async () => dialect(await connect(client)))
}

function dialect(connection: Connection): Dialect<PgColumn, PgCell> {
  const { query } = connection
  let steps = transactionSteps(false)
  let settled = false
  return {
    query,
    quote: doubleQuote,
    encode,
    async begin() {
      steps = transactionSteps(await inTransaction(query))
      await query(steps.begin)
    },
    async commit() {
      await query(steps.commit)
      settled = true
    },
    async rollback() {
      for (const sql of steps.rollback) await query(sql)
      settled = true
    },
    release: async () => connection.release(!settled),
    describe: (table) => describe(query, table),
    tableNames: (schema) => tableNames(query, schema),
    writer: (targets, truncate) => postgresWriter(connection, targets as PgTarget[], truncate),
  }
}

/** A local setting outlives its statement only inside a transaction. Not every client can tell. */
async function inTransaction(query: Query): Promise<boolean> {
  await query(`SELECT set_config('mockweave.nested', 'yes', true)`)
  const [[nested]] = await query(`SELECT current_setting('mockweave.nested', true)`)
  return nested === 'yes'
}
