import { insert, sqlite } from 'mockweave/db'
import { describe, expect, test } from 'vitest'
import { loose } from '../support'
import { company, count, createCompany, failedLoad, given, run, type Database } from './databases'
import { sqlLaws } from './every-sql-database'

/** What must hold on SQLite, through any driver. */
export function sqliteLaws(open: () => any, rowsOf: (client: any, sql: string) => any[][]) {
  let client: any
  const db: Database = {
    kind: 'sqlite',
    adapter: (options) => sqlite(client, options),
    query: async (sql) => rowsOf(client, sql),
    async reset() {
      client?.close()
      client = open()
      client.exec(`PRAGMA foreign_keys = ON; ATTACH ':memory:' AS other`)
    },
  }
  sqlLaws(db)

  describe('SQLite', () => {
    test('keeps the type of each value in a column that has none', async () => {
      await db.query('CREATE TABLE t (v)')
      const values = [1, 2 ** 40, 1.5, '1', true, 'a\0b']
      await insert(given({ t: values.map((v) => ({ v })) }), db.adapter())
      expect((await db.query(`SELECT typeof(v) || ' ' || hex(v) FROM t`)).flat()).toEqual([
        'integer 31',
        'integer 31303939353131363237373736',
        'real 312E35',
        'text 31',
        'integer 31',
        'text 610062',
      ])
    })

    test('stores dates in the form that is asked for, and warns where it has to guess', async () => {
      await db.query('CREATE TABLE t (n integer, at datetime, word text)')
      const date = new Date('2024-01-02T03:04:05.678Z')
      const [iso, ms, seconds] = [date.toISOString(), 1704164645678, 1704164645]
      const warnings: string[] = []
      const model = (types = {}) =>
        loose({ onWarning: (text: string) => warnings.push(text), database: { types } }).seed('t', [
          { n: date, at: date, word: date },
        ])
      for (const dates of ['iso', 'ms', 'seconds']) await insert(model(), db.adapter({ dates }))
      await insert(model({ t: { n: 'seconds', at: 'ms' } }), db.adapter())
      expect(warnings).toEqual([])
      await insert(model(), db.adapter())
      expect(warnings).toEqual([expect.stringContaining('Drizzle')])
      expect(await db.query('SELECT * FROM t')).toEqual([
        [iso, iso, iso],
        [ms, ms, iso],
        [seconds, seconds, iso],
        [seconds, ms, iso],
        [ms, iso, iso],
      ])
    })

    test('refuses NaN and an integer past 64 bits', async () => {
      await db.query('CREATE TABLE t (v int)')
      for (const v of [NaN, 2n ** 63n])
        expect((await failedLoad(given({ t: [{ v }] }), db.adapter())).path).toBe('v')
    })

    test("does not let a table's ON CONFLICT REPLACE delete a row", async () => {
      await run(
        db,
        'CREATE TABLE t (id int UNIQUE ON CONFLICT REPLACE, n)',
        'INSERT INTO t VALUES (1, 1)',
      )
      await failedLoad(given({ t: [{ id: 1, n: 2 }] }), db.adapter())
      expect(await db.query('SELECT n FROM t')).toEqual([[1]])
    })

    test('leaves the schema as it was, and is not put off by older orphans', async () => {
      await createCompany(db)
      const schema = await db.query('SELECT * FROM sqlite_master')
      await run(
        db,
        'PRAGMA foreign_keys = OFF',
        'INSERT INTO team VALUES (99, 99)',
        'PRAGMA foreign_keys = ON',
      )
      await insert(company(), db.adapter())
      expect(await count(db, 'team')).toBe(31)
      expect(await db.query('SELECT * FROM sqlite_master')).toEqual(schema)
    })

    test('checks a key that names no column', async () => {
      await db.query('CREATE TABLE Node (id integer PRIMARY KEY, up REFERENCES NODE)')
      const error = await failedLoad(given({ node: [{ id: 1, up: 2 }] }), db.adapter())
      expect(error.message).toContain('(up) = (2) has no row')
    })
  })
}
