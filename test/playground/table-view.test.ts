import { describe, expect, test } from 'vitest'
import { chartOf } from '../../playground/src/worker/chart'
import { TableView } from '../../playground/src/worker/table-view'
import { describeModel } from '../../src/core/rows/describe'
import { loose } from '../support'

function viewOf(mock: any, table: string) {
  const outline = describeModel(mock).find(({ name }) => name === table)!
  const db = mock.buildSync()
  return { db, view: new TableView(db, outline) }
}
const users = () =>
  loose({ seed: 1 }).schema('user', { id: { incrementalId: 10 }, team: { static: 'a' } }, 5)
const textOf = (pieces: any[]) => pieces.map(({ text }) => text).join('')
const linksOf = (pieces: any[]) => pieces.flatMap(({ link }) => link ?? [])

describe('a table', () => {
  test('links keys, also in lists and nested rows, but not values that several rows have', () => {
    const fields = {
      one: { hasOne: 'user', get: 'id' },
      many: { hasMany: 'user', get: 'id', amount: 2 },
      nested: [{ by: { hasOne: 'user', get: 'id' }, length: 1 }],
      whole: { hasOne: 'user' },
      team: { hasOne: 'user', get: 'team' },
    }
    const { db, view } = viewOf(users().schema('post', fields, 1), 'post')
    const [{ one, many, nested, whole }] = db.post
    const to = (id: number) => ({ table: 'user', row: id - 10 })
    expect(view.cells(0, 1)[0].map(linksOf)).toEqual([
      [to(one)],
      many.map(to),
      [to(nested[0].by)],
      [to(whole.id)],
      [],
    ])
  })

  test('links a copied key to the row that has it, and no other copied value', () => {
    const mock = users()
      .schema('post', { id: { incrementalId: 1 }, userId: { hasOne: 'user', get: 'id' } }, 1)
      .schema(
        'reply',
        {
          postId: { parent: 'id' },
          viaKey: { self: 'postId.userId' },
          viaParent: { parent: 'userId' },
          user: { hasOne: 'user', virtual: true },
          viaRow: { self: 'user.id' },
          team: { self: 'user.team' },
        },
        { per: 'post', count: 1 },
      )
    const { db, view } = viewOf(mock, 'reply')
    const to = (id: number) => [{ table: 'user', row: id - 10 }]
    const [author, other] = [to(db.post[0].userId), to(db.reply[0].viaRow)]
    expect(view.cells(0, 1)[0].map(linksOf).slice(1)).toEqual([author, author, other, []])
  })

  test('is printed as JSON.stringify would', () => {
    const value = { a: [1, 'x"\n', null, [], {}], b: new Date(0), c: undefined, d: NaN }
    const { db, view } = viewOf(loose().schema('t', { value: { static: value } }, 3), 't')
    expect(textOf(view.json(1, 3))).toBe(JSON.stringify(db.t.slice(1), null, 2))
  })

  test('shows scalars, cuts long values, and survives a row that contains itself', () => {
    const scalars = viewOf(loose().schema('t', { static: 'x'.repeat(999) }, 1), 't').view
    expect(scalars.table.columns).toEqual(['value'])
    expect(textOf(scalars.cells(0, 1)[0][0])).toBe(`${'x'.repeat(160)}…`)

    const row: any = { big: 1n }
    row.self = row
    const { view } = viewOf(loose().seed('t', [row]), 't')
    expect(view.cells(0, 1)[0].map(textOf)).toEqual(['1', '{ big: 1, self: "[circular]" }'])
  })
})

describe("a column's chart", () => {
  const counts = (values: unknown[]) =>
    chartOf(values).bars.map(({ label, count }) => [label, count])

  test('has a bar for each of a few whole numbers, and counts gaps apart', () => {
    expect(counts([1, 3, 3, null])).toEqual([
      ['1', 1],
      ['2', 0],
      ['3', 2],
    ])
    expect(chartOf([1, null, undefined])).toMatchObject({ empty: 2, total: 3 })
  })

  test('is level for an even spread', () => {
    const { bars } = chartOf(Array.from({ length: 500 }, (_, i) => i + 1))
    expect(new Set(bars.map(({ count }) => count))).toEqual(new Set([25]))
    expect(bars[0].label).toBe('1 to 25')
  })

  test('ranks text, and measures dates and lists', () => {
    expect(counts(['a', 'b', 'b'])).toEqual([
      ['b', 2],
      ['a', 1],
    ])
    expect(chartOf(['2024-01-01', new Date('2024-03-01')]).range).toEqual([
      '2024-01-01',
      '2024-03-01',
    ])
    expect(counts([[], [7], [8]])).toEqual([
      ['0 items', 1],
      ['1 item', 2],
    ])
  })

  test.each([
    [[0.5, 0.5]],
    [[-Number.MAX_VALUE, Number.MAX_VALUE]],
    [[0, Number.MIN_VALUE]],
    [[NaN, Infinity]],
    [[new Date(NaN), new Date(8.64e15), new Date(-8.64e15)]],
    [[new Date(8.64e15), new Date(0)]],
    [[Symbol('a'), Object.create(null), 1n]],
  ])('counts every one of some awkward values (%#)', (values) => {
    expect(chartOf(values).bars.reduce((sum, { count }) => sum + count, 0)).toBe(values.length)
  })
})
