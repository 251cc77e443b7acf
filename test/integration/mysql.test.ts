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
import { sqlLaws } from '../db/every-sql-database'
import { AWKWARD } from '../db/every-sql-value'
import { loose } from '../support'
import { mysqlOn } from './connections'
import { MYSQL_SERVERS, PASSWORD, startMariadb } from './servers.mjs'
import { expectSqlFormatToLoad } from './sql-format'

const servers = await Promise.all(MYSQL_SERVERS.map(([, start]: any) => start()))
const connections = await Promise.all(servers.map(({ url }) => mysqlOn(url)))
afterAll(async () => {
  await Promise.all(connections.map(({ client }) => client.end()))
  await Promise.all(servers.map(({ stop }) => stop()))
})
const each = MYSQL_SERVERS.map(([name], i) => ({ name, server: servers[i], ...connections[i] }))

describe.each(each)('a mysql2 connection to $name', ({ db }) => sqlLaws(db))

describe.each(each)('$name', ({ db, server }) => {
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
    await run(db, 'CREATE TABLE t (n int) ENGINE=MyISAM', 'CREATE VIEW v AS SELECT * FROM t')
    for (const name of ['t', 'v']) {
      const error = await failedLoad(given({ [name]: [{ n: 1 }] }), db.adapter())
      expect(error.message).toContain('`t` ENGINE=InnoDB')
    }
  })

  test('says so when a trigger has written rows that a failure cannot undo', async () => {
    await run(
      db,
      'CREATE TABLE log (n int) ENGINE=MyISAM',
      'CREATE TABLE t (n int PRIMARY KEY)',
      'CREATE TRIGGER note AFTER INSERT ON t FOR EACH ROW INSERT INTO log VALUES (NEW.n)',
    )
    const error = await failedLoad(given({ t: [{ n: 1 }, { n: 1 }] }), db.adapter())
    expect(error.message).toContain('Those rows stay')
  })

  test.each([
    ['a plain table', 'plain', ''],
    ['a plain table, by a key that cascades', 'plain', 'ON DELETE CASCADE'],
    ['a table in a cycle', 'team', ''],
    ['the other table of the cycle, by a key that cascades', 'person', 'ON DELETE CASCADE'],
    ['a table that refers to itself', 'node', ''],
  ])('refuses a user who cannot see the database that refers to %s', async (_, table, action) => {
    await createCompany(db)
    await run(
      db,
      'CREATE TABLE plain (id int PRIMARY KEY)',
      'CREATE TABLE node (id int PRIMARY KEY, up int NOT NULL, FOREIGN KEY (up) REFERENCES node (id))',
      `CREATE TABLE other.c (n int, FOREIGN KEY (n) REFERENCES mock.${table} (id) ${action})`,
      `CREATE USER IF NOT EXISTS narrow@'127.0.0.1' IDENTIFIED BY '${PASSWORD}'`,
      `GRANT ALL ON mock.* TO narrow@'127.0.0.1'`,
    )
    const narrow = await driver.createConnection(server.url.replace('//mock', '//narrow'))
    const mock = () =>
      company()
        .seed('plain', [{ id: 1 }])
        .seed('node', [{ id: 1, up: 1 }])
    for (const truncate of [false, true]) await insert(mock(), mysql(narrow), { truncate })
    await db.query('INSERT INTO other.c VALUES (1)')
    const error = await failedLoad(mock(), mysql(narrow), { truncate: true })
    await narrow.end()
    expect(error.message).toContain(`cannot truncate "${table}"`)
    expect(await count(db, `other.c JOIN ${table} ON n = id`)).toBe(1)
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

test('finds the keys to a capitalised name on a server that folds case', async () => {
  const server = await startMariadb({ foldCase: true })
  const { db, client } = await mysqlOn(server.url)
  await run(
    db,
    'CREATE TABLE "User" (id int PRIMARY KEY)',
    'CREATE TABLE "Post" (u int, FOREIGN KEY (u) REFERENCES "User" (id) ON DELETE CASCADE ON UPDATE CASCADE)',
  )
  await insert(given({ Post: [{ u: 1 }], User: [{ id: 1 }] }), db.adapter())
  const error = await failedLoad(given({ User: [] }), db.adapter(), { truncate: true })
  expect(error.message).toContain('cannot truncate "User"')
  expect(await count(db, 'post')).toBe(1)
  await client.end()
  await server.stop()
})
