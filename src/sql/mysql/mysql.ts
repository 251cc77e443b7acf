import { checkOptionTypes } from '../../core/data/options'
import { checkClient } from '../clients/borrow'
import { NAME_OPTIONS, type Names } from '../names'
import { backtick } from '../quote'
import type { Session } from '../session'
import { sqlAdapter, type SqlAdapter } from '../sql-adapter'
import { fromText } from '../values'
import { Catalog, refuseLasting, type Flavour, type MysqlTarget } from './catalog'
import { connect, isMysqlClient, type Connection, type MysqlClient } from './connection'
import { insertOne } from './insert-one'
import { empty } from './truncate'
import { encode, literal, select, type MysqlColumn } from './values'
import { mysqlWriter, type Server } from './writer'

/**
 * Loads MySQL or MariaDB through a mysql2 connection or pool, or through Drizzle or Knex over one.
 *
 * @example
 * const connection = await mysql2.createConnection(process.env.DATABASE_URL)
 * await insert(mock, mysql(connection))
 */
export function mysql(client: MysqlClient, options: Names = {}): SqlAdapter {
  const driver = checkClient('mysql', client, isMysqlClient)
  checkOptionTypes(options, 'mysql', NAME_OPTIONS)
  return sqlAdapter(driver, options, async () => session(await connect(driver)))
}

/** Refuses what would be cut short, and keeps an id of 0 from meaning "the next one". */
const MODES = ['STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO']
const SWITCHES = ['foreign_key_checks', 'unique_checks', 'sql_safe_updates', 'sql_select_limit']
const ROLLBACK_INCOMPLETE = '1196'

const settings = (mode: string, zone: string, switches: string[]): string =>
  `SET SESSION sql_mode = ${literal(mode)}, time_zone = ${literal(zone)}, ${SWITCHES.map((name, i) => `${name} = ${switches[i]}`)}`

function session(connection: Connection): Session<MysqlColumn, string> {
  const { query } = connection
  let server: Server & Flavour
  let catalog: Catalog

  const self: Session<MysqlColumn, string> = {
    dialect: 'mysql',
    query,
    quote: backtick,
    async begin() {
      const nested = await connection.inTransaction()
      if (!nested) await query('BEGIN')
      return nested
    },
    async configure() {
      const [[mode, zone, packet, version, folding, ...switches]] = (await query(`
        SELECT @@sql_mode, @@time_zone, @@max_allowed_packet, VERSION(), @@lower_case_table_names,
          ${SWITCHES.map((name) => `@@${name} + 0`)} LIMIT 1`)) as string[][]
      server = {
        maxPacket: Number(packet),
        enforced: switches[0] === '1',
        mariadb: version.includes('MariaDB'),
        foldsCase: folding !== '0',
      }
      catalog = new Catalog(query, server)
      const modes = [mode, ...MODES].filter(Boolean).join(',')
      await query(settings(modes, '+00:00', [switches[0], '1', '0', '18446744073709551615']))
      return () => query(settings(mode, zone, switches))
    },
    async leftBehind() {
      const warnings = await query('SHOW WARNINGS')
      if (!warnings.some(([, code]) => code === ROLLBACK_INCOMPLETE)) return undefined
      return 'A view or a trigger wrote to a table that cannot roll back, such as a MyISAM one. Those rows stay.'
    },
    release: connection.release,
    describe: (table) => catalog.describe(table),
    list: (schemas) => catalog.list(schemas),
    routines: () => catalog.routines(),
    tableNames: (schema) => catalog.tableNames(schema),
    encode,
    literal: (cell) => cell,
    select,
    decode(cell, { form }) {
      // A tinyint(1) can hold more than 0 and 1.
      const wide = form === 'boolean' && cell !== '0' && cell !== '1'
      return fromText(cell as string, wide ? 'number' : form)
    },
    empty: (targets) => empty(connection, targets as MysqlTarget[], server.enforced),
    async writer(targets) {
      for (const target of targets) refuseLasting(target as MysqlTarget)
      return mysqlWriter(query, server, targets)
    },
    insertOne: (target, grid) => insertOne(self, target, grid, server.mariadb),
  }
  return self
}
