import { existsSync } from 'node:fs'
import type { Socket } from 'node:net'
import { couchbase, mysql, postgres, sqlite, syncGateway, type Adapter } from '../../db'
import type { CouchbaseCollection } from '../../db/documents/couchbase'
import type { DocumentOptions } from '../../db/documents/document-adapter'
import type { SqliteClient } from '../../sql/sqlite/connection'
import { missingPackage } from '../../core/errors/missing-package'
import { reasonOf } from '../../core/errors/show'
import { doubleQuote } from '../../sql/quote'
import { findPackage } from '../find-package'
import { refuseUrl, type Address } from './url'

interface Opened {
  adapter: Adapter
  /** Ends the connection. With `now`, it does not wait for a statement that is under way. */
  close(now: boolean): Promise<unknown>
}

const CONNECT_TIMEOUT_MS = 10_000

export const connectors: Record<Address['kind'], (address: Address) => Promise<Opened>> = {
  async postgres({ text, url }) {
    const { Client } =
      findPackage<typeof import('pg')>('pg') ?? missingPackage('pg', 'Loading PostgreSQL')
    const client = new Client({
      connectionString: text,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    })
    client.on('error', () => {})
    await client.connect().catch((error: unknown) => {
      // pg says only that the password "must be a string".
      if (client.password || !reasonOf(error).startsWith('SASL')) throw error
      throw new Error('the server wants a password. Put it in the URL, or in PGPASSWORD')
    })
    // Prisma's URLs name a schema this way.
    const schema = url.searchParams.get('schema')
    if (schema) await client.query(`SET search_path TO ${doubleQuote(schema)}`)
    return { adapter: postgres(client), close: () => client.end() }
  },

  async mysql({ text, url }) {
    if (!pathOf(url)[0]) refuseUrl('needs a database: mysql://user:password@host/database.')
    const driver =
      findPackage<typeof import('mysql2/promise')>('mysql2/promise') ??
      missingPackage('mysql2', 'Loading MySQL or MariaDB')
    const connection = await driver.createConnection(text)
    connection.on('error', () => {})
    // With autocommit off, the adapter would leave the commit to its caller.
    await connection.query('SET autocommit = 1')
    // mysql2's own destroy() still waits for the server, which may be waiting for a lock.
    const { stream } = (connection as unknown as { connection: { stream: Socket } }).connection
    const close = async (now: boolean): Promise<unknown> =>
      now ? stream.destroy() : connection.end()
    return { adapter: mysql(connection), close }
  },

  async sqlite({ place }) {
    if (!existsSync(place))
      refuseUrl(`names the file "${place}", which does not exist. Create it and its tables first.`)
    type Database = new (file: string) => SqliteClient & { close(): void }
    const Database =
      findPackage<Database>('better-sqlite3') ??
      findPackage<{ DatabaseSync: Database }>('node:sqlite')?.DatabaseSync ??
      missingPackage('better-sqlite3', 'Loading SQLite', ' (or use Node 22.13 or later)')
    const database = new Database(place)
    database.exec('PRAGMA foreign_keys = ON; PRAGMA busy_timeout = 5000')
    return { adapter: sqlite(database), close: async () => database.close() }
  },

  async couchbase({ url }) {
    const [name, scope = '_default', collection] = pathOf(url)
    if (!name) refuseUrl('needs a bucket: couchbase://user:password@host/bucket.')
    const options = documentOptions(url)
    const sdk =
      findPackage<CouchbaseSdk>('couchbase') ?? missingPackage('couchbase', 'Loading Couchbase')
    const cluster = await sdk.connect(`${url.protocol}//${url.host}${url.search}`, {
      username: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
    })
    const open = (table: string): CouchbaseCollection =>
      cluster.bucket(name).scope(scope).collection(table)
    // A scope without a collection stands for a collection for each table.
    const target = pathOf(url).length === 2 ? open : open(collection ?? '_default')
    return { adapter: couchbase(target, options), close: () => cluster.close() }
  },

  async syncGateway({ url }) {
    const options = documentOptions(url)
    const [unknown] = url.searchParams.keys()
    if (unknown) refuseUrl(`has no parameter "${unknown}". It takes key and overwrite.`)
    return { adapter: syncGateway(url, options), close: async () => {} }
  },
}

interface CouchbaseSdk {
  connect(
    address: string,
    options: { username: string; password: string },
  ): Promise<{
    bucket(name: string): { scope(name: string): { collection(name: string): CouchbaseCollection } }
    close(): Promise<void>
  }>
}

function pathOf(url: URL): string[] {
  return url.pathname.split('/').filter(Boolean).map(decodeURIComponent)
}

/** Takes `?key=` and `?overwrite` out of a URL. */
function documentOptions({ searchParams }: URL): DocumentOptions {
  const [key, overwrite] = ['key', 'overwrite'].map((name) => {
    const value = searchParams.get(name) ?? undefined
    searchParams.delete(name)
    return value
  })
  if (![undefined, '', 'true', 'false'].includes(overwrite))
    refuseUrl('takes overwrite=true or overwrite=false.')
  return { key, overwrite: overwrite === '' || overwrite === 'true' }
}
