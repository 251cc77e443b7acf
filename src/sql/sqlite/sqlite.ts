import { checkOptionTypes } from '../../core/data/options'
import { isDate } from '../../core/data/plain'
import { reasonOf } from '../../core/errors/show'
import { borrow, checkClient } from '../clients/borrow'
import { checkDateForm, type DateForm } from '../dates'
import { NAME_OPTIONS, type Names } from '../names'
import { doubleQuote } from '../quote'
import { insertReturning } from '../returning'
import type { Session, Warn } from '../session'
import { sqlAdapter, type SqlAdapter } from '../sql-adapter'
import { describe, list, routines, tableNames, type SqliteColumn } from './catalog'
import { connect, type Connection, type SqliteClient, type SqliteDriver } from './connection'
import { judge } from './judge'
import { decode, encode, literal, type Binding } from './values'
import { empty, insertVerb, sqliteWriter, type SqliteTarget } from './writer'

export interface SqliteOptions extends Names {
  /** The form of a `Date` in any but a text column. Default: `ms` in an integer column, or else `iso`. */
  dates?: DateForm
}

const UNKNOWN_UNIT =
  'Dates went into an integer column of SQLite as milliseconds. Set dates (--dates) to ms to confirm that, or to seconds, which Drizzle\'s mode "timestamp" reads.'

/**
 * Loads SQLite through better-sqlite3, node:sqlite or sql.js, or through Drizzle or Knex over them.
 *
 * @example
 * await insert(mock, sqlite(new DatabaseSync('app.db'), { dates: 'seconds' }))
 */
export function sqlite(client: SqliteClient, options: SqliteOptions = {}): SqlAdapter {
  const driver = checkClient(
    'sqlite',
    client,
    ({ prepare, exec }) => typeof prepare === 'function' && typeof exec === 'function',
  )
  checkOptionTypes(options, 'sqlite', { ...NAME_OPTIONS, dates: null })
  checkDateForm(options.dates)
  return sqlAdapter(driver, options, async (warn) => {
    const { client, giveBack } = await borrow(driver)
    return session(connect(client as SqliteDriver), giveBack, options.dates, warn)
  })
}

function session(
  connection: Connection,
  release: () => void,
  dates: DateForm | undefined,
  warn: Warn,
): Session<SqliteColumn, Binding> {
  const { query, exec } = connection
  const self: Session<SqliteColumn, Binding> = {
    dialect: 'sqlite',
    dates,
    query,
    quote: doubleQuote,
    async begin() {
      try {
        // Takes the write lock at once, waiting for as long as the connection is set to.
        exec('BEGIN IMMEDIATE')
        return false
      } catch (error) {
        // The one way to tell that all three drivers have.
        if (reasonOf(error).includes('within a transaction')) return true
        throw error
      }
    },
    async configure(nested) {
      // The writer defers keys, which only the end of the caller's transaction would undo.
      const undefer = nested && Number((await query('PRAGMA defer_foreign_keys'))[0][0]) === 0
      return async () => undefer && exec('PRAGMA defer_foreign_keys = OFF')
    },
    release,
    describe: (table) => describe(query, table),
    list: (schemas) => list(query, schemas),
    routines: () => routines(query),
    tableNames: (schema) => tableNames(query, schema),
    encode(value, column) {
      if (
        !dates &&
        !column.dates &&
        column.kind === 'integer' &&
        typeof value === 'object' &&
        isDate(value)
      )
        warn(UNKNOWN_UNIT)
      return encode(value, column, column.dates ?? dates)
    },
    literal,
    select: ({ name }) => doubleQuote(name),
    decode: (cell, column) => decode(cell, column, column.dates ?? dates),
    empty: (targets) => empty(connection, targets as SqliteTarget[]),
    writer: (targets) => sqliteWriter(connection, targets as SqliteTarget[]),
    judge: (targets) => judge(query, targets),
    insertOne: (target, grid) =>
      insertReturning(self, target, grid, { verb: insertVerb(target as SqliteTarget) }),
  }
  return self
}
