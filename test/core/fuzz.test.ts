// Every input to a parser of ours gives a result or a MockerError, and changes no prototype.
import fc from 'fast-check'
import { MockerError } from 'mockweave'
import { expect, test } from 'vitest'
import { descriptors } from '../../src/core/descriptors'
import { loose } from '../support'

const numRuns = Number(process.env.FUZZ_RUNS ?? 1500)
const PIECES = [
  ...'()[]{}.,:\'"`/\\ -+*?\n0 7 é'.split(''),
  ...'{{ }} all id a db.user object index __proto__ constructor prototype \\u \\x 1e9 null 2020-01-01 ./ | slug pad: d y userId'.split(
    ' ',
  ),
]
const text = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 14 })
  .map((pieces) => pieces.join(''))

const prototypes = () =>
  [Object, Array, Function, String].flatMap((type) => [
    Reflect.ownKeys(type),
    Reflect.ownKeys(type.prototype),
  ])
const before = prototypes()

function build(schema: unknown, count: unknown = 2) {
  try {
    return loose({ seed: 1, maxRows: 2000, onWarning() {} })
      .addGenerator('echo', { all: (...args) => args })
      .schema('user', { id: { incrementalId: 1 } }, 3)
      .schema('row', schema, count)
      .buildSync()
  } catch (error) {
    if (!(error instanceof MockerError)) throw error
  }
}
const beside = (field: unknown) => ({
  id: { incrementalId: 1 },
  userId: { hasOne: 'user', get: 'id' },
  a: { date: true },
  field,
})

const uses: Record<string, (text: string) => unknown> = {
  'generator calls': (echo) => beside({ echo }),
  'generator arguments': (args) => beside({ echo: `all(${args})` }),
  paths: (path) =>
    beside({ oneOf: [{ self: path }, { db: `user${path}` }, { hasOne: 'user', get: path }] }),
  templates: (template) => beside({ template }),
  filters: (filter) => beside({ template: `{{id|${filter}}}` }),
  'paths through keys': (path) => beside([{ b: { self: `userId${path}` }, length: 1 }]),
  'paths in rules': (path) =>
    beside({
      oneOf: [
        { int: { max: path } },
        { sequence: 1, by: path },
        { static: 1, when: { [path]: 1 } },
      ],
    }),
  durations: (within) => beside({ date: { after: 'a', within } }),
  'relative dates': (from) => beside({ date: { from: `-${from}` } }),
  'conditional keys': (key) => ({ [key]: { static: 1 } }),
}

test.each(Object.keys(uses))('random %s', (name) => {
  fc.assert(
    fc.property(text, (input) => void build(uses[name](input))),
    { seed: 9, numRuns },
  )
  expect(prototypes()).toEqual(before)
})

// A parser that backtracks or recurses on these would not finish, or would overflow the stack.
test.each(Object.keys(uses))('very long %s', (name) => {
  for (const piece of [
    '(',
    '[',
    '{',
    '{{',
    '{a:',
    '"',
    "\\'",
    '/',
    ',/',
    'a.',
    '[0]',
    ' ',
    '1',
    ',',
  ]) {
    build(uses[name](piece.repeat(20_000)))
  }
  build(uses[name]('['.repeat(5000) + ']'.repeat(5000)))
  expect(prototypes()).toEqual(before)
})

test('random durations give a date in their range, or an error', () => {
  const number = fc.oneof(fc.nat(), fc.double(), fc.bigInt())
  const unit = fc.constantFrom(...'smhdwyMx ')
  fc.assert(
    fc.property(number, unit, (number, unit) => {
      const within = `${number}${unit}`
      const row = build(beside({ date: { after: 'a', within } }))?.row[0]
      if (row) expect(row.field - row.a).toBeGreaterThan(0)
      if (row) expect(row.field - row.a).toBeLessThanOrEqual(Number(number) * 366 * 86_400_000)
    }),
    { seed: 9, numRuns },
  )
})

test('random schemas and counts', () => {
  const key = fc.constantFrom(
    ...Object.keys(descriptors),
    ...'echo args get by key value where weights distribution normal zipf mean sd min max amount length fixedLength concat from format precision virtual nullable optional unique pool when sorted after before within lt gte not sum count inTurn byIndex id a constructor true,a'.split(
      ' ',
    ),
  )
  const plain = fc.constantFrom<unknown>(
    0,
    1,
    3,
    -1,
    0.5,
    1e21,
    NaN,
    true,
    false,
    null,
    undefined,
    '',
    'id',
    'a',
    'user',
    'row',
    'now',
    'all',
    5n,
    Symbol('s'),
  )
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      plain,
      fc.constantFrom({ max: 3 }, { incrementalId: 1 }, { hasOne: 'row', get: 'id' }, () => 1),
      fc.array(tie('tree'), { maxLength: 2 }),
      { weight: 4, arbitrary: fc.dictionary(key, tie('tree'), { maxKeys: 3 }) },
    ),
  }))
  const countKey = fc.constantFrom(
    'count',
    'min',
    'max',
    'per',
    'uniqueField',
    'unique',
    'after',
    'distribution',
    'rows',
  )
  const count = fc.oneof(
    fc.constant(2),
    fc.dictionary(
      countKey,
      fc.oneof(plain, fc.constantFrom([['id', 'field']], 'field', [{ field: 1 }, { id: 2 }])),
      {
        maxKeys: 3,
      },
    ),
  )
  fc.assert(
    fc.property(
      tree,
      count,
      fc.boolean(),
      (schema, count, nested) => void build(nested ? beside(schema) : schema, count),
    ),
    { seed: 9, numRuns: numRuns * 4 },
  )
  expect(prototypes()).toEqual(before)
})
