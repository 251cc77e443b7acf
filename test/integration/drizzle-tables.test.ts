import { sql } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import { drizzle } from 'drizzle-orm/pglite'
import { expect, it } from 'vitest'
import { rowsOf } from '../from-schema/support'

const columns = [
  pg.smallint(),
  pg.bigint({ mode: 'bigint' }),
  pg.bigint({ mode: 'number' }),
  pg.numeric(),
  pg.numeric({ precision: 2 }),
  pg.numeric({ precision: 3, scale: 3 }),
  pg.numeric({ precision: 3, scale: 1, mode: 'number' }),
  pg.numeric({ precision: 20, mode: 'bigint' }),
  pg.numeric({ precision: 4, scale: 2 }).array(),
  pg.real(),
  pg.doublePrecision(),
  pg.boolean(),
  pg.char(),
  pg.varchar({ length: 5 }).unique(),
  pg.text({ enum: ['a', 'b'] }).array(),
  pg.uuid(),
  pg.date(),
  pg.date({ mode: 'date' }),
  pg.time(),
  pg.time({ withTimezone: true }),
  pg.timestamp(),
  pg.timestamp({ mode: 'string' }),
  pg.timestamp({ mode: 'string', precision: 3, withTimezone: true }),
  pg.interval(),
  pg.inet(),
  pg.cidr(),
  pg.macaddr(),
  pg.macaddr8(),
  pg.bit({ dimensions: 4 }),
  pg.jsonb(),
]

it('makes rows of a Drizzle table that PostgreSQL takes, whatever the columns are called', async () => {
  const table = pg.pgTable('t', Object.fromEntries(columns.map((it, i) => [`c${i}`, it])))
  const definitions = pg
    .getTableConfig(table)
    .columns.map((it) => `${it.name} ${it.getSQLType()} ${it.isUnique ? 'unique' : ''}`)
  const db = drizzle()
  try {
    await db.execute(sql.raw(`create table t (${definitions})`))
    await db.insert(table).values(rowsOf(table, 100))
    expect(await db.$count(table)).toBe(100)
  } finally {
    await db.$client.close()
  }
})
