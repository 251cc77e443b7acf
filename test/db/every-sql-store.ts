import { describe, expect, test } from 'vitest'
import { loose } from '../support'
import { count, SERIAL, type Database } from './databases'

/** The single rows that factories save, delete and read through an SQL adapter. */
export function storeLaws(db: Database) {
  const time = { postgres: 'timestamptz', mysql: 'datetime(3)', sqlite: 'datetime' }[db.kind]

  describe('the store', () => {
    test("gives a row back with what the database made, under the model's names", async () => {
      await db.query(
        `CREATE TABLE users (id ${SERIAL[db.kind]}, full_name text, made_at ${time}, is_new boolean,
          plan_code varchar(9) DEFAULT 'basic', doc json, big bigint)`,
      )
      const database = {
        columns: { user: { name: 'full_name' } },
        values: { user: { planCode: { BASIC: 'basic' } } },
      }
      const adapter = db.adapter({ snakeCase: true, tables: { user: 'users' } })
      const store = adapter.store(loose({ database }))
      const row = {
        name: "O'Neil \\",
        madeAt: new Date(1e12),
        isNew: true,
        doc: { a: [1] },
        big: 5,
      }
      const first = await store.insert('user', { id: 7, ...row })
      const second = await store.insert('user', row)
      expect(second).toEqual({ id: 8, planCode: 'BASIC', ...row })
      expect(await store.read('user')).toEqual([first, second])
      await store.remove('user', first)
      await store.remove('user', first)
      expect(await store.read('user', ['name', 'id'])).toEqual([{ name: row.name, id: 8 }])
    })

    test('finds a row whose key is a default of the database', async () => {
      const made = {
        postgres: 'uuid DEFAULT gen_random_uuid()',
        mysql: 'binary(16) DEFAULT (unhex(replace(uuid(), "-", "")))'.replaceAll('"', "'"),
        sqlite: 'text DEFAULT (hex(randomblob(8)))',
      }[db.kind]
      await db.query(`CREATE TABLE t (id ${made} PRIMARY KEY)`)
      const store = db.adapter().store(loose())
      const [first, second] = [await store.insert('t', {}), await store.insert('t', {})]
      await store.remove('t', first)
      expect(await store.read('t')).toEqual([second])
    })

    test('names the table of a refused row, and deletes nothing without a key', async () => {
      await db.query('CREATE TABLE t (n int, CONSTRAINT small CHECK (n < 5))')
      const store = db.adapter().store(loose())
      await expect(store.insert('t', { n: 9 })).rejects.toThrow(/insert into "t".*n["`]? < 5/)
      const row = await store.insert('t', { n: 1 })
      await expect(store.remove('t', row)).rejects.toThrow('no primary key')
      expect(await count(db, 't')).toBe(1)
    })
  })
}
