import { PGlite } from '@electric-sql/pglite'
import initSqlJs from 'sql.js'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { loose } from '../support'
import { blog, holding, textOf } from '../write/support'

let pg: PGlite
let SQL: initSqlJs.SqlJsStatic
beforeAll(async () => {
  ;[pg, SQL] = await Promise.all([PGlite.create(), initSqlJs()])
})
afterAll(() => pg.close())

/** Each gives an empty database with foreign keys on, as a function that runs SQL and returns rows. */
const engines = {
  async postgres() {
    await pg.exec('ROLLBACK; DROP SCHEMA public CASCADE; CREATE SCHEMA public')
    return async (sql) => (await pg.exec(sql, { rowMode: 'array' })).at(-1)!.rows
  },
  async sqlite() {
    const db = new SQL.Database()
    db.run('PRAGMA foreign_keys = ON')
    return async (sql) => db.exec(sql).at(-1)?.values
  },
}

const texts = [
  "it's",
  "'); DROP TABLE t; --",
  'back\\slash\\',
  "\\'",
  'a\r\nb\n',
  '$sequences$',
  '😀',
  '',
]

describe.each(['postgres', 'sqlite'] as const)('%s', (dialect) => {
  test('text and names stay text', async () => {
    const run = await engines[dialect]()
    await run(`CREATE TABLE "t"";'$sequences$" (id int, "a""b" text)`)
    const rows = texts.map((text, id) => ({ id, 'a"b': text }))
    await run(await textOf(holding({ 't";\'$sequences$': rows }), { dialect }))
    expect((await run(`SELECT "a""b" FROM "t"";'$sequences$" ORDER BY id`))!.flat()).toEqual(texts)
  })

  test('a schema with no rows needs no table', async () => {
    const run = await engines[dialect]()
    await run('CREATE TABLE t (id int)')
    await run(
      await textOf(holding({ t: [{ id: 7 }] }).schema('part', { a: { static: 1 } }), { dialect }),
    )
    expect(await run('SELECT id FROM t')).toEqual([[7]])
  })

  test('parents come first, and children fields are not columns', async () => {
    const run = await engines[dialect]()
    await run(
      `CREATE TABLE "user" (id int PRIMARY KEY); CREATE TABLE post ("userId" int NOT NULL REFERENCES "user")`,
    )
    const model = loose({ seed: 1 })
      .schema('post', { userId: { hasOne: 'user', get: 'id' } }, 2500)
      .schema('user', { id: { incrementalId: 1 }, posts: { children: 'post', by: 'userId' } }, 9)
    await run(await textOf(model, { dialect }))
    expect(await run('SELECT count(*) FROM post')).toEqual([[2500]])
  })

  test('tables that refer to each other load', async () => {
    const run = await engines[dialect]()
    await run(`CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (id int PRIMARY KEY, a int NOT NULL REFERENCES a);
      ALTER TABLE a ADD b int REFERENCES b; CREATE TABLE c (b int REFERENCES b)`)
    const model = loose({ seed: 1 })
      .schema('a', { id: { incrementalId: 1 }, b: { hasOne: 'b', get: 'id' } }, 5)
      .schema('b', { id: { incrementalId: 1 }, a: { hasOne: 'a', get: 'id' } }, 7)
      .schema('c', { b: { hasOne: 'b', get: 'id' } }, 3)
    await run(await textOf(model, { dialect, batchSize: 2 }))
    expect(
      await run('SELECT (SELECT count(b) FROM a), (SELECT count(a) FROM b), count(*) FROM c'),
    ).toEqual([[5, 7, 3]])
  })

  test("a field that is left out takes the column's default, and null does not", async () => {
    const run = await engines[dialect]()
    await run("CREATE TABLE t (id int DEFAULT 9, a text DEFAULT 'default')")
    await run(
      await textOf(holding({ t: [{ id: 1 }, { id: 2, a: null }, { id: 3, a: 'x' }, {}] }), {
        dialect,
      }),
    )
    expect(await run('SELECT * FROM t ORDER BY id')).toEqual([
      [1, 'default'],
      [2, null],
      [3, 'x'],
      [9, 'default'],
    ])
  })
})

test("postgres: the application's next insert does not collide with the ids given", async () => {
  const run = await engines.postgres()
  await run(`CREATE TABLE "user" (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name text);
    CREATE TABLE post (id bigserial PRIMARY KEY, "userId" int)`)
  await run(await textOf(blog(), { format: 'sql' }))
  expect(await run('INSERT INTO "user" DEFAULT VALUES RETURNING id')).toEqual([[4]])
  expect(await run('INSERT INTO post DEFAULT VALUES RETURNING id')).toEqual([[7]])
})

test.each([
  [
    'postgres',
    String.raw`('2020-01-02T03:04:05.006Z', 18446744073709551616, decode('00ff', 'hex'), '{"a":["1"]}', TRUE, NULL, E'\\''\r\n')`,
  ],
  [
    'mysql',
    String.raw`('2020-01-02 03:04:05.006', 18446744073709551616, X'00ff', '{"a":["1"]}', TRUE, NULL, '\\''\r\n')`,
  ],
  [
    'sqlite',
    `('2020-01-02T03:04:05.006Z', 18446744073709551616, X'00ff', '{"a":["1"]}', TRUE, NULL, CAST(X'5c270d0a' AS TEXT))`,
  ],
])('each kind of value has its form in %s', async (dialect, values) => {
  const row = [
    new Date('2020-01-02T03:04:05.006Z'),
    2n ** 64n,
    Buffer.from([0, 255]),
    { a: [1n] },
    true,
    NaN,
    "\\'\r\n",
  ]
  expect((await textOf(holding({ t: [{ ...row }] }), { dialect })).split('\n')).toContain(
    `${values};`,
  )
})

test('mysql: names are quoted, and no insert outgrows a packet', async () => {
  const rows = Array.from({ length: 10 }, () => ({ 'a`b': 'x'.repeat(200_000) }))
  const statements = (await textOf(holding({ t: rows }), { dialect: 'mysql' })).split(';\n')
  expect(
    statements.filter((sql) => sql.startsWith('INSERT INTO `t` (`a``b`) VALUES')),
  ).toHaveLength(4)
})

test('postgres: a NUL character is refused with its place', async () => {
  await expect(textOf(holding({ t: [{ a: '\0' }] }), { format: 'sql' })).rejects.toMatchObject({
    entity: 't',
    path: 'a',
    message: 't.a: has a NUL character, which PostgreSQL cannot store in text. Remove it.',
  })
})
