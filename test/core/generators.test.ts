import { faker as german } from '@faker-js/faker/locale/de'
import { faker } from '@faker-js/faker/locale/en'
import casual from 'casual'
import Chance from 'chance'
import RandExp from 'randexp'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { distinct, failureOf, loose, pluck } from '../support'

afterEach(() => vi.unstubAllGlobals())

const echo = { all: (...args) => args }
const start = (options: object = { seed: 1 }) =>
  loose(options)
    .addGenerator('faker', faker)
    .addGenerator('chance', new Chance())
    .addGenerator('randexp', RandExp)
    .addGenerator('casual', casual)
    .addGenerator('echo', echo)
    .seed('pet', [{ id: 1 }, { id: 2 }, { id: 3 }])
const values = (field, count = 1, options?) =>
  pluck(
    start(options)
      .schema('row', { n: { static: 4 }, field }, count)
      .buildSync().row,
    'field',
  )

test('calls mean what they would in JavaScript', () => {
  expect(Math.max(...values({ faker: 'number.int({ max: 9 })' }, 200))).toBe(9)
  expect(Math.max(...values({ faker: 'number.int(5)' }, 200))).toBe(5)
  expect(Math.max(...values({ faker: 'number.int', args: [{ max: 3 }] }, 200))).toBe(3)
  expect(values({ faker: 'lorem.words(2)' })[0]).toMatch(/^\w+ \w+$/)
  expect(values({ faker: 'person.firstName' })).toEqual(values({ faker: 'person.firstName()' }))
  expect(new Set(values({ faker: 'helpers.arrayElement(db.pet).id' }, 50))).toEqual(
    new Set([1, 2, 3]),
  )
  expect(values({ chance: 'pickset(db.pet, 2)' })[0]).toEqual([
    { id: expect.any(Number) },
    { id: expect.any(Number) },
  ])
  expect(values({ chance: 'street_suffixes()[0]["name"]' })).toEqual(['Avenue'])
  expect(values({ faker: 'number.int(0) + object.n' })).toEqual([4])
  expect(values({ eval: 'faker.lorem.word()' })[0]).toMatch(/^\w+$/)
})

const literals: [string, unknown[]][] = [
  ['1, -2.5e1, true, null, 7n', [1, -25, true, null, 7n]],
  [`"a,b)", 'it\\'s\\n\\u00e9'`, ['a,b)', "it's\né"]],
  ['{"a": [1, {b: 2,}], c: object.n}', [{ a: [1, { b: 2 }], c: 4 }]],
  ['db.pet[1].id, index', [2, 0]],
  ['/[(,]x{1,2}/i', [/[(,]x{1,2}/i]],
  ['2020-01-01,2021-01-01', ['2020-01-01', '2021-01-01']],
  ['2020-01-01T10:00:00Z, 1/2/2020', ['2020-01-01T10:00:00Z', '1/2/2020']],
  [
    'male, two words, 007, ###-###, example.com',
    ['male', 'two words', '007', '###-###', 'example.com'],
  ],
  ["(###) ###, it's", ['(###) ###', "it's"]],
  ['[a-z]{3}, [0-9], [A-Z]', ['[a-z]{3}', '[0-9]', '[A-Z]']],
  ['{{person.firstName}} x', ['{{person.firstName}} x']],
]
const expressions: [string, unknown[]][] = [
  ['object.n * 2, 60 * 60', [8, 3600]],
  ['{ max: Math.max(1, object.n) }', [{ max: 4 }]],
  ['new Date(0), db.pet.map((pet) => pet.id)', [new Date(0), [1, 2, 3]]],
]

test.each([...literals, ...expressions])('the arguments (%s)', (text, expected) => {
  expect(values({ echo: `all(${text})` })).toEqual([expected])
})

test('paths, literals and args work where eval is forbidden, and expressions say why they do not', () => {
  vi.stubGlobal('Function', function () {
    throw new EvalError('Refused')
  })
  for (const [text, expected] of literals)
    expect(values({ echo: `all(${text})[0]` })).toEqual([expected[0]])
  expect(values({ echo: 'all', args: [1] })).toEqual([[1]])
  expect(values({ self: 'n', eval: true })).toEqual([4])
  expect(failureOf(() => values({ eval: '"never compiled before"' })).message).toMatch(
    /^row\.field: .*forbids/,
  )
})

test('a library cannot change the arguments of later rows', () => {
  const take = { last: (list) => list.pop() }
  const schema = { a: { take: 'last([1, 2])' }, b: { take: 'last', args: [[1, 2]] } }
  expect(loose().addGenerator('take', take).schema('row', schema, 2).buildSync().row[1]).toEqual({
    a: 2,
    b: 2,
  })
})

test("casual's getters are read for each row", () => {
  expect(distinct(values({ casual: 'email' }, 20))).toBeGreaterThan(15)
  expect(values({ casual: 'array_of_digits(3)' })[0]).toHaveLength(3)
})

test('randexp needs no run, and takes a regular expression or its text', () => {
  expect(values({ randexp: /a{2}[0-9]/ })[0]).toMatch(/^aa\d$/)
  expect(values({ randexp: 'b{3}' })).toEqual(['bbb'])
})

test('run replaces the call, and a registered name beats a built-in one', () => {
  const run = (library, input, { index }) => [library, input, index]
  const db = loose()
    .addGenerator('date', 'lib', run)
    .schema('row', { date: { any: 'input' } }, 1)
    .buildSync()
  expect(db.row).toEqual([['lib', { any: 'input' }, 0]])
})

test('functions find a library under its name, in generators, and as generators.name.library', () => {
  class Counter {
    #n = 0
    next() {
      return ++this.#n
    }
  }
  const field = ({ counter, generators }) => [
    counter.next(),
    generators.counter.next(),
    generators.counter.library.next(),
  ]
  expect(
    loose().addGenerator('counter', new Counter()).schema('row', field, 1).buildSync().row,
  ).toEqual([[1, 2, 3]])
})

test('an unknown option is ignored beside older generators, unless the builder is strict', () => {
  for (const field of [
    { faker: 'number.int(0)', note: 'x' },
    { values: [0], fixedLength: true, date: 'x' },
  ]) {
    expect(values(field)).toEqual([0])
    expect(failureOf(() => values(field, 1, { strict: true })).code).toBe('INVALID_SCHEMA')
  }
})

describe('with a seed', () => {
  test.each([
    { faker: 'string.uuid' },
    { chance: 'guid' },
    { randexp: /\w{20}/ },
    ({ faker }) => faker.string.uuid(),
  ])('%j survives an edit', (field) => {
    const edited = start().schema('row', { added: field, field }, 5).buildSync().row
    expect(pluck(edited, 'field')).toEqual(values(field, 5))
    expect(distinct(pluck(edited, 'field'))).toBe(5)
  })

  test.each([{ casual: 'email' }, () => faker.string.uuid()])(
    '%j repeats from run to run',
    (field) => {
      expect(values(field, 3)).toEqual(values(field, 3))
      expect(values(field, 3)).not.toEqual(values(field, 3, { seed: 2 }))
    },
  )

  test.each([
    'date()',
    'birthday()',
    'birthday({ minAge: 3, string: true })',
    'year()',
    'timestamp()',
    'exp_year()',
  ])("chance's %s does not read the clock", (chance) => {
    const today = values({ chance }, 5)
    vi.useFakeTimers({ now: Date.now() + 4000 * 86_400_000 })
    vi.stubEnv('TZ', 'Pacific/Auckland')
    const later = values({ chance }, 5)
    vi.unstubAllEnvs()
    vi.useRealTimers()
    expect(later).toEqual(today)
  })

  test('faker keeps its locale', () => {
    const { row } = loose({ seed: 1 })
      .addGenerator('faker', german)
      .schema('row', { faker: 'location.state' }, 5)
      .buildSync()
    expect(german.definitions.location.state).toEqual(expect.arrayContaining(row))
  })

  test('faker keeps the modules that a user added', () => {
    const own = new (faker.constructor as any)({ locale: faker.rawDefinitions })
    own.shop = { sku: () => own.string.uuid() }
    const build = () =>
      loose({ seed: 1 })
        .addGenerator('faker', own)
        .schema('row', { faker: 'shop.sku' }, 2)
        .buildSync().row
    expect(distinct([...build(), ...build()])).toBe(2)
  })

  test("chance keeps a user's mixins, which follow the seed through this", () => {
    const own: any = new Chance()
    own.mixin({
      sku(this: Chance.Chance) {
        return `S-${this.guid()}`
      },
    })
    const build = () =>
      loose({ seed: 1 }).addGenerator('chance', own).schema('row', { chance: 'sku' }, 2).buildSync()
        .row
    expect(build()[0]).toMatch(/^S-/)
    expect(distinct([...build(), ...build()])).toBe(2)
  })

  test('builds that overlap do not share a faker', async () => {
    const late = async ({ faker }) => (await 0, faker.string.uuid())
    const build = (seed) => start({ seed }).schema('row', late, 3).build()
    expect(await Promise.all([build(1), build(2)])).toEqual([await build(1), await build(2)])
  })
})

test("without a seed, a user's own faker.seed holds", () => {
  faker.seed(7)
  const expected = [faker.string.uuid(), faker.string.uuid()]
  faker.seed(7)
  expect(values({ faker: 'string.uuid' }, 2, {})).toEqual(expected)
})
