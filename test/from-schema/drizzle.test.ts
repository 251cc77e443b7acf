import * as my from 'drizzle-orm/mysql-core'
import * as pg from 'drizzle-orm/pg-core'
import * as lite from 'drizzle-orm/sqlite-core'
import { createSelectSchema } from 'drizzle-zod'
import { describe, expect, it } from 'vitest'
import { fromSchema, mocker } from '../../src/full'
import { factories } from '../../src/testing'
import { rowsOf } from './support'

const [DAY, CLOCK] = [/^\d{4}-\d\d-\d\d$/, /^\d\d:\d\d:\d\d$/]
const unlike = (rows: any[], forms: Record<string, RegExp>) =>
  rows.flatMap((row) =>
    Object.entries(forms)
      .filter(([key, form]) => !form.test(row[key]))
      .map(([key]) => [key, row[key]]),
  )

const shops = pg.pgTable('shops', {
  id: pg.serial().primaryKey(),
  city: pg.text().notNull(),
  lat: pg.numeric({ precision: 9, scale: 6 }).notNull(),
  balance: pg.numeric({ precision: 10, scale: 2 }).notNull(),
  day: pg.date().notNull(),
  startTime: pg.time().notNull(),
  endTime: pg.time().notNull(),
  lastSeen: pg.timestamp({ mode: 'string' }).notNull(),
})

it.each<[string, any]>([
  ['a table', shops],
  ['drizzle-zod', createSelectSchema(shops)],
])('writes decimals and times as text, from %s', (_, source) => {
  const rows = rowsOf(source, 200)
  const forms = {
    balance: /^\d+\.\d\d$/,
    day: DAY,
    startTime: CLOCK,
    lastSeen: /^20\d\d-.{6}\d\d:/,
  }
  expect(unlike(rows, forms)).toEqual([])
  expect(rows.filter((row) => row.endTime <= row.startTime)).toEqual([])
  const latitudes = new Map(rows.map(({ city, lat }) => [city, +lat]))
  expect(latitudes.size).toBeLessThan(rows.length)
  expect(rows.filter(({ city, lat }) => !(Math.abs(lat - latitudes.get(city)!) < 1))).toEqual([])
})

describe('a Drizzle table', () => {
  it('needs no telling names, and keeps unique columns so', () => {
    const table = my.mysqlTable('t', {
      a: my.decimal({ precision: 3, scale: 2, unsigned: true }).notNull(),
      b: my.datetime({ mode: 'string' }).notNull(),
      c: my.time().notNull(),
      d: my.tinyint().notNull().unique(),
      e: my.mysqlEnum(['x', 'y']).notNull(),
      f: my.year().notNull(),
    })
    const rows = rowsOf(table, 100)
    const b = /^[\d-]{10} [\d:]{8}$/
    expect(unlike(rows, { a: /^\d\.\d\d$/, b, c: CLOCK, e: /^[xy]$/, f: /^[12]\d{3}$/ })).toEqual(
      [],
    )
    expect(new Set(rows.map(({ d }) => d)).size).toBe(100)
    expect(rows.filter(({ d }) => Math.abs(d) > 127)).toEqual([])
  })

  it("follows SQLite's modes", () => {
    const table = lite.sqliteTable('t', {
      a: lite.integer({ mode: 'boolean' }).notNull(),
      b: lite.integer({ mode: 'timestamp' }).notNull(),
      c: lite.text({ mode: 'json' }).notNull(),
      d: lite.real().notNull(),
    })
    const [a, b, c, d] = [Boolean, Date, Object, Number].map((type) => expect.any(type))
    expect(rowsOf(table, 1)).toEqual([{ a, b, c, d }])
  })

  it("leaves a factory's text as it is", () => {
    const f = factories(mocker({ seed: 1 }).schema('shops', fromSchema(shops)))
    const given = { balance: '5', lastSeen: '2020-01-01 10:00:00' }
    expect(f.shops.build(given)).toMatchObject(given)
  })

  it('asks for a descriptor of a custom type', () => {
    const table = pg.pgTable('t', { path: pg.customType({ dataType: () => 'ltree' })() })
    expect(() => fromSchema(table)).toThrow('"path", a column of type ltree. Give it a descriptor')
    expect(rowsOf(table, 1, { path: { static: 'a.b' } })).toEqual([{ path: 'a.b' }])
  })
})
