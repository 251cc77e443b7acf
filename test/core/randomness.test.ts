import { faker } from '@faker-js/faker/locale/en'
import { afterEach, expect, test, vi } from 'vitest'
import { descriptors } from '../../src/core/descriptors'
import { evenly, loose, misfit, rowsOf, valuesOf } from '../support'

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

const die = { int: { max: 7 } }
const N = 20_000
const independent = (a: number[], b: number[]) =>
  misfit(
    a.map((value, i) => value * 8 + b[i]),
    evenly(64),
  )

test('fields with near names are independent', () => {
  const rows = rowsOf({ a: die, b: die, aa: die, c: { a: die } }, N)
  const columns = [
    rows.map((r) => r.a),
    rows.map((r) => r.b),
    rows.map((r) => r.aa),
    rows.map((r) => r.c.a),
  ]
  for (let i = 1; i < columns.length; i++)
    expect(independent(columns[0], columns[i])).toBeLessThan(4)
})

test.each([1, 2, 256, 4096])('rows %i apart are independent', (gap) => {
  const values = valuesOf(die, N + gap)
  expect(independent(values.slice(0, N), values.slice(gap))).toBeLessThan(4)
})

test('array items are independent, of each other and of the next row', () => {
  const lists = valuesOf([{ ...die, length: 2, fixedLength: true }], N + 1)
  const item = (i, shift = 0) => lists.slice(shift, N + shift).map((list) => list[i])
  expect(independent(item(0), item(1))).toBeLessThan(4)
  expect(independent(item(1), item(0, 1))).toBeLessThan(4)
})

test('numbers drawn in turn by one field are independent', () => {
  const pairs = valuesOf(({ random }) => Math.floor(random() * 8) * 8 + Math.floor(random() * 8), N)
  expect(misfit(pairs, evenly(64))).toBeLessThan(4)
})

test('neighbouring seeds are independent, row by row and in their first rows', () => {
  expect(independent(valuesOf(die, N, 1), valuesOf(die, N, 2))).toBeLessThan(4)
  const firsts = Array.from({ length: 3001 }, (_, seed) => valuesOf(die, 1, seed)[0])
  expect(independent(firsts.slice(1), firsts.slice(0, -1))).toBeLessThan(4)
})

test('every order of a unique field is as likely', () => {
  const orders = Array.from({ length: 2400 }, (_, seed) =>
    valuesOf({ int: { max: 3 }, unique: true }, 4, seed).join(''),
  )
  const kinds = [...new Set(orders)]
  expect(
    misfit(
      orders.map((order) => kinds.indexOf(order)),
      evenly(24),
    ),
  ).toBeLessThan(4)
})

test('without a seed every build differs', () => {
  const build = () => loose().schema('a', { uuid: true }, 1).buildSync()
  expect(build()).not.toEqual(build())
})

test('a seeded date is the same tomorrow in another time zone', () => {
  const schema = {
    past: { faker: 'date.past()' },
    birth: { faker: 'date.birthdate' },
    own: { date: true },
  }
  const build = () =>
    loose({ seed: 1 }).addGenerator('faker', faker).schema('a', schema, 5).buildSync()
  const today = build()
  vi.useFakeTimers({ now: Date.now() + 400 * 86_400_000 })
  vi.stubEnv('TZ', 'Pacific/Auckland')
  expect(build()).toEqual(today)
})

// These values are a promise to users. A failure here means the change is wrong, not the snapshot.
const guarded = {
  bool: { bool: 0.5 },
  children: { children: 'child', by: 'of', get: 'n' },
  cycle: { cycle: [1, 2] },
  date: { date: { format: 'iso' } },
  db: { db: 'user[1].n' },
  eval: { eval: 'random()' },
  float: { plain: { float: { max: 9 } }, rounded: { float: { max: 9, precision: 2 } } },
  function: ({ random }) => [random(), random()],
  hasMany: {
    any: { hasMany: 'user', get: 'id', max: 4 },
    sample: { hasMany: 'user', get: 'id', max: 4, unique: true },
    skewed: { hasMany: 'user', get: 'id', amount: 3, unique: true, distribution: { zipf: 1 } },
  },
  hasOne: {
    any: { hasOne: 'user', get: 'id' },
    unique: { hasOne: 'user', get: 'id', unique: true },
    own: { hasOne: 'row', get: 'id' },
  },
  incrementalId: { incrementalId: 5 },
  int: {
    plain: { int: { max: 999 } },
    unique: { int: { max: 999 }, unique: true },
    normal: { int: { max: 999 }, distribution: { normal: { mean: 500, sd: 50 } } },
    exponential: { int: { max: 999 }, distribution: { exponential: { base: 10 } } },
    zipf: { int: { max: 999 }, distribution: { zipf: 1 } },
    gaps: { int: { max: 999 }, nullable: 0.4, optional: 0.3 },
    pool: { int: { max: 999 }, pool: 2 },
    list: [{ int: { max: 3 }, unique: true, length: 4 }],
  },
  oneOf: { oneOf: [{ int: { max: 9 } }, { bool: true }] },
  parent: { parent: 'n' },
  record: { record: { key: { values: ['a', 'b', 'c'] }, value: die, length: 2 } },
  sequence: { sequence: 1 },
  self: { self: 'id' },
  static: { static: 1 },
  template: { template: '#{{id}}' },
  uuid: { uuid: true },
  values: { even: { values: [...'abcdef'] }, weighted: { values: [...'abc'], weights: [1, 2, 3] } },
}

test.each(Object.keys(descriptors))('the seeded values of %s never change', (name) => {
  expect(guarded).toHaveProperty(name)
  const id = { incrementalId: 1 }
  const db = loose({ seed: 42 })
    .schema('user', { id, n: die }, 6)
    .schema('row', { id, field: guarded[name] }, { per: 'user' })
    .schema(
      'child',
      { of: { parent: 'id' }, n: die },
      { per: 'row', max: 3, unique: [['of', 'n']] },
    )
    .buildSync()
  expect(db.row.map((row) => JSON.stringify(row.field))).toMatchSnapshot()
})

const start = { date: { from: '-1y', to: '-30d' } }
const ruled = {
  after: { date: { after: 'start' } },
  before: { date: { before: 'start' } },
  within: { date: { after: 'start', within: { min: '1h', max: '2d' }, format: 'day' } },
  bounds: { n: { int: { min: 'id', max: 99 } }, x: { float: { max: 'id', precision: 3 } } },
  sorted: {
    even: { int: { max: 999 }, sorted: true },
    normal: { float: { max: 1 }, sorted: true, distribution: { normal: { mean: 0.5, sd: 0.1 } } },
    bounded: { date: { after: 'start', to: '+1y' }, sorted: true },
  },
  operators: {
    one: { hasOne: 'user', get: 'id', where: { n: { lte: { self: 'id' } } }, nullable: 0.01 },
    two: { hasOne: 'user', get: 'id', where: { id: { not: { self: 'id' } }, n: { gt: 1 } } },
    many: { hasMany: 'user', get: 'id', max: 3, where: { id: { gte: { self: 'id' } } } },
  },
  sequence: { k: { bool: true }, n: { sequence: 1, by: 'field.k' } },
}

test.each(Object.keys(ruled))('the seeded values of the rule %s never change', (name) => {
  const id = { incrementalId: 1 }
  const db = loose({ seed: 42 })
    .schema('user', { id, n: die }, 6)
    .schema('row', { id, start, field: ruled[name] }, 5)
    .buildSync()
  expect(db.row.map((row) => JSON.stringify(row.field))).toMatchSnapshot()
})
