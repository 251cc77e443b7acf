import { faker } from '@faker-js/faker/locale/en'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { distinct, failureOf, loose, rowsOf, share, valuesOf } from '../support'

afterEach(() => vi.unstubAllEnvs())

test('int includes both ends', () => {
  expect(new Set(valuesOf({ int: { min: -1, max: 2 } }, 200))).toEqual(new Set([-1, 0, 1, 2]))
})

test('float keeps to its range and decimal places', () => {
  expect(new Set(valuesOf({ float: { min: 0.07, max: 0.104, precision: 2 } }, 200))).toEqual(
    new Set([0.07, 0.08, 0.09, 0.1]),
  )
  expect(
    share(valuesOf({ float: { min: 2, max: 4 } }, 4000), (n) => n >= 2 && n < 2.5),
  ).toBeCloseTo(0.25, 1)
})

test.each([
  [true, 0.5],
  [0.1, 0.1],
  [0, 0],
  [1, 1],
])('bool: %j is true for %d', (bool, expected) => {
  expect(share(valuesOf({ bool }, 20_000), (value) => value === true)).toBeCloseTo(expected, 1.7)
})

describe('date', () => {
  const at = (format?: string) =>
    valuesOf({ date: { from: '2024-03-01T10:30', to: '2024-03-01T10:30Z', format } })[0]

  test('has five forms, and reads text without an offset as UTC', () => {
    vi.stubEnv('TZ', 'America/St_Johns')
    expect(['iso', 'day', 'epoch', 'local', undefined].map(at)).toEqual([
      '2024-03-01T10:30:00.000Z',
      '2024-03-01',
      1_709_289_000_000,
      '2024-03-01T07:00:00.000-03:30',
      new Date(1_709_289_000_000),
    ])
  })

  test('is in the year before the reference date by default', () => {
    const years = valuesOf({ date: true }, 200).map((date) => date.getUTCFullYear())
    expect(new Set(years)).toEqual(new Set([2024]))
  })

  test('"now" is the reference date', () => {
    const db = loose({ refDate: '2030-05-05' }).schema('a', { date: 'now' }, 1).buildSync()
    expect(db.a).toEqual([new Date('2030-05-05')])
  })

  test('days include both ends', () => {
    const days = valuesOf({ date: { from: '2024-02-28', to: '2024-03-01', format: 'day' } }, 60)
    expect(new Set(days)).toEqual(new Set(['2024-02-28', '2024-02-29', '2024-03-01']))
  })
})

test('uuid is version 4', () => {
  const ids = valuesOf({ uuid: true }, 2000)
  expect(
    ids.filter(
      (id) => !/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(id),
    ),
  ).toEqual([])
  expect(distinct(ids)).toBe(2000)
})

test('template writes dates in UTC, objects as JSON and gaps as nothing', () => {
  const [row] = rowsOf({
    at: { date: 'now' },
    a: { static: [1] },
    no: { static: null },
    text: { template: '{{ at }} {{a}} {{a[0]}}<{{no}}>' },
  })
  expect(row.text).toBe('2025-01-01T00:00:00.000Z [1] 1<>')
})

test('template writes an object that is text in JSON without quotes', () => {
  const [row] = rowsOf({ id: () => ({ toJSON: () => 'a"1' }), path: { template: '/{{id}}' } })
  expect(row.path).toBe('/a"1')
})

test('cycle goes by row, or by item in an array', () => {
  expect(valuesOf({ cycle: ['a', 'b'] }, 3)).toEqual(['a', 'b', 'a'])
  expect(valuesOf([{ cycle: [1, 2], length: 3, fixedLength: true }], 2)[1]).toEqual([1, 2, 1])
})

test('oneOf picks among schemas by weight', () => {
  const values = valuesOf({ oneOf: [{ a: { static: 1 } }, () => 'b'], weights: [3, 1] }, 8000)
  expect(share(values, (value) => value.a === 1)).toBeCloseTo(0.75, 1.5)
  expect(share(values, (value) => value === 'b')).toBeCloseTo(0.25, 1.5)
})

test('record has as many different keys as its length', () => {
  const records = valuesOf(
    {
      record: { key: { values: ['a', 'b', '__proto__'] }, value: { n: { static: 1 } }, length: 3 },
    },
    20,
  )
  for (const record of records) expect(Object.keys(record).sort()).toEqual(['__proto__', 'a', 'b'])
  expect(records[0].a).toEqual({ n: 1 })
  expect(records[0].n).toBeUndefined()
})

test('weights 999 and 1 give the second about once in 1,000, at any scale', () => {
  for (const weights of [
    [999, 1],
    [999e-300, 1e-300],
    [999e305, 1e305],
  ]) {
    const rare = valuesOf({ values: ['a', 'b'], weights }, 100_000).filter((value) => value === 'b')
    expect(rare.length).toBeGreaterThan(70)
    expect(rare.length).toBeLessThan(130)
  }
})

test('nullable and optional leave gaps, and move no other value', () => {
  const int = { max: 1e9 }
  const whole = valuesOf({ int }, 5000)
  const rows = rowsOf({ field: { int, nullable: 0.25, optional: 0.2 } }, 5000)
  expect(share(rows, (row) => !('field' in row))).toBeCloseTo(0.2, 1.5)
  expect(share(rows, (row) => row.field === null)).toBeCloseTo(0.2, 1.5)
  expect(rows.filter((row, i) => row.field != null && row.field !== whole[i])).toEqual([])
})

test('pool makes only that many values', () => {
  const make = vi.fn(function (this: any) {
    return this.random()
  })
  expect(distinct(valuesOf({ function: make, pool: 5 }, 300))).toBe(5)
  expect(make).toHaveBeenCalledTimes(5)
  expect(distinct(valuesOf({ a: { uuid: true }, pool: 1 }, 20))).toBe(1)
})

describe('unique', () => {
  test.each([
    [{ int: { min: 1, max: 5000 } }, 5000],
    [{ int: { min: 1, max: 300 }, distribution: { zipf: 2 } }, 300],
    [{ values: [1, 1, 2, 3], weights: [1, 1, 1, 1e-9] }, 3],
    [{ float: { max: 1, precision: 2 } }, 101],
    [{ date: { from: '2024-01-01', to: '2024-12-31', format: 'day' } }, 366],
    [{ uuid: true, pool: 7 }, 7],
  ])('fills all of %j, and refuses one more up front', (field, size) => {
    expect(distinct(valuesOf({ ...field, unique: true }, size))).toBe(size)
    const error = failureOf(() => valuesOf({ ...field, unique: true }, size + 1))
    expect(error).toMatchObject({ code: 'NOT_ENOUGH_VALUES', path: 'field', row: undefined })
    expect(error.message).toMatch(new RegExp(`${size + 1}.*${size}`))
  })

  test('holds for 100,000 faker e-mails', () => {
    const { user } = loose({ seed: 1 })
      .addGenerator('faker', faker)
      .schema('user', { faker: 'internet.email', unique: true }, 100_000)
      .buildSync()
    expect(new Set(user).size).toBe(100_000)
  })

  test('counts preloaded rows, earlier builds and every conditional form of the field', () => {
    const n = { int: { min: 1, max: 9 }, unique: true }
    const mock = loose()
      .seed('a', [{ n: 4 }])
      .schema('a', { 'index % 2,n': n, '!(index % 2),n': n }, 4)
    mock.buildSync()
    expect(distinct(mock.buildSync().a)).toBe(9)
    expect(failureOf(() => mock.buildSync()).code).toBe('NOT_ENOUGH_VALUES')
  })

  test('holds for a virtual field over two builds, and ignores virtual fields inside a value', () => {
    const mock = loose({ seed: 1 }).schema(
      'a',
      { n: { int: { max: 5 }, unique: true, virtual: true }, copy: { self: 'n' } },
      3,
    )
    mock.buildSync()
    expect(distinct(mock.buildSync().a)).toBe(6)
    expect(
      distinct(
        valuesOf({ a: { int: { max: 7 } }, v: { uuid: true, virtual: true }, unique: true }, 8),
      ),
    ).toBe(8)
  })

  test('compares objects by value, and gives up rather than repeat', () => {
    const pair = { a: { bool: true }, b: { bool: true }, unique: true }
    expect(distinct(valuesOf(pair, 4))).toBe(4)
    expect(failureOf(() => valuesOf(pair, 5))).toMatchObject({ code: 'NOT_ENOUGH_VALUES', row: 4 })
  })

  test('in an array is over that array, and limits its length', () => {
    const lists = valuesOf([{ values: [1, 2, 3], unique: true, length: 9 }], 200)
    expect(lists.filter((list) => distinct(list) !== list.length)).toEqual([])
    expect(distinct(lists)).toBe(3 + 6 + 6)
    const error = failureOf(() =>
      valuesOf([{ values: [1, 2], unique: true, length: 3, fixedLength: true }]),
    )
    expect(error.code).toBe('NOT_ENOUGH_VALUES')
  })

  test('gives null once a nullable field has used every value', () => {
    const values = valuesOf({ values: [1, 2], unique: true, nullable: 0.1 }, 20)
    expect(values.filter((value) => value !== null).sort()).toEqual([1, 2])
  })
})

test.each([
  ['0000-01-01', '0120-01-01'],
  ['1969-12-30', '1970-01-02'],
  ['1900', '2100'],
  [-8e15, 8e15],
])('an ISO date from %s to %s is what toISOString gives', (from, to) => {
  const dates = valuesOf({ date: { from, to } }, 300)
  const texts = valuesOf({ date: { from, to, format: 'iso' } }, 300)
  expect(texts).toEqual(dates.map((date) => date.toISOString()))
})
