import { MockerError } from '../../core/errors/mocker-error'
import type { DialectName } from '../session'

/** A driver's connection or pool, for the time of one transaction. */
export interface Loan {
  client: object
  /** It is known to have no transaction open. */
  idle: boolean
  giveBack(): void
}

/** A Drizzle database, or a Knex instance or transaction. */
export type Wrapper = { $client: unknown } | { client: unknown; raw: unknown }

type Loose = Record<string, Record<string, unknown> | undefined>

interface KnexClient {
  dialect: string
  acquireConnection(): Promise<object>
  releaseConnection(connection: object): Promise<unknown>
}

/** Clients that the command has opened itself. Asking one whether it is in a transaction is needless. */
export const ownClients = new WeakSet<object>()

const WANTED: Record<DialectName, string> = {
  postgres: 'a client of pg, postgres.js or PGlite, or Drizzle, Knex or Kysely over one',
  mysql: 'a mysql2 connection or pool, or Drizzle or Knex over one',
  sqlite: 'a database of better-sqlite3, node:sqlite or sql.js, or Drizzle or Knex over one',
}

const has = (client: object, ...keys: string[]): boolean => keys.every((key) => key in client)

/** Libraries that give no way to one connection, or whose results have another shape. */
const REFUSED: [name: string, keys: string[], cure?: string][] = [
  ['pg-promise', ['$pool', 'manyOrNone'], 'Pass its pool: postgres(db.$pool).'],
  ['a pg-promise task', ['ctx', 'manyOrNone'], "Pass the database's pool: postgres(db.$pool)."],
  ['Sequelize', ['getQueryInterface']],
  ['TypeORM', ['getRepository', 'createQueryBuilder']],
  ['Prisma Client', ['$queryRaw']],
  ['the mariadb driver', ['importFile', 'escapeId'], 'Use mysql2, which also speaks to MariaDB.'],
  ['the sqlite3 driver', ['serialize', 'parallelize']],
  ['the libSQL client', ['executeMultiple']],
]

const OPEN: Record<DialectName, string> = {
  postgres: 'Open a client with its URL: postgres(new pg.Pool({ connectionString })).',
  mysql: 'Pass a mysql2 pool for its database: mysql(mysql2.createPool(url)).',
  sqlite: 'Open its file with better-sqlite3 or node:sqlite, and pass that.',
}

export const isKysely = (client: object): boolean => has(client, 'getExecutor', 'selectFrom')

function knexClient(client: object): KnexClient | undefined {
  const inner = (client as Loose).client
  return typeof inner?.acquireConnection === 'function' ? (inner as never) : undefined
}

/**
 * The driver's client under a Drizzle database or transaction, or else the client itself. One of the
 * wrong kind is refused, and not shown, since it may be or hold a password.
 */
export function checkClient(
  dialect: DialectName,
  given: unknown,
  fits: (client: Record<string, unknown>) => boolean,
): object {
  const refuse = (what = ''): never => {
    throw new MockerError('INVALID_ARGUMENT', `${dialect}() takes ${WANTED[dialect]}${what || '.'}`)
  }
  if (Object(given) !== given) refuse()
  const outer = given as Loose
  const drizzle = has(outer, 'dialect', 'session', 'select') && outer.session?.client
  const client = (drizzle || outer.$client || outer) as Record<string, unknown>
  if (typeof client.then === 'function') refuse(', not a promise of one. Await it first.')
  for (const [name, keys, cure = OPEN[dialect]] of REFUSED)
    if (has(client, ...keys)) refuse(`, not ${name}. ${cure}`)
  const knex = knexClient(client)
  if (knex) {
    if (!knex.dialect.startsWith(dialect)) refuse(`, not Knex over ${knex.dialect}.`)
  } else if (!fits(client)) refuse(isKysely(client) ? `, not Kysely. ${OPEN[dialect]}` : '')
  return client
}

/** Takes a connection from Knex's pool. Any other client stands for itself. */
export async function borrow(client: object): Promise<Loan> {
  const knex = knexClient(client)
  if (!knex) return { client, idle: ownClients.has(client), giveBack() {} }
  const connection = await knex.acquireConnection()
  return {
    client: connection,
    idle: !(client as Loose).isTransaction,
    giveBack: () => void knex.releaseConnection(connection),
  }
}
