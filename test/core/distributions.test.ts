import { exponentialDistributor } from '@faker-js/faker'
import { expect, test } from 'vitest'
import { loose, misfit, pluck, rowsOf, share, valuesOf } from '../support'

const N = 40_000
const scaled = (weights: number[]) => weights.map((w) => w / weights.reduce((a, b) => a + b))
const tenths = (weight: (i: number) => number) =>
  scaled(Array.from({ length: 10 }, (_, i) => weight(i)))

/** The area under a normal curve, by the midpoint rule. */
function area(from: number, to: number, mean: number, sd: number) {
  let sum = 0
  for (let i = 0.5; i < 200; i++)
    sum += Math.exp(-(((from + ((to - from) * i) / 200 - mean) / sd) ** 2) / 2)
  return sum
}

test.each([
  [4, 2],
  [0, 3],
  [5, 40],
  [-20, 8],
  [30, 8],
])('normal with mean %d and sd %d is truncated, not clamped', (mean, sd) => {
  const distribution = { normal: { mean, sd } }
  const ints = valuesOf({ int: { max: 9 }, distribution }, N)
  expect(
    misfit(
      ints,
      tenths((i) => area(i - 0.5, i + 0.5, mean, sd)),
    ),
  ).toBeLessThan(4)
  const floats = valuesOf({ float: { max: 10 }, distribution }, N).map(Math.floor)
  expect(
    misfit(
      floats,
      tenths((i) => area(i, i + 1, mean, sd)),
    ),
  ).toBeLessThan(4)
})

test('normal copes with a range that is very far from its mean', () => {
  const at = (mean, sd) =>
    new Set(valuesOf({ int: { max: 9 }, distribution: { normal: { mean, sd } } }, 50))
  expect(at(1e6, 1)).toEqual(new Set([9]))
  expect(at(-1e6, 1e-3)).toEqual(new Set([0]))
})

test('exponential base 10 puts 27.8% in the first tenth and 4.1% in the last', () => {
  const values = valuesOf(
    { float: { max: 1 }, distribution: { exponential: { base: 10 } } },
    200_000,
  )
  expect(share(values, (n) => n < 0.1)).toBeCloseTo(0.278, 2)
  expect(share(values, (n) => n >= 0.9)).toBeCloseTo(0.041, 2.5)
  const bins = values.map((n) => Math.floor(n * 10))
  expect(
    misfit(
      bins,
      tenths((i) => Math.log((1 + 0.9 * (i + 1)) / (1 + 0.9 * i))),
    ),
  ).toBeLessThan(4)
})

test.each([{ base: 10 }, { base: 0.2 }, { base: 1 }, { bias: 3 }, { bias: -3 }, {}])(
  "exponential %j is faker's",
  (exponential) => {
    const int = { max: 999 }
    expect(valuesOf({ int, distribution: { exponential } }, 200)).toEqual(
      valuesOf({ int, distribution: exponentialDistributor(exponential) }, 200),
    )
  },
)

test.each([0.5, 1, 2])('zipf %d', (s) => {
  const values = valuesOf({ int: { max: 9 }, distribution: { zipf: s } }, N)
  expect(
    misfit(
      values,
      tenths((i) => (i + 1) ** -s),
    ),
  ).toBeLessThan(4)
})

test('distributions apply to values, dates, relations, lengths and counts', () => {
  const distribution = { zipf: 1 }
  const digits = Array.from({ length: 10 }, (_, i) => i)
  const db = loose({ seed: 1 })
    .schema('digit', { n: { incrementalId: 0 } }, 10)
    .schema(
      'row',
      {
        id: { incrementalId: 0 },
        value: { values: digits, distribution },
        day: { date: { from: '2024-01-10', to: '2024-01-19', format: 'day' }, distribution },
        one: { hasOne: 'digit', get: 'n', distribution },
        many: { hasMany: 'digit', get: 'n', amount: 1, distribution },
        list: [{ static: 1, length: { max: 9, distribution } }],
        kids: { children: 'kid', by: 'of' },
      },
      5000,
    )
    .schema('kid', { of: { parent: 'id' } }, { per: 'row', max: 9, distribution })
    .buildSync()
  const drawn = db.row.map((row) => [
    row.value,
    +row.day.at(-1),
    row.one,
    row.many[0],
    row.list.length,
    row.kids.length,
  ])
  for (const column of '012345')
    expect(
      misfit(
        pluck(drawn, column),
        tenths((i) => 1 / (i + 1)),
      ),
    ).toBeLessThan(4)
})

test("a date's mean is a date, and its sd milliseconds", () => {
  const distribution = { normal: { mean: '2024-06-01', sd: 86_400_000 } }
  const times = rowsOf({ date: { format: 'epoch' }, distribution }, 10_000)
  expect(
    share(times, (time) => Math.abs(time - Date.parse('2024-06-01')) < 86_400_000),
  ).toBeCloseTo(0.683, 1.5)
})
