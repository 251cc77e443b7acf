import { insert } from 'mockweave/db'
import { beforeEach, describe, expect, test } from 'vitest'
import { loose } from '../support'
import {
  blog,
  company,
  count,
  createBlog,
  createCompany,
  failedLoad,
  given,
  run,
  SERIAL,
  type Database,
} from './databases'
import { storeLaws } from './every-sql-store'
import { valueLaws } from './every-sql-value'

/** What must hold for every SQL adapter and driver. */
export function sqlLaws(db: Database) {
  const load = (mock: any, options?: any) => insert(mock, db.adapter(), options)
  const fail = (mock: any, options?: any) => failedLoad(mock, db.adapter(), options)
  beforeEach(() => db.reset())

  describe('rows', () => {
    test('are those of buildSync, parents first and without children fields', async () => {
      await createBlog(db)
      expect(await load(blog(), { batchSize: 7 })).toEqual({ user: 20, post: 40 })
      expect(await db.query('SELECT * FROM post ORDER BY id')).toEqual(
        blog().buildSync().post.map(Object.values),
      )
    })

    test('take the default for a field that is left out, and NULL for null', async () => {
      await db.query(`CREATE TABLE t (id ${SERIAL[db.kind]}, a varchar(9) DEFAULT 'usual', b int)`)
      const rows = [{ a: 'x', b: 1 }, {}, { a: null }, { a: undefined, b: 2 }, {}]
      await load(given({ t: rows }), { batchSize: 4 })
      expect(await db.query('SELECT a, b FROM t ORDER BY id')).toEqual([
        ['x', 1],
        ['usual', null],
        [null, null],
        ['usual', 2],
        ['usual', null],
      ])
    })

    test("keep their ids, 0 too, and the app's next insert does not collide", async () => {
      await db.query(`CREATE TABLE t (id ${SERIAL[db.kind]}, n int)`)
      await load(loose().schema('t', { id: { incrementalId: 0 } }, 3))
      await db.query('INSERT INTO t (n) VALUES (1)')
      expect((await db.query('SELECT id FROM t ORDER BY id')).flat()).toEqual([0, 1, 2, 3])
    })

    test('go on after the ids that are there, where the model calls the field a serial', async () => {
      await createBlog(db)
      await db.query(`INSERT INTO "user" VALUES (5, 'admin')`)
      const mock = loose({ database: { types: { user: { id: 'serial' } } } })
        .schema('user', { id: { incrementalId: 1 }, name: { template: 'user {{id}}' } }, 1)
        .schema('post', { authorId: { hasOne: 'user', get: 'id' } }, 1)
      await load(mock)
      expect(await db.query('SELECT name FROM post JOIN "user" u ON u.id = "authorId"')).toEqual([
        ['user 6'],
      ])
    })

    test.each([1, 10])(
      'without an id follow those with one, in batches of %i',
      async (batchSize) => {
        await db.query(`CREATE TABLE t (id ${SERIAL[db.kind]})`)
        await load(given({ t: [{ id: 1 }, { id: 2 }, {}, {}] }), { batchSize })
        expect((await db.query('SELECT id FROM t ORDER BY id')).flat()).toEqual([1, 2, 3, 4])
      },
    )

    test('may hold more values in a batch than a statement has parameters', async () => {
      const names = Array.from({ length: 80 }, (_, i) => `c${i}`)
      await db.query(`CREATE TABLE t (${names.map((name) => `${name} int`)})`)
      const fields = Object.fromEntries(names.map((name) => [name, { static: 1 }]))
      await load(loose().schema('t', fields, 1000))
      expect(await count(db, 't WHERE c79 = 1')).toBe(1000)
    })
  })

  valueLaws(db)
  storeLaws(db)

  describe('names', () => {
    test('may be mapped, snake_cased, qualified, reserved or full of quotes', async () => {
      await run(
        db,
        'CREATE TABLE other."order" ("select" int, "a""b`c\'?:d" int, html_body_url int)',
        'CREATE TABLE line_item (line1 int)',
        'CREATE TABLE "v1.x; --" (a int)',
      )
      const sale = { select: 1, odd: 2, HTMLBodyUrl: 3, scratch: 4 }
      await load(given({ sale: [sale], lineItem: [{ line1: 5 }], x: [{ a: 6 }] }), {
        snakeCase: true,
        tables: { sale: 'other.order', x: ['v1.x; --'] },
        columns: { sale: { odd: 'a"b`c\'?:d', scratch: false } },
      })
      expect(await db.query('SELECT * FROM other."order", line_item, "v1.x; --"')).toEqual([
        [1, 2, 3, 5, 6],
      ])
    })

    test('of columns match in any case, and may be those of Object', async () => {
      await db.query('CREATE TABLE t (authorid int, "constructor" int DEFAULT 9, "__proto__" int)')
      const rows = JSON.parse('[{"authorId":1,"constructor":2,"__proto__":3},{"authorId":4}]')
      await load(given({ t: rows }))
      expect(
        await db.query('SELECT authorid, "constructor" + 0, "__proto__" + 0 FROM t ORDER BY 1'),
      ).toEqual([
        [1, 2, 3],
        [4, 9, null],
      ])
    })

    test('that are unknown are reported before a row is made', async () => {
      await run(
        db,
        'CREATE TABLE a (n int)',
        'CREATE TABLE users (full_name int, twice int GENERATED ALWAYS AS (full_name * 2) STORED)',
      )
      let made = 0
      const model = (name: string, field: string) =>
        loose()
          .schema('a', { n: () => made++ }, 1)
          .schema(name, { [field]: { static: 1 } }, 1)
      expect(await fail(model('user', 'id'))).toMatchObject({
        code: 'UNKNOWN_TABLE',
        message: expect.stringContaining('has no table "user". Did you mean "users"?'),
      })
      expect(await fail(model('users', 'fullName'))).toMatchObject({
        code: 'UNKNOWN_FIELD',
        entity: 'users',
        path: 'fullName',
        message: expect.stringContaining('snakeCase'),
      })
      expect((await fail(model('users', 'twice'))).message).toContain('computes the column')
      expect(made).toBe(0)
    })

    test('that a function adds to a row are loaded, or reported', async () => {
      await db.query('CREATE TABLE t (a int, late_one int)')
      const adding = (key: string) =>
        loose().schema('t', { a: ({ object }: any) => (object[key] = 2) - 1 }, 1)
      await load(adding('lateOne'), { snakeCase: true })
      expect(await fail(adding('stray'))).toMatchObject({ code: 'UNKNOWN_FIELD', path: 'stray' })
      expect(await db.query('SELECT * FROM t')).toEqual([[1, 2]])
    })
  })

  describe('foreign keys', () => {
    test('may form a NOT NULL cycle, and are enforced afterwards', async () => {
      await createCompany(db)
      expect(await load(company(), { batchSize: 8 })).toEqual({ team: 30, person: 50, badge: 10 })
      expect(await db.query('SELECT * FROM team ORDER BY id')).toEqual(
        company().buildSync().team.map(Object.values),
      )
      await expect(db.query('INSERT INTO team VALUES (99, 99)')).rejects.toThrow(/foreign key/i)
      await load(company(), { truncate: true })
      expect(await count(db, 'person')).toBe(50)
    })

    test('that fail inside a cycle undo the load', async () => {
      await createCompany(db)
      const team = [1, 777].map((lead, i) => ({ id: i + 1, lead }))
      const error = await fail(given({ team, person: [{ id: 1, team: 1 }] }))
      expect(error).toMatchObject({ code: 'DATABASE_FAILED', entity: 'team' })
      expect(error.message).toMatch(/"team".*foreign key.*777/)
      expect(await count(db, 'person')).toBe(0)
      await expect(db.query('INSERT INTO team VALUES (99, 99)')).rejects.toThrow(/foreign key/i)
    })

    test('may point at earlier and later rows of their own table', async () => {
      await db.query(
        'CREATE TABLE t (id int PRIMARY KEY, up int, nxt int NOT NULL, n int DEFAULT 7, FOREIGN KEY (up) REFERENCES t (id), FOREIGN KEY (nxt) REFERENCES t (id))',
      )
      const fields = {
        id: { incrementalId: 0 },
        up: { hasOne: 't', get: 'id' },
        nxt: ({ index }: any) => (index + 11) % 30,
        'index === 12,n': { static: 1 },
      }
      await load(loose().schema('t', fields, 30), { batchSize: 4 })
      expect(await count(db, 't WHERE up < id')).toBe(29)
      expect(await count(db, 't WHERE n = 7')).toBe(29)
    })

    test('that the model does not declare still load, composite ones too', async () => {
      await run(
        db,
        'CREATE TABLE p (a int, b int, PRIMARY KEY (a, b))',
        'CREATE TABLE c (y int, x int, FOREIGN KEY (x, y) REFERENCES p (a, b))',
      )
      const p = [{ a: 1, b: 2 }]
      expect((await fail(given({ c: [{ x: 2, y: 1 }], p }))).message).toMatch(/foreign key/)
      await load(given({ c: [{ x: 1, y: 2 }, { x: 5 }], p }))
      expect(await count(db, 'c')).toBe(2)
    })
  })

  describe('the transaction', () => {
    test("is undone by a refused row, and the error has the table and the database's reason", async () => {
      await createBlog(db)
      const mock = blog().schema('post', { id: { static: 99 }, authorId: { static: 777 } }, 1)
      const error = await fail(mock.schema('user', {}, 0), { batchSize: 5 })
      expect(error).toMatchObject({ code: 'DATABASE_FAILED', entity: 'post' })
      expect(error.message).toMatch(/^post: Could not load "post": .*foreign key/i)
      expect(await count(db, '"user"')).toBe(0)
    })

    test('is undone by a failing field or an abort, truncate included', async () => {
      await createBlog(db)
      await load(blog(3))
      const failing = blog().schema('post', { id: () => JSON.parse('{') }, 1)
      expect((await fail(failing, { truncate: true })).code).toBe('FIELD_FAILED')
      for (const after of [5, 60]) {
        const stop = new AbortController()
        const onProgress = ({ rows }: any) => rows >= after && stop.abort()
        const options = { truncate: true, batchSize: 5, signal: stop.signal, onProgress }
        expect((await fail(blog(), options)).code).toBe('ABORTED')
      }
      await db.query(`INSERT INTO "user" (name) VALUES ('next')`)
      expect([await count(db, '"user"'), await count(db, 'post')]).toEqual([4, 6])
    })

    test('names the CHECK that refused a row, and fill as the cure', async () => {
      await db.query('CREATE TABLE t (n int, CONSTRAINT small CHECK (n < 5))')
      const { message } = await fail(given({ t: [{ n: 7 }] }))
      expect(message).toMatch(/The rule is CHECK \(+["`]?n["`]? < 5\)+\..*mockweave fill/)
    })

    test("nests in the caller's, which decides", async () => {
      await createCompany(db)
      await createBlog(db)
      for (const [end, users, teams] of [
        ['ROLLBACK', 0, 0],
        ['COMMIT', 1, 30],
      ] as const) {
        await run(db, 'BEGIN', `INSERT INTO "user" VALUES (1, 'mine')`)
        expect((await fail(blog())).entity).toBe('user')
        await fail(given({ team: [{ id: 1, lead: 7 }], person: [] }))
        await load(company())
        expect(await count(db, 'team')).toBe(30)
        if (db.kind !== 'postgres')
          await expect(db.query('INSERT INTO team VALUES (99, 99)')).rejects.toThrow(/foreign key/i)
        await db.query(end)
        expect([await count(db, '"user"'), await count(db, 'team')]).toEqual([users, teams])
      }
    })

    test('is its own for each of two loads at once on one client', async () => {
      await createCompany(db)
      await createBlog(db)
      await Promise.all([fail(given({ user: [{ id: 1, name: null }] })), load(company())])
      expect(await count(db, 'team')).toBe(30)
    })
  })

  describe('truncate', () => {
    test('is the only way that rows are deleted, and spares other tables', async () => {
      await createBlog(db)
      await run(db, 'CREATE TABLE note (n int)', 'INSERT INTO note VALUES (1)')
      await load(blog(5))
      expect((await fail(blog(2))).message).toMatch(/earlier load, use truncate \(--truncate\)\.$/)
      expect(await count(db, 'post')).toBe(10)
      await load(blog(2), { truncate: true })
      expect([await count(db, 'post'), await count(db, 'note')]).toEqual([4, 1])
    })

    test('is not offered for a key that the model itself repeats', async () => {
      await db.query('CREATE TABLE t (id int PRIMARY KEY)')
      for (const truncate of [true, false]) {
        const error = await fail(given({ t: [{ id: 1 }, { id: 1 }] }), { truncate })
        expect(error.message).toMatch(/\. Make the field unique\.$/)
      }
    })

    test.skipIf(db.kind === 'mysql')(
      'is not offered for a partial index on an empty table',
      async () => {
        await run(
          db,
          'CREATE TABLE t (a int, b int)',
          'CREATE UNIQUE INDEX one ON t (a) WHERE b > 0',
        )
        const { message } = await fail(given({ t: [1, 2].map((b) => ({ a: 1, b })) }))
        expect(message).toMatch(/The rule is UNIQUE \(a\) WHERE \(?b > 0/)
        expect(message).not.toContain('truncate')
      },
    )

    test('of a view is refused where it would cascade from the table under it', async () => {
      await run(
        db,
        'CREATE TABLE p (id int PRIMARY KEY)',
        'CREATE TABLE c (p int, FOREIGN KEY (p) REFERENCES p (id) ON DELETE CASCADE)',
        'CREATE VIEW v AS SELECT * FROM p',
        'CREATE VIEW w AS SELECT * FROM v',
        'INSERT INTO p VALUES (1)',
        'INSERT INTO c VALUES (1)',
      )
      expect((await fail(given({ w: [] }), { truncate: true })).message).toContain(
        'cannot truncate "w"',
      )
      expect(await count(db, 'c')).toBe(1)
    })

    test('empties a table whose rows refer to each other in a ring', async () => {
      await db.query(
        'CREATE TABLE t (id int PRIMARY KEY, nxt int NOT NULL UNIQUE, FOREIGN KEY (nxt) REFERENCES t (id))',
      )
      const ring = (size: number) =>
        given({ t: Array.from({ length: size }, (_, id) => ({ id, nxt: (id + 1) % size })) })
      for (const size of [5, 1, 3]) await load(ring(size), { truncate: true })
      expect(await count(db, 't')).toBe(3)
    })

    test('is refused while it would cascade to another table', async () => {
      await createBlog(db)
      await db.query(
        'CREATE TABLE audit (u int, FOREIGN KEY (u) REFERENCES "user" (id) ON DELETE CASCADE)',
      )
      await load(blog(5))
      await db.query('INSERT INTO audit VALUES (NULL)')
      await load(blog(3), { truncate: true })
      await db.query('INSERT INTO audit VALUES (1)')
      expect((await fail(blog(2), { truncate: true })).message).toMatch(/truncate "user".*audit/)
      expect([await count(db, '"user"'), await count(db, 'audit')]).toEqual([3, 2])
    })

    test.skipIf(db.kind === 'mysql')('starts ids again', async () => {
      await createBlog(db)
      await load(blog(5))
      await load(given({ user: [{ name: 'a' }], post: [] }), { truncate: true })
      expect(await db.query('SELECT id FROM "user"')).toEqual([[1]])
    })
  })
}
