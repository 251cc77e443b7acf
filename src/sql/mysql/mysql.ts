import { backtick } from '../quote'
import type { Adapter } from '../adapter'
import { wrongClient } from '../failure'
import { transactionSteps, type Dialect } from '../load/dialect'
import { sqlAdapter } from '../load/sql-adapter'
import { catalog, tableNames } from './catalog'
import { connect, type Connection, type MysqlClient } from './connection'
import { encode, literal, type MysqlColumn } from './literals'
import { mysqlWriter, type Session } from './writer'

/**
 * Loads MySQL or MariaDB with multi-row INSERTs, through a mysql2 connection or pool.
 *
 * @example
 * const connection = await mysql2.createConnection(process.env.DATABASE_URL)
 * await insert(mock, mysql(connection))
 */
export function mysql(client: MysqlClient): Adapter {
  if (typeof client?.query !== 'function') wrongClient('mysql', 'a mysql2 connection or pool')
  return sqlAdapter(client, async () => dialect(await connect(client)))
}

/** Refuses what would be cut short, and keeps an id of 0 from meaning "the next one". */
const MODES = ['STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO']

function dialect(connection: Connection): Dialect<MysqlColumn, string> {
  const { query } = connection
  let steps = transactionSteps(false)
  let session: Session
  let restore = 'DO 0'
  const settings = (mode: string, zone: string, checks: string): string =>
    `SET SESSION sql_mode = ${literal(mode)}, time_zone = ${literal(zone)}, foreign_key_checks = ${checks}`

  return {
    query,
    quote: backtick,
    encode,
    async begin() {
      const [[mode, zone, checks, packet]] = (await query(
        'SELECT @@sql_mode, @@time_zone, @@foreign_key_checks + 0, @@max_allowed_packet',
      )) as string[][]
      session = { maxPacket: Number(packet), enforced: checks === '1' }
      restore = settings(mode, zone, checks)
      await query(settings([mode, ...MODES].filter(Boolean).join(','), '+00:00', checks))
      steps = transactionSteps(await connection.inTransaction())
      await query(steps.begin)
    },
    commit: async () => void (await query(steps.commit)),
    async rollback() {
      for (const sql of steps.rollback) await query(sql)
    },
    release: () =>
      query(restore).then(
        () => connection.release(false),
        () => connection.release(true),
      ),
    describe: catalog(query),
    tableNames: (schema) => tableNames(query, schema),
    writer: (targets, truncate) => mysqlWriter(query, session, targets, truncate),
  }
}
