import { PGlite } from '@electric-sql/pglite'
import { insert, postgres } from 'mockweave/db'
import { afterAll, expect, test } from 'vitest'
import { blog, count, createBlog, RESET_POSTGRES, run, type Database } from './databases'
import { postgresLaws } from './every-postgres'

const client = new PGlite()
const db: Database = {
  kind: 'postgres',
  adapter: (options) => postgres(client, options),
  query: async (sql) => (await client.query<any[]>(sql, [], { rowMode: 'array' })).rows,
  reset: () => run(db, ...RESET_POSTGRES),
}
afterAll(() => client.close())

postgresLaws(db)

test("takes PGlite's transaction object", async () => {
  await createBlog(db)
  await client.transaction(async (transaction) => {
    expect(await insert(blog(), postgres(transaction))).toEqual({ user: 20, post: 40 })
    await transaction.rollback()
  })
  expect(await count(db, 'post')).toBe(0)
})
