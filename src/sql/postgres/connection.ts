import { guardErrors, type Emitter } from '../load/guard-errors'

/** A pg `Client` or `Pool`, a client taken from a pool, or a PGlite database or transaction. */
export interface PostgresClient {
  query(sql: string): PromiseLike<{ rows: unknown[] }>
}

/** What the adapter looks for on a client, to tell which kind it is. */
interface Driver extends Emitter {
  query(sql: unknown, values?: unknown[], options?: object): Promise<{ rows: object[] }>
  /** A pool. */
  totalCount?: number
  connect(): Promise<Driver>
  release(destroy: boolean): void
  /** pg, apart from its native client. */
  connection?: Partial<Wire>
  pipeline?: boolean
  /** PGlite. */
  exec?: unknown
}

interface Wire {
  query(sql: string): void
  sendCopyFromChunk(chunk: Uint8Array): void
  endCopyFrom(): void
}

export interface Connection {
  query(sql: string): Promise<unknown[][]>
  /** Runs COPY with text-format data. Missing where the client has no way to. */
  copy?(into: string, data: string): Promise<void>
  release(broken: boolean): void
}

export async function connect(client: PostgresClient): Promise<Connection> {
  const given = client as Driver
  const pooled = typeof given.totalCount === 'number'
  const driver = pooled ? await given.connect() : given
  const copy = await copier(driver)
  const unguard = guardErrors(driver)
  return {
    query: async (sql) => (await driver.query(sql)).rows.map((row) => Object.values(row)),
    copy,
    release(broken) {
      // A dying connection may emit more than once.
      if (!broken) unguard()
      if (pooled) driver.release(broken)
    },
  }
}

async function copier(driver: Driver): Promise<Connection['copy']> {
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

/** A query object of pg's own extension kind, which pg hands the connection and the replies. */
function copyOverWire(driver: Driver, into: string, data: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const copy = {
      // pg wraps this to clear its query_timeout.
      callback: (error?: unknown) => (error ? reject(error) : resolve()),
      submit(wire: Wire) {
        // No need to wait for the server's go-ahead: if it refuses the COPY, it drops the data.
        wire.query(`COPY ${into} FROM STDIN (ENCODING 'UTF8')`)
        wire.sendCopyFromChunk(Buffer.from(data))
        wire.endCopyFrom()
      },
      handleCopyInResponse() {},
      handleCommandComplete() {},
      handleError: (error: unknown) => copy.callback(error),
      handleReadyForQuery: () => copy.callback(),
    }
    void driver.query(copy)
  })
}
