import { reasonOf } from '../../core/errors/show'
import { doubleQuote } from '../quote'
import type { Adapter } from '../adapter'
import { wrongClient } from '../failure'
import { transactionSteps, type Dialect } from '../load/dialect'
import { sqlAdapter } from '../load/sql-adapter'
import { encode, type Binding } from './bindings'
import { describe, tableNames, type SqliteColumn } from './catalog'
import { connect, type Connection, type SqliteClient } from './connection'
import { sqliteWriter, type SqliteTarget } from './writer'

/**
 * Loads SQLite with prepared statements, through better-sqlite3, node:sqlite or sql.js.
 *
 * @example
 * await insert(mock, sqlite(new DatabaseSync('app.db')))
 */
export function sqlite(client: SqliteClient): Adapter {
  if (typeof client?.prepare !== 'function' || typeof client.exec !== 'function')
    wrongClient('sqlite', 'a database of better-sqlite3, node:sqlite or sql.js')
  return sqlAdapter(client, async () => dialect(connect(client)))
}

function dialect(connection: Connection): Dialect<SqliteColumn, Binding> {
  const { query, exec } = connection
  let steps = transactionSteps(false)
  let undefer = false
  return {
    query,
    quote: doubleQuote,
    encode,
    async begin() {
      try {
        // Takes the write lock at once, waiting for as long as the connection is set to.
        exec('BEGIN IMMEDIATE')
      } catch (error) {
        // The one way to tell that all three drivers have.
        if (!reasonOf(error).includes('within a transaction')) throw error
        steps = transactionSteps(true)
        exec(steps.begin)
        undefer = Number((await query('PRAGMA defer_foreign_keys'))[0][0]) === 0
      }
    },
    commit: async () => exec(steps.commit),
    rollback: async () => steps.rollback.forEach(exec),
    async release() {
      // Only the end of the caller's transaction would do it otherwise.
      if (undefer) exec('PRAGMA defer_foreign_keys = OFF')
    },
    describe: (table) => describe(query, table),
    tableNames: (schema) => tableNames(query, schema),
    writer: (targets, truncate) => sqliteWriter(connection, targets as SqliteTarget[], truncate),
  }
}
