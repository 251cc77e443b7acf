import { mocker } from 'mockweave/full'
import { factories } from 'mockweave/testing'
import { describe, expect, test } from 'vitest'

const id = { incrementalId: 1 }
const status = { cycle: ['open', 'paid'] }

/** Builds two rows with a field `x`, and gives its values and the warnings. */
function build(x: unknown, others = {}) {
  const warnings: string[] = []
  const { row } = mocker({ seed: 1, onWarning: (text) => warnings.push(text) })
    .loose()
    .schema('user', { id, team: { static: 1 }, at: { date: true } }, 2)
    .schema('row', { id, status, wanted: { static: 'paid' }, at: { date: true }, ...others, x }, 2)
    .schema(
      'line',
      { id, rowId: { parent: 'id' }, copy: { self: 'rowId' } },
      { per: 'row', count: 2 },
    )
    .buildSync()
  return { values: row.map((it) => it.x), warnings }
}

describe('a warning', () => {
  const WHEN_FIELD = 'gives an object with a field called "when". For the option, write { oneOf:'

  test.each([
    [{ values: [1], when: { status: { self: 'wanted' } } }, WHEN_FIELD],
    [{ cycle: [1], when: { status: { not: { self: 'wanted' } } } }, WHEN_FIELD],
    [{ a: { uuid: true }, when: { status: ['paid', 'sent'] } }, WHEN_FIELD],
    [[{ a: { uuid: true }, length: 1, when: { status: ['paid', 'sent'] } }], WHEN_FIELD],
    [{ values: [1], when: () => true }, WHEN_FIELD],
    [{ values: [1], when: [{ status: 'paid' }, { id: 1 }] }, 'when must be values to match'],
    [
      { faker: 'date.past', sorted: true },
      'faker has no option "sorted". It is for date, float, int.',
    ],
    [{ faker: 'date.past', after: 'at' }, 'faker has no option "after". It is for date.'],
    [{ incrementalId: 1, by: 'status' }, 'It is for children, sequence.'],
    [{ hasMany: 'user', sum: 'id' }, 'It is for children.'],
    [{ hasOne: 'user', inturn: true }, 'Did you mean "inTurn"?'],
    [{ hasOne: 'user', nullable: 0.1, where: { team: 2 } }, 'is null in every row: hasOne needs'],
    [{ hasOne: 'user', nullable: 0.1, where: { team: 'id' } }, 'write { self: "id" }.'],
    [
      { children: 'line', by: 'id', count: true },
      'line.id is not a key of "row". Did you mean by: "rowId"?',
    ],
  ])('is given for %j', (x, text) => {
    expect(build(x).warnings).toEqual([expect.stringContaining(text)])
  })

  test.each([
    [{ a: { uuid: true }, when: { date: 'now' } }],
    [{ a: { uuid: true }, when: () => 1 }],
    [{ a: { uuid: true }, when: { at: { date: true } } }],
    [{ a: { uuid: true }, when: { days: ['mon', 'tue'] } }],
    [{ faker: 'lorem.word', description: 'A word' }],
    [{ hasOne: 'user', nullable: 0.1, where: { team: { self: 'id' } } }],
    [{ children: 'line', by: 'copy', count: true }],
    [{ children: 'line', by: 'id', key: 'id', count: true }],
  ])('is not given for %j', (x) => {
    expect(build(x).warnings).toEqual([])
  })

  test('about when has a cure that works', () => {
    const when = { status: { self: 'wanted' } }
    expect(build({ oneOf: [{ values: [1] }], when })).toEqual({ values: [null, 1], warnings: [] })
  })
})

describe('an error', () => {
  test.each([
    [
      { uuid: true, when: { status: { ne: 'paid' } } },
      'when has no operator "ne". It holds values',
    ],
    [{ uuid: true, when: { status: { in: ['paid'] } } }, 'when has no operator "in".'],
    [{ uuid: true, when: { id: { $gt: 1 } } }, 'the operators lt, lte, gt, gte, not.'],
    [{ uuid: true, when: { id: { gt: 'wanted' } } }, 'write { self: "wanted" }.'],
    [{ hasOne: 'user', where: { at: { lt: 'at' } } }, 'write { self: "at" }.'],
    [{ hasOne: 'user', where: { team: 'id' } }, 'write { self: "id" }.'],
    [{ date: { after: 'id' } }, 'id is a number, not a date.'],
    [{ date: { before: 'small' } }, 'small is a number, not a date.'],
    [{ date: true, after: 'at' }, 'It goes inside: { date: { after: ... } }.'],
    [{ children: 'line', count: true }, 'children needs by, the field of "line"'],
    [{ children: 'line', by: 'rowId', where: { id: 1 } }, 'It is for hasMany, hasOne.'],
    [{ sequence: { start: 1 } }, 'sequence must be the first number'],
    [[{ uuid: true, length: 'id' }], '{ self: "id" } for a field'],
    [
      [{ n: { sequence: 1 }, length: 2, when: { './n': 1 } }],
      "an item's when cannot read that item.",
    ],
  ])('explains %j', (x, text) => {
    expect(() => build(x, { small: { int: { max: 9 } } })).toThrow(text)
  })

  test("explains factories' options in the place of their settings", () => {
    expect(() => factories(mocker().schema('a', { id }), { reuse: true } as never)).toThrow(
      'Options are the third argument',
    )
  })
})

test.each([
  [{ parent: { not: null } }, { parent: { cycle: [null, 1] } }],
  [{ date: { gt: '2020-01-01' } }, { date: { cycle: ['2019-01-01', '2021-01-01'] } }],
  [{ meta: { in: true } }, { meta: { cycle: [{ in: false }, { in: true }] } }],
  [{ meta: { in: true } }, { meta: ({ index }) => ({ in: index > 0 }) }],
])('when %j tests a field that has the name of a descriptor or an operator', (when, fields) => {
  expect(build({ values: [1], when }, fields)).toEqual({ values: [null, 1], warnings: [] })
})

test('a date may follow a number of milliseconds', () => {
  const from = Date.UTC(2024, 0, 1)
  const { values } = build({ date: { after: 'ms' } }, { ms: { int: { min: from, max: from + 9 } } })
  expect(values.map((date) => date.getUTCFullYear())).toEqual([2024, 2024])
})
