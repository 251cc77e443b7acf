import { faker } from '@faker-js/faker/locale/en'
import { expect, test, vi } from 'vitest'
import { failureOf, loose, rowsOf } from '../support'

const id = { incrementalId: 1 }

function refusal(schema, count: unknown = 1, options = {}) {
  const spy = vi.fn(() => 1)
  const mock = loose(options)
    .addGenerator('faker', faker)
    .schema('user', { id, secret: { static: 1, virtual: true }, made: () => spy() }, 2)
    .schema('post', schema, count)
  const error = failureOf(() => mock.buildSync())
  expect(spy, 'no row is made first').not.toHaveBeenCalled()
  return error
}

test('an error says where, what and what to do', () => {
  const error = refusal({ author: { hasOne: 'users' } })
  expect(error).toBeInstanceOf(Error)
  expect(error).toMatchObject({
    name: 'MockerError',
    code: 'UNKNOWN_TABLE',
    entity: 'post',
    path: 'author',
    message: 'post.author: hasOne names "users", which has no schema or rows. Did you mean "user"?',
  })
})

test.each([
  [{ name: 'person.fullName' }, 'write name: { faker: "person.fullName" }, or { static:'],
  [
    { name: 'Ann' },
    'post.name: a plain value is not a field. Instead, write name: { static: "Ann" }.',
  ],
  [{ home: { name: 'Ann' } }, 'If it is a field, write name: { static: "Ann" }.'],
  [{ fakr: 'lorem.word' }, 'Did you mean "faker"?'],
])('a plain value in %j is shown as a field', (schema, cure) => {
  expect(refusal(schema).message).toContain(cure)
})

test.each([
  [{ fakr: 'x' }, 'UNKNOWN_GENERATOR', 'Did you mean "faker"?'],
  [{ itn: { max: 9 } }, 'UNKNOWN_GENERATOR', 'Did you mean "int"?'],
  [{ chance: 'guid' }, 'UNKNOWN_GENERATOR', 'addGenerator("chance"'],
  [{ randexp: /x/ }, 'UNKNOWN_GENERATOR', 'addGenerator("randexp"'],
  [{ faker: 'person.fristName' }, 'UNKNOWN_GENERATOR', 'Did you mean "firstName"?'],
  [{ faker: 'address.city' }, 'UNKNOWN_GENERATOR', 'mockweave/full'],
  [{ faker: 'person' }, 'UNKNOWN_GENERATOR', 'module'],
  [{ faker: 'number.int({ max 9 })' }, 'INVALID_SCHEMA', 'not valid JavaScript'],
  [{ faker: 'number.int(9' }, 'INVALID_SCHEMA', '"number.int(9" is not valid JavaScript'],
  ['Ann', 'INVALID_SCHEMA', '{ static: "Ann" }'],
  [{ hasOne: 'user', get: 'idd' }, 'UNKNOWN_FIELD', '"user" does not have. Did you mean "id"?'],
  [{ hasOne: 'user', get: 'secret' }, 'UNKNOWN_FIELD', 'virtual'],
  [{ hasMany: 'user', where: { rol: 1 } }, 'UNKNOWN_FIELD', '"rol"'],
  [{ hasMany: 'user', min: 3, max: 2 }, 'INVALID_SCHEMA', 'min (3) is more than max (2)'],
  [{ db: 'usr[0]' }, 'UNKNOWN_TABLE', 'Did you mean "user"?'],
  [{ template: '{{di}}' }, 'UNKNOWN_FIELD', 'Did you mean "id"?'],
  [{ template: '{{id' }, 'INVALID_SCHEMA', 'Close it'],
  [{ a: { uuid: true, unique: true }, pool: 2 }, 'INVALID_SCHEMA', 'would repeat'],
  [{ parent: 'id' }, 'INVALID_SCHEMA', 'per'],
  [{ children: 'user' }, 'INVALID_SCHEMA', 'by'],
  [{ eval: '1 +' }, 'INVALID_SCHEMA', 'not valid JavaScript'],
  [{ values: [] }, 'INVALID_SCHEMA', 'at least one'],
  [{ values: [1, 2], weights: [1] }, 'INVALID_SCHEMA', '2 positive numbers'],
  [{ values: [1, 2], weights: [1, -1] }, 'INVALID_SCHEMA', '2 positive numbers'],
  [{ int: { mxa: 9 } }, 'INVALID_SCHEMA', 'Did you mean "max"?'],
  [{ int: { max: 9 }, uniqe: true }, 'INVALID_SCHEMA', 'Did you mean "unique"?'],
  [{ int: { max: 9 }, nullable: 20 }, 'INVALID_SCHEMA', 'from 0 to 1'],
  [{ int: { max: 9 }, bool: true }, 'INVALID_SCHEMA', 'two generators'],
  [{ int: { max: 9 }, distribution: { zipf: 0 } }, 'INVALID_SCHEMA', 'above 0'],
  [{ date: { from: '2024-02-30' } }, 'INVALID_SCHEMA', '"2024-02-30"'],
  [{ date: { from: '2024-02-02', to: '2024-02-01' } }, 'INVALID_SCHEMA', 'Swap'],
  [{ date: { from: 2020, to: 2024 } }, 'INVALID_SCHEMA', 'For the year, write "2020"'],
  [{ hasOne: 'user', where: { id: (n) => n > 1 } }, 'INVALID_SCHEMA', 'where.id is a test'],
  [{ hasOne: 'user', where: { id: /1/ }, nullable: true }, 'INVALID_SCHEMA', 'where.id is a test'],
  [{ int: { max: 9 }, unique: ['id'] }, 'INVALID_SCHEMA', 'goes in the count'],
  [{ a: id, b: id, unique: [['a', 'b']] }, 'INVALID_SCHEMA', 'goes in the count'],
  [[[{ bool: true, length: 2 }]], 'INVALID_SCHEMA', 'array of arrays'],
  [{ function: ({ object }) => object.id }, 'INVALID_SCHEMA', 'drop { function: }'],
  [[{ bool: true }], 'INVALID_SCHEMA', 'needs a length'],
  [[{ bool: true, length: -1 }], 'INVALID_SCHEMA', 'not -1'],
  [[{ bool: true, length: 1e9 }], 'LIMIT', 'stream()'],
])('the field %j is refused up front', (field, code, cure) => {
  const error = refusal({ id, field })
  expect(error).toMatchObject({ code, entity: 'post', path: 'field' })
  expect(error.message).toContain(cure)
})

test('a path that starts beside its field is told where paths start', () => {
  const line = { price: id, total: { self: 'price' } }
  expect(refusal({ line }).message).toContain('so write "line.price".')
})

test.each([
  [{ template: '{{n}}' }, 'move unique to the count: unique: [["code"]].'],
  [{ eval: 'object.n' }, 'move unique to the count: unique: [["code"]].'],
  [{ eval: '1' }, 'Allow more values, or lower the count.'],
])('a unique %j that runs out says what would help', (field, cure) => {
  const schema = { n: { int: { max: 1 } }, code: { ...field, unique: true } }
  expect(failureOf(() => rowsOf(schema, 3)).message).toContain(cure)
})

test.each([[new Set([{ id: 1 }])], [Promise.resolve([{ id: 1 }])]])(
  'a relation to a preloaded %s asks for an array',
  (rows) => {
    const mock = loose().seed('user', rows)
    mock.schema('post', { by: { hasOne: 'user', nullable: true } }, 1)
    expect(failureOf(() => mock.buildSync()).message).toContain('DB.user must be an array of rows')
  },
)

test.each([
  [-1, 'INVALID_COUNT', 'not -1'],
  [1.5, 'INVALID_COUNT', 'not 1.5'],
  ['many', 'INVALID_COUNT', 'not "many"'],
  [{ min: 1 }, 'INVALID_COUNT', 'max'],
  [{ cuont: 1 }, 'INVALID_COUNT', 'Did you mean "count"?'],
  [{ count: 1, max: 2 }, 'INVALID_COUNT', 'Keep one'],
  [{ count: 1, unique: ['id'] }, 'INVALID_COUNT', '[["userId", "groupId"]]'],
  [{ count: 1, unique: [['idd']] }, 'UNKNOWN_FIELD', 'Did you mean "id"?'],
  [{ uniqueField: 'idd' }, 'UNKNOWN_FIELD', 'Did you mean "id"?'],
  [{ uniqueField: 'id' }, 'INVALID_COUNT', 'values'],
  [{ per: 'usr' }, 'UNKNOWN_TABLE', 'Did you mean "user"?'],
  [{ per: 'post' }, 'CYCLE', 'post → post'],
  [1e8, 'LIMIT', 'stream()'],
  [{ per: 'user', count: 6e6 }, 'LIMIT', 'maxRows'],
])('the count %j is refused up front', (count, code, cure) => {
  const error = refusal({ id }, count)
  expect(error).toMatchObject({ code, entity: 'post' })
  expect(error.message).toContain(cure)
})

test.each([{ seed: NaN }, { seed: {} }, { refDate: 'soon' }, { maxRows: -1 }, { sead: 1 }])(
  'the options %j are refused',
  (options) => {
    expect(refusal({ id }, 1, options).message).toContain(Object.keys(options)[0])
  },
)

test('get of a field that preloaded or generated rows lack names the table', () => {
  for (const mock of [
    loose().seed('a', [{ x: { y: 1 } }]),
    loose().schema('a', { x: () => ({ y: 1 }) }, 1),
  ]) {
    const error = failureOf(() =>
      mock.schema('b', { c: { hasOne: 'a', get: 'x.z' } }, 1).buildSync(),
    )
    expect(error.message).toMatch(/^b\.c: hasOne reads "x\.z", which "a" does not have/)
  }
})

test('a loop among fields is shown', () => {
  const error = refusal({ id, a: { self: 'b.c' }, b: { c: { template: '{{a}}' } } })
  expect(error.code).toBe('CYCLE')
  expect(error.message).toContain('a → b.c → a')
})

test('a function that throws is named, with its row and cause', () => {
  const cause = new RangeError('too late')
  const sku = ({ index }) => {
    if (index === 2) throw cause
  }
  const error = failureOf(() => rowsOf({ items: [{ sku, length: 1 }] }, 5))
  expect(error).toMatchObject({
    code: 'FIELD_FAILED',
    entity: 'row',
    path: 'items[].sku',
    row: 2,
    cause,
  })
  expect(error.message).toContain('too late')
})

test('a function that uses a library which is not registered is told how to add it', () => {
  expect(failureOf(() => rowsOf(({ casual }) => casual.word)).message).toContain(
    'addGenerator("casual"',
  )
})

test('nesting stops at 64 levels, and a schema may not contain itself', () => {
  const nest = (levels) => (levels === 0 ? id : { inner: nest(levels - 1) })
  expect(JSON.stringify(rowsOf(nest(64)))).toContain(':1}')
  expect(refusal(nest(65)).code).toBe('LIMIT')
  const loop: any = { id }
  loop.left = loop.right = loop
  const data: any = {}
  data.left = data.right = data
  for (const schema of [loop, { a: [{ loop, length: 1 }] }, { a: { static: data } }]) {
    expect(refusal(schema).message).toContain('contains itself')
  }
})

test('a schema that doubles at every level is refused rather than expanded', () => {
  for (const [leaf, wrap] of [
    [id, (a) => a],
    [{ n: 1 }, (a) => ({ static: a })],
    [id, (a) => ({ values: a })],
  ] as any) {
    let schema = leaf
    for (let i = 0; i < 50; i++) schema = { left: schema, right: schema }
    expect(refusal({ field: wrap(schema) }).code).toBe('LIMIT')
  }
})

test('maxRows counts rows, and array items however they are nested or sized', () => {
  const build = (schema, count) => () =>
    loose({ maxRows: 100 }).schema('a', schema, count).buildSync()
  const ten = (item) => [{ ...item, length: 10, fixedLength: true }]
  expect(build(id, 100)().a).toHaveLength(100)
  expect(failureOf(build(id, 101)).code).toBe('LIMIT')
  expect(failureOf(build({ a: ten({ b: ten(id) }) }, 1))).toMatchObject({
    code: 'LIMIT',
    row: undefined,
  })
  expect(failureOf(build({ a: [{ ...id, length: () => 60 }] }, 2))).toMatchObject({
    code: 'LIMIT',
    row: 1,
  })
})

test('no key or path changes a prototype', () => {
  const hostile = JSON.parse('{"__proto__": {"polluted": {"static": 1}}}')
  for (const schema of [
    hostile,
    { 'true,__proto__': id },
    { a: { self: '__proto__.x' } },
    { a: { faker: 'constructor.prototype' } },
  ]) {
    expect(refusal(schema).code).toBe('INVALID_SCHEMA')
  }
  const data = JSON.parse('{"__proto__": {"polluted": 1}}')
  const [row] = rowsOf({
    data: { static: data },
    constructor: { prototype: { polluted: id }, optional: 1 },
  })
  expect(Object.keys(row.data)).toEqual(['__proto__'])
  expect(row.data.polluted).toBeUndefined()
  expect(({} as any).polluted).toBeUndefined()
  expect(loose().schema('constructor', id, 1).buildSync().constructor).toEqual([1])
})
