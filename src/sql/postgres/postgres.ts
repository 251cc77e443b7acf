import { checkOptionTypes } from '../../core/data/options'
import { MockerError } from '../../core/errors/mocker-error'
import { checkClient } from '../clients/borrow'
import { NAME_OPTIONS, type Names } from '../names'
import { doubleQuote } from '../quote'
import { insertReturning } from '../returning'
import type { Query, Session, Warn } from '../session'
import { sqlAdapter, type SqlAdapter } from '../sql-adapter'
import { fromText } from '../values'
import { describe, list, routines, tableNames, type PgColumn, type PgTarget } from './catalog'
import { connect, isPostgresClient, type Connection, type PostgresClient } from './connection'
import { judge } from './judge'
import { cellLiteral } from './send-rows'
import { advanceAfterRow } from './sequences'
import { literal, OVERRIDING } from './syntax'
import { empty } from './truncate'
import { encode, select, type PgCell } from './values'
import { postgresWriter } from './writer'

export interface PostgresOptions extends Names {
  /** The schema of tables whose names give none. Default: the connection's `search_path`. */
  schema?: string
}

/**
 * Loads PostgreSQL through pg, PGlite or postgres.js, or through Drizzle, Knex or Kysely over them.
 *
 * @example
 * const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL })
 * await insert(mock, postgres(pool))
 */
export function postgres(client: PostgresClient, options: PostgresOptions = {}): SqlAdapter {
  const driver = checkClient('postgres', client, isPostgresClient)
  checkOptionTypes(options, 'postgres', { ...NAME_OPTIONS, schema: 'string' })
  return sqlAdapter(driver, options, async (warn) =>
    session(await connect(driver), options.schema, warn),
  )
}

function session(
  connection: Connection,
  schema: string | undefined,
  warn: Warn,
): Session<PgColumn, PgCell> {
  const { query } = connection
  const self: Session<PgColumn, PgCell> = {
    dialect: 'postgres',
    query,
    quote: doubleQuote,
    async begin() {
      if (!connection.idle && (await inTransaction(query))) return true
      await query('BEGIN')
      if (!connection.unknown || (await inTransaction(query))) return false
      const problem =
        'The client does not keep to one connection, so a failed load could not be undone. Pass a pg Client or Pool.'
      throw new MockerError('INVALID_ARGUMENT', problem)
    },
    configure: (nested) => configure(query, schema, nested),
    release: connection.release,
    describe: (table) => describe(query, table),
    list: (schemas) => list(query, schemas ?? (schema === undefined ? schema : [schema])),
    routines: () => routines(query),
    tableNames: (schema) => tableNames(query, schema),
    encode,
    literal: cellLiteral,
    select,
    decode: (cell, { form }) => fromText(cell as string, form),
    empty: (targets) => empty(query, targets as PgTarget[]),
    writer: async (targets) => postgresWriter(connection, targets as PgTarget[], warn),
    judge: (targets) => judge(query, targets as PgTarget[]),
    async insertOne(target, grid) {
      const row = await insertReturning(self, target, grid, { values: `${OVERRIDING} VALUES` })
      await advanceAfterRow(query, target as PgTarget, grid.columns, warn)
      return row
    },
  }
  return self
}

/** A local setting outlives its statement only inside a transaction. Not every client can tell. */
async function inTransaction(query: Query): Promise<boolean> {
  await query(`SELECT set_config('mockweave.nested', 'yes', true)`)
  const [[nested]] = await query(`SELECT current_setting('mockweave.nested', true)`)
  return nested === 'yes'
}

/** The settings are local, so they end with the transaction. Inside the caller's, that is too late. */
async function configure(
  query: Query,
  schema: string | undefined,
  nested: boolean,
): Promise<() => Promise<unknown>> {
  // Compiling the catalogue's queries takes seconds, and running them milliseconds.
  const wanted = Object.entries({
    jit: 'off',
    ...(schema !== undefined && { search_path: `${doubleQuote(schema)}, pg_temp` }),
  })
  const set = (values: unknown[]): Promise<unknown> => {
    const calls = wanted.map(
      ([name], i) => `set_config('${name}', ${literal(`${values[i]}`)}, true)`,
    )
    return query(`SELECT ${calls}`)
  }
  const reads = wanted.map(([name]) => `current_setting('${name}', true) AS ${name}`)
  const before = nested ? (await query(`SELECT ${reads}`))[0] : undefined
  await set(wanted.map(([, value]) => value))
  return async () => before && set(before)
}
