import { expect } from 'vitest'
import { formatTables } from '../../src/files/formats/format-tables'
import { describeModel } from '../../src/core/rows/describe'
import { blog, company, count, createBlog, createCompany, given, run } from '../db/databases'
import type { Database } from '../db/databases'
import { loose } from '../support'
import { AWKWARD } from '../db/every-sql-value'

/** Loads the `sql` format's output with the server's own command-line client, and checks the rows. */
export async function expectSqlFormatToLoad(db: Database, runScript: (script: string) => void) {
  await createBlog(db)
  await createCompany(db)
  await run(db, `CREATE TABLE note (id int, "text" text, doc json, n int DEFAULT 7)`)
  const notes = AWKWARD.map((text, id) => ({ id, text, doc: { text }, ...(id % 2 && { n: id }) }))
  await run(
    db,
    `CREATE TABLE typed (word json, list ${db.kind === 'postgres' ? 'text[]' : 'json'})`,
  )
  const types = { typed: { word: 'json', list: 'array' } }
  const typed = loose({ database: { types } }).seed('typed', [{ word: 'a"b', list: ['c,d', '\\'] }])
  for (const mock of [blog(1500), company(), given({ note: notes }), typed]) {
    const tables = describeModel(mock)
    runScript(formatTables(mock.buildSync(), tables, { format: 'sql', dialect: db.kind }).text)
  }

  await db.query(`INSERT INTO "user" (name) VALUES ('next')`)
  expect(await db.query('SELECT max(id) FROM "user"')).toEqual([[1501]])
  expect([await count(db, 'post'), await count(db, 'person')]).toEqual([3000, 50])
  expect(await db.adapter().store(typed).read('typed')).toEqual(typed.DB.typed)
  const rows = await db.query(`SELECT "text", concat('', doc, ''), n FROM note ORDER BY id`)
  const parsed = (doc: unknown) => (typeof doc === 'string' ? JSON.parse(doc) : doc)
  expect(rows.map(([text, doc, n]) => [text, parsed(doc), n])).toEqual(
    notes.map(({ text, doc, n = 7 }) => [text, doc, n]),
  )
}
