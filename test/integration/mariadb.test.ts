import { execFileSync } from 'node:child_process'
import { insert, mysql } from 'mockweave/db'
import callbacks from 'mysql2'
import driver from 'mysql2/promise'
import { afterAll, beforeEach, describe, expect, test } from 'vitest'
import {
  blog,
  company,
  count,
  createBlog,
  createCompany,
  failedLoad,
  given,
  run,
} from '../db/databases'
import type { Database } from '../db/databases'
import { sqlLaws } from '../db/every-sql-database'
import { AWKWARD } from '../db/every-sql-value'
import { loose } from '../support'
import { PASSWORD, startMariadb } from './servers.mjs'
import { expectSqlFormatToLoad } from './sql-format'

const server = await startMariadb()
const client = await driver.createConnection({ uri: server.url, jsonStrings: true })
// Not strict, and in another zone: the adapter must not depend on either.
await client.query(`SET sql_mode = 'ANSI_QUOTES', time_zone = '+05:30'`)
afterAll(async () => {
  await client.end()
  await server.stop()
})

const db: Database = {
  kind: 'mysql',
  adapter: () => mysql(client),
  query: async (sql) => (await client.query({ sql, rowsAsArray: true }))[0] as any[][],
  reset: () =>
    run(
      db,
      'SET foreign_key_checks = 0',
      ...['other', 'mock'].map((name) => `CREATE OR REPLACE DATABASE ${name} CHARSET utf8mb4`),
      'SET foreign_key_checks = 1',
      'USE mock',
    ),
}

describe('a mysql2 connection', () => sqlLaws(db))

describe('MariaDB', () => {
  beforeEach(() => db.reset())

  test("puts the session's settings back, after a failure too", async () => {
    await createCompany(db)
    await insert(company(), db.adapter())
    await failedLoad(company(), db.adapter())
    expect(await db.query('SELECT @@sql_mode, @@time_zone, @@foreign_key_checks')).toEqual([
      ['ANSI_QUOTES', '+05:30', 1],
    ])
  })

  test('takes ENUM and SET members by name, and refuses what it would change', async () => {
    await db.query(`CREATE TABLE t (e enum('2', '1'), s set('a', 'b'), short char(3), n double)`)
    await insert(given({ t: [{ e: 1, s: ['a', 'b'] }] }), db.adapter())
    for (const [row, reason] of [
      [{ short: 'abcd' }, 'too long'],
      [{ n: Infinity }, 'cannot store'],
    ] as const)
      expect((await failedLoad(given({ t: [row] }), db.adapter())).message).toContain(reason)
    expect(await db.query('SELECT e, s FROM t')).toEqual([['1', 'a,b']])
  })

  test('refuses a table that could not be rolled back', async () => {
    await db.query('CREATE TABLE t (n int) ENGINE=MyISAM')
    expect((await failedLoad(given({ t: [{ n: 1 }] }), db.adapter())).message).toContain('InnoDB')
  })

  test('stays within max_allowed_packet', async () => {
    await run(db, 'CREATE TABLE t (v longtext)', 'SET GLOBAL max_allowed_packet = 65536')
    const small = await driver.createConnection(server.url)
    await db.query('SET GLOBAL max_allowed_packet = DEFAULT')
    await insert(loose().schema('t', { v: { static: 'é'.repeat(500) } }, 1000), mysql(small))
    const error = await failedLoad(given({ t: [{ v: 'x'.repeat(70_000) }] }), mysql(small))
    expect(error).toMatchObject({ code: 'LIMIT', message: expect.stringContaining('packet') })
    expect(await count(db, 't')).toBe(1000)
    await small.end()
  })

  test("takes a callback pool, whatever its settings and the server's escaping", async () => {
    await run(db, 'CREATE TABLE t (id int, v text)', `SET GLOBAL sql_mode = 'NO_BACKSLASH_ESCAPES'`)
    const settings = { charset: 'latin1', namedPlaceholders: true, nestTables: true }
    const pool = callbacks.createPool({ uri: server.url, connectionLimit: 1, ...settings })
    const t = AWKWARD.map((v, id) => ({ id, v }))
    for (const truncate of [false, true]) await insert(given({ t }), mysql(pool), { truncate })
    await db.query('SET GLOBAL sql_mode = DEFAULT')
    expect((await db.query('SELECT v FROM t ORDER BY id')).flat()).toEqual(AWKWARD)
    await pool.promise().end()
  })

  test('leaves the commit to a caller who has turned autocommit off', async () => {
    await createBlog(db)
    await db.query('SET autocommit = 0')
    await insert(blog(), db.adapter())
    await run(db, 'ROLLBACK', 'SET autocommit = 1')
    expect(await count(db, 'post')).toBe(0)
  })

  test('keeps nothing when the connection drops', async () => {
    await createBlog(db)
    const doomed = await driver.createConnection(server.url)
    const authorId = () => db.query(`KILL ${doomed.threadId}`).then(() => 1)
    const mock = blog(3000).schema('post', { id: { static: 0 }, authorId }, 1)
    expect((await failedLoad(mock, mysql(doomed))).message).toMatch(/^post: Could not load "post"/)
    expect(await count(db, '"user"')).toBe(0)
  })

  test("loads the sql format's output", async () => {
    const address = ['-h127.0.0.1', `-P${new URL(server.url).port}`, '-umock', `-p${PASSWORD}`]
    await expectSqlFormatToLoad(db, (input) => {
      execFileSync('mariadb', ['--no-defaults', ...address, 'mock'], { input })
    })
  })
})
