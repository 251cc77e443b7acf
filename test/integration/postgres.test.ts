import { execFileSync } from 'node:child_process'
import { insert, postgres } from 'mockweave/db'
import pg from 'pg'
import { afterAll, beforeEach, describe, expect, test } from 'vitest'
import { blog, count, createBlog, failedLoad, given, run } from '../db/databases'
import { postgresLaws } from '../db/every-postgres'
import { loose } from '../support'
import { POSTGRES_SERVERS } from './servers.mjs'
import { postgresOn } from './connections'
import { expectSqlFormatToLoad } from './sql-format'

const servers = await Promise.all(POSTGRES_SERVERS.map(([, start]: any) => start()))
const connections = await Promise.all(servers.map(({ url }) => postgresOn(url)))
afterAll(async () => {
  await Promise.all(connections.map(({ client }) => client.end()))
  await Promise.all(servers.map(({ stop }) => stop()))
})
const [[server], [{ db, client }]] = [servers, connections]

describe.each(POSTGRES_SERVERS.map(([name], i) => ({ name, ...connections[i] })))(
  'a pg Client on PostgreSQL $name',
  ({ db }) => {
    postgresLaws(db)

    test('takes an object for hstore', async () => {
      await run(db, 'CREATE EXTENSION hstore', 'CREATE TABLE t (n int, v hstore)')
      const values = [{ 'a "b"': 'c\\=>', none: null }, {}]
      await insert(given({ t: values.map((v, n) => ({ n, v })) }), db.adapter())
      expect((await db.query('SELECT to_json(v) FROM t ORDER BY n')).flat()).toEqual(values)
    })
  },
)

describe('a client that cannot COPY', () => {
  const plain = { query: (sql: string) => client.query(sql) }
  postgresLaws({ ...db, adapter: (options) => postgres(plain, options) })
})

describe('connections', () => {
  beforeEach(() => db.reset().then(() => createBlog(db)))
  const victim = { connectionString: server.url, application_name: 'victim' }

  /** A model that has its connection ended from outside, after its first table. */
  const cutShort = () =>
    blog(3000).schema(
      'post',
      {
        id: { static: 0 },
        authorId: async () => {
          await db.query(
            `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name = 'victim'`,
          )
          return 1
        },
      },
      1,
    )

  test('a Pool lends one, gets it back, and outlives its loss', async () => {
    const pool = new pg.Pool({ ...victim, max: 1, query_timeout: 60_000 })
    expect((await failedLoad(cutShort(), postgres(pool))).code).toBe('DATABASE_FAILED')
    expect([pool.totalCount, await count(db, '"user"')]).toEqual([0, 0])
    await insert(blog(), postgres(pool))
    await failedLoad(blog(), postgres(pool))
    expect([pool.idleCount, await count(db, 'post')]).toEqual([1, 40])
    await pool.end()
  })

  test('a Client that is dropped leaves nothing, and does not end the process', async () => {
    const doomed = new pg.Client(victim)
    await doomed.connect()
    const error = await failedLoad(cutShort(), postgres(doomed))
    expect(error.message).toMatch(/^post: Could not load "post": .*connection/i)
    expect(await count(db, '"user"')).toBe(0)
  })

  test('a batch of wide rows is sent in pieces', async () => {
    await db.query('CREATE TABLE t (v text)')
    await insert(loose().schema('t', { v: { static: 'x'.repeat(3e6) } }, 7), db.adapter())
    expect(await count(db, 't WHERE length(v) = 3e6')).toBe(7)
  })
})

test("psql loads the sql format's output", async () => {
  await db.reset()
  await expectSqlFormatToLoad(db, (input) => {
    execFileSync('psql', ['-Xq', '-v', 'ON_ERROR_STOP=1', server.url], { input })
  })
})
