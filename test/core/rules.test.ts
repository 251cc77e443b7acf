import { mocker } from 'mockweave/full'
import { describe, expect, test } from 'vitest'
import { collect, distinct, failureOf, loose, pluck, rowsOf, share, valuesOf } from '../support'
import { shop, shopFaults } from './shop-model'

const DAY = 86_400_000
const NOW = Date.UTC(2025, 0, 1)
const id = { incrementalId: 1 }
const day = (text: string) => ({ static: new Date(text) })
const rising = (values: any[]) => values.every((value, i) => i === 0 || values[i - 1] <= value)
const extent = (values: any[]) => [Math.min(...values), Math.max(...values)]

describe('the shop model', () => {
  test.each([1, 2, 3])('keeps every rule on every row, with seed %i', (seed) => {
    const db = shop(mocker({ seed })).buildSync()
    expect(shopFaults(db)).toEqual([])
    expect(db.user[0]).toMatchObject({ email: 'admin@example.com', role: 'admin' })
    expect([db.user.length, db.product.length, db.order.length]).toEqual([40, 24, 300])
  })

  test('gives the same rows in a build, a stream and shards', async () => {
    const make = () => shop(mocker({ seed: 1 }))
    async function* shards() {
      for (let index = 0; index < 3; index++) yield* make().stream({ shard: { index, count: 3 } })
    }
    expect(await collect(make().stream({ batchSize: 64 }))).toStrictEqual(make().buildSync())
    expect(await collect(shards())).toStrictEqual(make().buildSync())
  })

  test('keeps its seeded values', () => {
    const { user, order, line } = shop(mocker({ seed: 1 })).buildSync()
    const times = pluck(user.slice(0, 3), 'createdAt')
    expect({ times, orders: order.slice(97, 100), lines: line.slice(0, 3) }).toMatchSnapshot()
  })
})

describe('dates', () => {
  test('count from the reference date', () => {
    const [low, high] = extent(valuesOf({ date: { from: '-30d', to: '+1w' } }, 2000))
    expect(Math.round((low - NOW) / DAY)).toBe(-30)
    expect(Math.round((high - NOW) / DAY)).toBe(7)
  })

  test('lie after all of after and before all of before, and pass over nulls', () => {
    const ends = { a: day('2020-01-01'), b: day('2020-01-05'), none: { static: null } }
    const at = { date: { after: ['a', 'b', 'none'], before: ['none', 'c'], format: 'day' } }
    const rows = rowsOf({ at, ...ends, c: { static: '2020-01-08' } }, 50)
    expect(new Set(pluck(rows, 'at'))).toEqual(new Set(['2020-01-06', '2020-01-07']))
  })

  test.each([
    [{ after: 'a' }, 0, 10],
    [{ after: 'a', to: '+5d' }, 0, 15],
    [{ after: 'a', within: '2d' }, 0, 2],
    [{ after: 'a', within: { min: '1w', max: '2w' } }, 7, 14],
    [{ before: 'a', within: { min: '24h', max: '4320m' } }, -3, -1],
    [{ before: 'a', from: '-14d' }, -4, 0],
  ])('%j lies from %i to %i days after a', (date, low, high) => {
    const rows = rowsOf({ a: { static: new Date(NOW - 10 * DAY) }, b: { date } }, 1000)
    const [least, most] = extent(rows.map(({ a, b }) => (b - a) / DAY))
    expect(least).toBeGreaterThanOrEqual(low)
    expect(most).toBeLessThanOrEqual(high)
    expect(most - least).toBeGreaterThan((high - low) * 0.95)
  })

  test('with no room are an error that gives the values', () => {
    const fields = { a: day('2020-02-01'), b: day('2020-01-01') }
    const error = failureOf(() => rowsOf({ ...fields, at: { date: { after: 'a', before: 'b' } } }))
    expect(error.path).toBe('at')
    expect(error.message).toMatch(/2020-02-01.*2020-01-01/)
  })

  test('that the schema shows to have no room are refused before any row', () => {
    let made = 0
    const fields = {
      a: { date: { from: '2022', to: '2023' } },
      b: { date: { from: '2020', to: '2021' } },
      at: { date: { after: 'a', before: 'b' } },
    }
    const mock = loose().schema('first', { n: () => made++ }, 1)
    const error = failureOf(() => mock.schema('row', fields, 1).buildSync())
    expect([error.path, made]).toEqual(['at', 0])
  })

  test.each([
    [{ after: '2020-01-01' }, 'write from'],
    [{ from: 'a' }, 'use after or before'],
    [{ within: '5d' }, 'Add one of them'],
    [{ after: 'a', within: '5 months' }, 'such as "5d"'],
    [{ after: 'a', within: { min: '2d', max: '1d' } }, 'Swap'],
    [{ after: 'n' }, 'not a date'],
  ])('%j is refused with the cure', (date, cure) => {
    const fields = { a: { date: true }, n: { static: 'soon' }, b: { date } }
    expect(failureOf(() => rowsOf(fields)).message).toContain(cure)
  })
})

describe('a path as a bound', () => {
  test('limits int and float', () => {
    const rows = rowsOf(
      {
        taken: { int: { max: 'seats' } },
        seats: { int: { min: 1, max: 3 } },
        price: { float: { min: 'seats', max: 4, precision: 1 } },
      },
      300,
    )
    expect(distinct(rows.map(({ taken, seats }) => [taken, seats]))).toBe(2 + 3 + 4)
    expect(rows.filter((it) => it.taken > it.seats || it.price < it.seats)).toEqual([])
  })

  test('gives a per count', () => {
    const db = loose({ seed: 1 })
      .schema('room', { id, seats: { cycle: [2, 0, 3] } }, 3)
      .schema('seat', { roomId: { parent: 'id' } }, { per: 'room', count: 'seats' })
      .schema('guest', { roomId: { parent: 'id' } }, { per: 'room', min: 'seats', max: 3 })
      .buildSync()
    expect(pluck(db.seat, 'roomId')).toEqual([1, 1, 3, 3, 3])
    expect(pluck(db.guest, 'roomId').filter((key) => key === 3)).toHaveLength(3)
  })

  test('that is null is an error that shows when', () => {
    const error = failureOf(() => rowsOf({ a: () => null, b: { int: { max: 'a' } } }))
    expect(error.message).toContain('when: { "a": { not: null } }')
  })
})

test.each([{ int: { max: 'id' } }, { sequence: 1 }])('%j cannot be pooled', (field) => {
  expect(failureOf(() => rowsOf({ id, n: { ...field, pool: 2 } })).message).toContain('pooled')
})

describe('sorted', () => {
  const range = { min: 0, max: 1000 }
  test.each([
    undefined,
    { exponential: { bias: 2 } },
    { normal: { mean: 300, sd: 80 } },
    { zipf: 1.1 },
  ])('never falls, and follows the distribution %j', (distribution) => {
    for (const field of [{ int: range }, { float: range }]) {
      const sorted = valuesOf({ ...field, distribution, sorted: true }, 3000)
      const plain = valuesOf({ ...field, distribution }, 3000)
      expect(rising(sorted)).toBe(true)
      for (const limit of [10, 250, 350, 800]) {
        const below = (value: number) => value < limit
        expect(Math.abs(share(sorted, below) - share(plain, below))).toBeLessThan(0.04)
      }
    }
  })

  test('starts again for each parent', () => {
    const at = { date: { after: 'of.at' }, sorted: true }
    const db = loose({ seed: 1 })
      .schema('chat', { id, at: { date: { from: '-2y', to: '-1y' } } }, 10)
      .schema('message', { of: { parent: 'id' }, at }, { per: 'chat', count: 8 })
      .buildSync()
    for (const chat of db.chat) {
      const own = db.message.filter(({ of }) => of === chat.id)
      expect(rising([chat.at, ...pluck(own, 'at')])).toBe(true)
    }
    expect(rising(pluck(db.message, 'at'))).toBe(false)
  })

  test('and unique can use every value', () => {
    const field = { int: { min: 1, max: 5 }, sorted: true, unique: true }
    expect(valuesOf(field, 5)).toEqual([1, 2, 3, 4, 5])
  })
})

describe('sequence', () => {
  test('counts in the table, or among the rows with one value', () => {
    const fields = {
      n: { sequence: 10 },
      k: { cycle: ['a', 'b', 'a'] },
      m: { sequence: 1, by: 'k' },
    }
    const rows = rowsOf(fields, 5)
    expect(pluck(rows, 'n')).toEqual([10, 11, 12, 13, 14])
    expect(pluck(rows, 'm')).toEqual([1, 1, 2, 3, 2])
  })

  test('counts for each parent, and in each array', () => {
    const list = [{ sequence: 0, length: 2, fixedLength: true }]
    const db = loose()
      .schema('book', { id }, 2)
      .schema('page', { n: { sequence: 1 }, list }, { per: 'book', count: 2 })
      .buildSync()
    expect(db.page).toEqual([1, 2, 1, 2].map((n) => ({ n, list: [0, 1] })))
  })

  test('leaves no gap where a row has no number', () => {
    const fields = { paid: { cycle: [true, false] }, n: { sequence: 1, when: { paid: true } } }
    expect(pluck(rowsOf(fields, 5), 'n')).toEqual([1, null, 2, null, 3])
  })

  test('goes on in a second build', () => {
    const mock = loose().schema('row', { k: { static: 1 }, n: { sequence: 1, by: 'k' } }, 2)
    mock.buildSync()
    expect(pluck(mock.buildSync().row, 'n')).toEqual([1, 2, 3, 4])
  })
})

describe('operators', () => {
  const picks = (where: object, extra = {}) =>
    loose({ seed: 1 })
      .schema('n', { id, odd: { cycle: [true, false] }, gap: { cycle: [null, 5] } }, 6)
      .schema('row', { three: { static: 3 }, v: { hasOne: 'n', get: 'id', where, ...extra } }, 200)
      .buildSync().row
  const three = { self: 'three' }

  test.each([
    [{ id: { lt: 3 } }, [1, 2]],
    [{ id: { lte: three } }, [1, 2, 3]],
    [{ id: { gt: three } }, [4, 5, 6]],
    [{ id: { gte: three, lt: 6 }, odd: true }, [3, 5]],
    [{ id: { not: three } }, [1, 2, 4, 5, 6]],
    [{ id: { not: [1, 2] } }, [3, 4, 5, 6]],
    [{ gap: { not: null } }, [2, 4, 6]],
    [{ gap: { gt: three }, id: { gt: three } }, [4, 6]],
    [{ gap: { lt: 9 } }, [2, 4, 6]],
  ])('%j picks among %j', (where, ids) => {
    expect(new Set(pluck(picks(where), 'v'))).toEqual(new Set(ids))
  })

  test('with no match give null where that is allowed, and else an error with the values', () => {
    const where = { id: { gt: three }, gap: { lt: three } }
    expect(distinct(pluck(picks(where, { nullable: 0.1 }), 'v'))).toBe(1)
    const error = failureOf(() => picks(where))
    expect(error).toMatchObject({ code: 'NOT_ENOUGH_ROWS', entity: 'row', path: 'v' })
    expect(error.message).toContain('id gt 3, gap lt 3')
  })

  test('do not scan the table for each row', () => {
    let reads = 0
    const mock = loose({ seed: 1 }).schema(
      'row',
      { id, v: { hasOne: 'n', get: 'id', where: { at: { lte: { self: 'id' } } } } },
      500,
    )
    mock.DB.n = Array.from({ length: 500 }, (_, i) => ({
      id: i,
      get at() {
        return (reads++, i)
      },
    }))
    expect(mock.buildSync().row.filter(({ id, v }) => v > id)).toEqual([])
    expect(reads).toBeLessThan(500 * 4)
  })

  test('refuse to compare a number with text', () => {
    expect(failureOf(() => picks({ id: { lt: 'many' } })).message).toContain('"many"')
  })

  test('work in when, which makes an object or a list null too', () => {
    const rows = rowsOf(
      {
        big: { static: 'yes', when: { id: { gt: 1 }, kind: ['a', 'c'] } },
        list: [{ static: 1, length: 1, fixedLength: true, when: { kind: 'b' } }],
        id,
        kind: { cycle: ['a', 'b', 'c'] },
      },
      3,
    )
    expect(pluck(rows, 'big')).toEqual([null, null, 'yes'])
    expect(pluck(rows, 'list')).toEqual([null, [1], null])
  })
})

describe('totals of children', () => {
  const totals = (values: unknown[], total: object) =>
    pluck(
      loose()
        .schema('order', { id, total: { children: 'line', by: 'orderId', ...total } }, 2)
        .schema('line', { orderId: { static: 1 }, v: { cycle: values } }, values.length)
        .buildSync().order,
      'total',
    )

  test.each([
    [{ count: true }, [0.1, 0.2, null], [3, 0]],
    [{ sum: 'v' }, [0.1, 0.2, null], [0.3, 0]],
    [{ sum: 'v' }, [1e6 + 0.1, -1e6], [0.1, 0]],
    [{ sum: 'v' }, ['1.10', '2.20'], [3.3, 0]],
    [{ avg: 'v' }, [0.1, 0.2, null], [0.15, null]],
    [{ min: 'v' }, ['b', 'a'], ['a', null]],
    [{ max: 'v' }, [new Date(5), new Date(3)], [new Date(5), null]],
  ])('%j of %j is %j', (total, values, expected) => {
    expect(totals(values, total)).toEqual(expected)
  })

  test('refuse what cannot be added, and two totals at once', () => {
    expect(failureOf(() => totals(['x'], { sum: 'v' })).message).toContain('sum of "x"')
    expect(failureOf(() => totals([1], { sum: 'v', max: 'v' })).message).toContain('two fields')
  })

  test('can be totals of totals, and be read by the children, in a stream as in a build', async () => {
    const make = () =>
      loose({ seed: 1 })
        .schema('user', { id, spent: { children: 'order', by: 'userId', sum: 'total' } }, 3)
        .schema(
          'order',
          { id, userId: { parent: 'id' }, total: { children: 'line', by: 'orderId', sum: 'n' } },
          { per: 'user', count: 2 },
        )
        .schema(
          'line',
          { orderId: { parent: 'id' }, n: { sequence: 1 }, of: { self: 'orderId.total' } },
          { per: 'order', count: 3 },
        )
    const db = make().buildSync()
    expect(pluck(db.user, 'spent')).toEqual([12, 12, 12])
    expect(pluck(db.line, 'of')).toEqual(Array(18).fill(6))
    expect(await collect(make().stream({ batchSize: 2 }))).toStrictEqual(db)
  })
})

describe('rows in a count', () => {
  test('come first, are seen by their other fields, and move no other row', () => {
    const fields = { id, name: { uuid: true }, tag: { template: '@{{name}}' }, n: () => 1 }
    const rows = rowsOf(fields, { count: 3, rows: [{ name: 'ann' }] })
    expect(rows[0]).toEqual({ id: 1, name: 'ann', tag: '@ann', n: 1 })
    expect(rows.slice(1)).toEqual(rowsOf(fields, 3).slice(1))
  })

  test.each([1, 2, 3, 4])('are avoided by unique, with seed %i', (seed) => {
    const fields = { n: { int: { min: 1, max: 4 }, unique: true } }
    const values = pluck(rowsOf(fields, { count: 4, rows: [{}, { n: 2 }, { n: 3 }] }, seed), 'n')
    expect(values.slice(1, 3)).toEqual([2, 3])
    expect(values.toSorted()).toEqual([1, 2, 3, 4])
  })

  test('follow a given key', () => {
    const db = loose({ seed: 1 })
      .schema('org', { id }, 5)
      .schema('user', { id, orgId: { parent: 'id' } }, { per: 'org', count: 2 })
      .schema(
        'task',
        {
          orgId: { hasOne: 'org', get: 'id' },
          userId: { hasOne: 'user', get: 'id', where: { orgId: { self: 'orgId' } } },
        },
        { count: 2, rows: [{ userId: 10 }, { userId: 1 }] },
      )
      .buildSync()
    expect(pluck(db.task, 'orgId')).toEqual([5, 1])
  })

  test('give dates as text, which the other fields agree with', () => {
    const fields = {
      status: { values: ['open', 'sent'], weights: [99, 1] },
      placed: { date: { from: '-9y', format: 'day' } },
      sent: { date: { after: 'placed', within: '1d' }, when: { status: 'sent' } },
    }
    const rows = [{ sent: '2020-03-05' }, { placed: '-1d', status: 'open' }]
    expect(rowsOf(fields, { rows })).toEqual([
      { status: 'sent', placed: '2020-03-04', sent: new Date('2020-03-05') },
      { status: 'open', placed: '2024-12-31', sent: null },
    ])
  })

  test('stand in order with the other rows of a sorted field', () => {
    const fields = { n: { int: { max: 99 }, sorted: true } }
    const values = pluck(rowsOf(fields, { count: 20, rows: [{}, { n: 1 }, {}, { n: 90 }] }), 'n')
    expect([values[1], values[3], rising(values)]).toEqual([1, 90, true])
  })

  test('warn when they move a row to another parent', () => {
    const warnings: string[] = []
    const db = loose({ onWarning: (it) => warnings.push(it) })
      .schema('org', { id }, 2)
      .schema('site', { orgId: { parent: 'id' } }, { per: 'org', rows: [{ orgId: 2 }] })
      .buildSync()
    expect(pluck(db.site, 'orgId')).toEqual([2, 2])
    expect(warnings).toEqual([expect.stringContaining('one more than the count')])
  })

  test.each([
    [{ rows: [{ userId: 99 }] }, 'no row of "user" has the id 99'],
    [{ rows: [{ userId: { id: 1 } }] }, 'such as a key'],
    [{ rows: [{ notes: 3 }] }, 'made from "note"'],
    [{ rows: [{ at: 'soon' }] }, '"soon"'],
    [{ rows: [{}, { n: 1 }] }, 'an earlier row has'],
    [{ uniqueField: 'userId', rows: [{ userId: 2 }] }, 'uniqueField goes through'],
  ])('%j cannot hold', (count, message) => {
    const fields = {
      id,
      userId: { hasOne: 'user', get: 'id' },
      notes: { children: 'note', by: 'rowId', count: true },
      at: { date: true },
      n: { sequence: 1 },
    }
    const mock = loose()
      .schema('user', { id }, 2)
      .schema('row', fields, count)
      .schema('note', { rowId: { parent: 'id' } }, { per: 'row' })
    expect(failureOf(() => mock.buildSync()).message).toContain(message)
  })

  test.each([
    [{ count: 1, rows: [{}, {}] }, /2 rows/],
    [{ count: 2, rows: [{ nmae: 'x' }] }, /nmae.*name/s],
    [{ count: 2, rows: [{ name: 'x' }, { name: 'x' }] }, /"x"/],
  ])('%j is refused', (count, message) => {
    const fields = { name: { uuid: true, unique: true } }
    expect(failureOf(() => rowsOf(fields, count)).message).toMatch(message)
  })
})

describe('released schemas keep their meaning', () => {
  test('data that looks like a rule stays data', () => {
    expect(valuesOf({ static: { like: 'x' } })).toEqual([{ like: 'x' }])
    expect(valuesOf({ values: [{ sequence: 1 }] })).toEqual([{ sequence: 1 }])
  })

  test('fields may have the names of rules', () => {
    const one = { static: 1 }
    const fields = { like: one, sequence: one, when: one, sorted: one }
    const row = { like: 1, sequence: 1, when: 1, sorted: 1 }
    const { a } = (mocker() as any).schema('a', { ...fields, inner: fields }, 1).buildSync()
    expect(a).toEqual([{ ...row, inner: row }])
  })

  test.each([
    ['date', 'from', 'after'],
    ['int', 'max', 'max: "a"'],
    ['float', 'min', 'min: "a"'],
  ])('{ %s: { %s: { self } } } stays an object, with one warning', (kind, end, cure) => {
    const warnings: any[] = []
    const db = loose({ onWarning: (it) => warnings.push(it) })
      .schema('row', { a: { static: 1 }, b: { [kind]: { [end]: { self: 'a' } } } }, 2)
      .buildSync()
    expect(db.row[1].b).toEqual({ [kind]: { [end]: 1 } })
    expect(warnings).toEqual([expect.stringContaining(cure)])
  })
})
