import { MockerError } from '../../core/errors/mocker-error'
import { borrow, isKysely, type Wrapper } from '../clients/borrow'
import { guardErrors, type Emitter } from '../clients/guard-errors'
import type { Query } from '../session'
import { copyOverWire, type Wire } from './wire-copy'

/** A client, pool or transaction of pg, PGlite or postgres.js, or Drizzle, Knex or Kysely over one. */
export type PostgresClient =
  | { query(sql: string): PromiseLike<{ rows: unknown[] }> }
  | { unsafe: unknown }
  | { selectFrom: unknown }
  | Wrapper

export interface Connection {
  query: Query
  /** Runs COPY with text-format data. Missing where the client has no way to. */
  copy?(into: string, data: string): Promise<void>
  /** It is known to have no transaction open. */
  idle: boolean
  /** It has only a `query` method, and so may be a pool. */
  unknown?: boolean
  release(broken: boolean): void
}

export function isPostgresClient(client: Record<string, unknown>): boolean {
  if (isKysely(client) || typeof client.unsafe === 'function') return true
  // mysql2 has a `query` too.
  return typeof client.query === 'function' && !('escapeId' in client)
}

export async function connect(given: object): Promise<Connection> {
  if (isKysely(given)) return fromKysely(given as Kysely)
  if ('unsafe' in given) return fromPostgresJs(given as PostgresJs)
  const { client, idle, giveBack } = await borrow(given)
  const connection = await fromPg(client as Pg)
  return {
    ...connection,
    idle: idle || connection.idle,
    release(broken) {
      connection.release(broken)
      giveBack()
    },
  }
}

/** pg or PGlite, with what tells their kinds apart. */
interface Pg extends Emitter {
  query(sql: unknown, values?: unknown[], options?: object): Promise<{ rows: object[] }>
  /** A pool. */
  totalCount?: number
  connect(): Promise<Pg>
  release(destroy: boolean): void
  /** pg, apart from its native client. */
  connection?: Partial<Wire>
  pipeline?: boolean
  _connected?: boolean
  _connecting?: boolean
  /** PGlite. */
  exec?: unknown
}

function listsOf(result: { rows?: object[] }): unknown[][] {
  if (Array.isArray(result?.rows)) return result.rows.map((row) => Object.values(row))
  const problem = "The client's query() gave no { rows }. Pass a client of pg or postgres.js."
  throw new MockerError('INVALID_ARGUMENT', problem)
}

async function fromPg(given: Pg): Promise<Connection> {
  // Its queries would wait for ever.
  if (given._connected === false && !given._connecting) {
    const problem = 'The pg Client is not connected. Call await client.connect() first.'
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
  const pooled = typeof given.totalCount === 'number'
  const driver = pooled ? await given.connect() : given
  const copy = await copier(driver)
  const unguard = guardErrors(driver)
  return {
    query: async (sql) => listsOf(await driver.query(sql)),
    copy,
    idle: pooled,
    unknown: !pooled && !driver.connection && !driver.exec,
    release(broken) {
      // A dying connection may emit more than once.
      if (!broken) unguard()
      if (pooled) driver.release(broken)
    },
  }
}

async function copier(driver: Pg): Promise<Connection['copy']> {
  if (typeof driver.exec === 'function') {
    // PGlite passes the data as a file, which a role set with SET ROLE may not read.
    const allowed = await driver.query(
      `SELECT 1 WHERE pg_has_role('pg_read_server_files', 'USAGE')`,
    )
    if (allowed.rows.length === 0) return undefined
    return async (into, data) => {
      await driver.query(`COPY ${into} FROM '/dev/blob'`, [], { blob: new Blob([data]) })
    }
  }
  if (!driver.connection?.sendCopyFromChunk || driver.pipeline) return undefined
  return (into, data) => copyOverWire(driver, into, data)
}

interface PostgresJs {
  unsafe(sql: string): { values(): Promise<unknown[][]> }
  /** The pool has it. A transaction or a reserved connection has not. */
  reserve?(): Promise<PostgresJs & { release(): void }>
}

async function fromPostgresJs(given: PostgresJs): Promise<Connection> {
  const reserved = await given.reserve?.()
  return {
    query: async (sql) => [...(await (reserved ?? given).unsafe(sql).values())],
    idle: !!reserved,
    release: () => reserved?.release(),
  }
}

interface KyselyConnection {
  executeQuery(query: object): Promise<{ rows: object[] }>
}

interface Kysely {
  getExecutor(): {
    provideConnection(use: (connection: KyselyConnection) => Promise<void>): Promise<void>
  }
}

/** Kysely keeps its driver's client to itself, and lends a connection for the time of a callback. */
function fromKysely(db: Kysely): Promise<Connection> {
  const raw = { kind: 'RawNode', sqlFragments: [], parameters: [] }
  return new Promise((resolve, reject) => {
    const use = (lent: KyselyConnection): Promise<void> =>
      new Promise((done) => {
        const query: Query = async (sql) =>
          listsOf(await lent.executeQuery({ sql, parameters: [], query: raw }))
        resolve({ query, idle: false, release: () => done() })
      })
    db.getExecutor().provideConnection(use).catch(reject)
  })
}
