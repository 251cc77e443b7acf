// What fill and introspect do on any of the databases.
import { fill, insert, introspect } from 'mockweave/db'
import { factories } from 'mockweave/testing'
import { beforeEach, describe, expect, test } from 'vitest'
import { count, type Database } from '../databases'
import { create, hardCases } from './hard-cases'

const BLOG = `
  CREATE TABLE users (id ID, name varchar(80) NOT NULL, email varchar(80) NOT NULL UNIQUE, plan varchar(9));
  CREATE TABLE posts (id ID, user_id int NOT NULL -> users, title varchar(200) NOT NULL);`
const HOPELESS = `${BLOG}
  CREATE TABLE vault (id ID, n int NOT NULL, CONSTRAINT riddle CHECK (n % 1009 = 517 AND n % 1013 = 2));
  CREATE TABLE coins (id ID, vault_id int NOT NULL -> vault);
  CREATE TABLE never (n int NOT NULL, CHECK (n > 5), CHECK (n < 3));`

/** What a call fails with. */
export const failure = (work: Promise<unknown>) =>
  work.then(
    () => expect.unreachable('It did not fail.'),
    (error) => error,
  )

export function fillLaws(db: Database) {
  const warnings: string[] = []
  const onWarning = (warning: string) => void warnings.push(warning)
  const run = (options?: any) => fill(db.adapter(), { seed: 1, onWarning, ...options })
  const all = (from: string) => db.query(`SELECT * FROM ${from} ORDER BY 1`)
  beforeEach(() => ((warnings.length = 0), db.reset()))

  test.each(hardCases(db.kind))('fills, and fills again: %s', async (_, hard) => {
    const { sql, counts = {}, none = [], some = [] } = hard
    await create(db, sql)
    for (const first of [true, false]) {
      const added = Object.entries(await run({ count: 30 }))
      const wanted = (name: string) => (Object.hasOwn(counts, name) ? counts[name] * +first : 30)
      expect(warnings).toEqual([])
      expect(added.length).toBe(sql.match(/CREATE TABLE (?!\w+ PARTITION OF)/g)!.length)
      expect(added).toEqual(added.map(([name]) => [name, wanted(name)]))
      for (const from of none) expect(await count(db, from), from).toBe(0)
      for (const from of some) expect(await count(db, from), from).toBeGreaterThan(0)
    }
  })

  describe('rows that are there', () => {
    beforeEach(async () => {
      await create(
        db,
        `${BLOG}
        INSERT INTO users VALUES (1, 'Root', 'root@example.com', NULL);`,
      )
    })

    test('stay, and are the parents of new ones', async () => {
      expect(await run({ only: ['posts'] })).toEqual({ posts: 10 })
      expect(await count(db, 'posts WHERE user_id = 1')).toBe(10)
      expect(await run()).toEqual({ users: 10, posts: 10 })
      expect((await all('users'))[0]).toEqual([1, 'Root', 'root@example.com', null])
    })

    test("and the application's next row gets a free id", async () => {
      await run()
      await db.query(`INSERT INTO users (name, email) VALUES ('Next', 'next@example.com')`)
      expect(await count(db, 'users')).toBe(12)
    })

    test('go only with truncate, after which a seed gives the same rows', async () => {
      await run({ truncate: true })
      const first = [await all('users'), await all('posts')]
      await run({ truncate: true })
      expect([await all('users'), await all('posts')]).toEqual(first)
      expect([first[0].length, await count(db, `users WHERE name = 'Root'`)]).toEqual([10, 0])
    })

    test('are not reached by truncate through a table that is left out', async () => {
      await run()
      expect((await failure(run({ truncate: true, except: ['posts'] }))).message).toMatch(/posts/)
      expect([await count(db, 'users'), await count(db, 'posts')]).toEqual([11, 10])
    })

    test('are as they were after a dry run, which counts what it would write', async () => {
      expect(await run({ dryRun: true, truncate: true })).toEqual({ users: 10, posts: 10 })
      expect([await count(db, 'users'), await count(db, 'posts')]).toEqual([1, 0])
    })

    test('are as they were after an abort', async () => {
      const stop = new AbortController()
      const work = run({ truncate: true, signal: stop.signal, onProgress: () => stop.abort() })
      expect((await failure(work)).code).toBe('ABORTED')
      expect(await count(db, 'users')).toBe(1)
    })

    test("are not collided with by introspect's model, which holds only their keys", async () => {
      const posts = await introspect(db.adapter(), { seed: 1, only: ['posts'] })
      expect(posts.DB.users).toEqual([{ id: 1 }])
      expect(await insert(posts, db.adapter())).toEqual({ posts: 10 })
      const whole = await introspect(db.adapter(), { seed: 1, count: 5 })
      expect(await insert(whole, db.adapter())).toEqual({ users: 5, posts: 5 })
    })
  })

  test('leaves migration tables and views alone', async () => {
    await create(
      db,
      `${BLOG}
      CREATE TABLE schema_migrations (version varchar(20) PRIMARY KEY);
      CREATE TABLE account_migrations (id ID, user_id int -> users);
      CREATE VIEW names AS SELECT name FROM users;
      INSERT INTO schema_migrations VALUES ('1');`,
    )
    expect(await run({ truncate: true })).toEqual({ account_migrations: 10, users: 10, posts: 10 })
    expect(await all('schema_migrations')).toEqual([['1']])
  })

  test('names every table that cannot be filled, with the rule and the cure, and writes nothing', async () => {
    await create(db, HOPELESS)
    const { code, message } = await failure(run())
    expect(code).toBe('DATABASE_FAILED')
    expect(message).toMatch(/^Could not fill 3 of 5 tables, so nothing was written:/)
    expect(message).toMatch(/vault: .*1009.*"riddle"\. Give n values .*--fields[^]*coins: .*vault/)
    expect(message).toMatch(/never: .*CHECK[^]*--partial/)
    expect(await count(db, 'users')).toBe(0)
  })

  test('fills the rest with partial, and all once the cure is taken', async () => {
    await create(db, HOPELESS)
    const counts = await run({ partial: true })
    expect(counts).toEqual({ users: 10, posts: 10, vault: 0, coins: 0, never: 0 })
    expect(warnings.map((it) => it.split(' ')[0]).sort()).toEqual(['coins', 'never', 'vault'])
    const n = Array.from({ length: 1013 }, (_, i) => 517 + 1009 * i).find((it) => it % 1013 === 2)
    const cured = await run({ except: ['never'], fields: { vault: { n: { static: n } } } })
    expect(cured).toEqual({ users: 10, posts: 10, vault: 10, coins: 10 })
  })

  describe('options', () => {
    beforeEach(() => create(db, BLOG))

    test('count is by table, and progress adds up to it', async () => {
      const seen: any[] = []
      const counts = await run({ count: { '*': 3, posts: 7 }, onProgress: (it) => seen.push(it) })
      expect(counts).toEqual({ users: 3, posts: 7 })
      expect(seen.at(-1)).toEqual({ entity: 'posts', rows: 10, total: 10 })
    })

    test('fields replace what would be chosen, and may read through a key', async () => {
      const fields = {
        users: { plan: { static: 'pro' } },
        posts: { title: { self: 'user_id.name' } },
      }
      await run({ fields })
      const matching = `posts JOIN users u ON u.id = user_id WHERE title = name AND plan = 'pro'`
      expect(await count(db, matching)).toBe(10)
    })

    test("a value of the user's is never changed to suit the database", async () => {
      const fields = { users: { email: { values: ['a@example.com', 'b@example.com'] } } }
      expect(await run({ fields })).toEqual({ users: 2, posts: 10 })
      expect(warnings).toEqual([expect.stringMatching(/^users has only 2 of 10 new rows: .*email/)])
    })

    test('a locale gives its own names', async () => {
      await run({ locale: 'ru' })
      for (const [name] of await db.query('SELECT name FROM users')) expect(name).toMatch(/[а-я]/)
    })

    test.each([
      [{ only: ['user'] }, /"user".*Did you mean "users"/],
      [{ count: { post: 1 } }, /count option names "post"/],
      [{ count: -1 }, /count/],
      [{ fields: { users: { plann: { static: 1 } } } }, /plann.*plan/],
      [
        { fields: { users: { plan: { faker: 'no.such' } } }, partial: true },
        /^users\.plan: faker has no/,
      ],
      [{ schema: 'nowhere' }, /nowhere/],
      [{ locale: 'xx' }, /no locale/],
      [{ dryrun: true }, /dryRun/],
    ])('%j is refused', async (options, message) => {
      expect((await failure(run(options))).message).toMatch(message)
      expect(await count(db, 'users')).toBe(0)
    })
  })

  test("introspect's model makes factories whose rows the database takes", async () => {
    await create(db, BLOG)
    await run()
    const make = factories(await introspect(db.adapter()), {}, { adapter: db.adapter() }) as any
    const post = await make.posts.create({ title: 'Mine' })
    expect(await count(db, `posts WHERE title = 'Mine' AND user_id = ${post.user_id}`)).toBe(1)
    expect(await count(db, 'users')).toBe(11)
  })

  test('introspect warns of a table that triggers write to', async () => {
    const [, { sql }] = hardCases(db.kind).find(([, it]) => it.sql.includes('open_wallet'))!
    await create(db, sql)
    await introspect(db.adapter(), { onWarning })
    expect(warnings).toEqual([expect.stringMatching(/^wallet: triggers add rows too/)])
  })

  test("works inside the caller's transaction", async () => {
    await create(db, BLOG)
    await db.query('BEGIN')
    await run()
    expect(await count(db, 'posts')).toBe(10)
    await db.query('ROLLBACK')
    expect(await count(db, 'posts')).toBe(0)
  })

  test('says that an empty database needs its migrations', async () => {
    expect((await failure(run())).message).toMatch(/no tables.*migrations/)
  })
}
