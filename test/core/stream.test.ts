import { faker } from '@faker-js/faker/locale/en'
import casual from 'casual'
import Chance from 'chance'
import { describe, expect, test, vi } from 'vitest'
import { collect, loose } from '../support'

const id = { incrementalId: 1 }
const idOf = (table: string, more = {}) => ({ hasOne: table, get: 'id', ...more })
const start = () => loose({ seed: 1 }).addGenerator('faker', faker)

async function* inShards(make: () => any, count: number) {
  for (let index = 0; index < count; index++)
    yield* make().stream({ shard: { index, count }, batchSize: 2 })
}

const models = {
  'preloaded rows': () =>
    start()
      .seed('tag', [{ id: 9 }])
      .seed('a', [{ id: 1 }])
      .schema('a', { id, tag: idOf('tag') }, 7),
  'a tree with a virtual field': () =>
    start().schema('a', { id, v: { uuid: true, virtual: true }, up: { hasOne: 'a', get: 'v' } }, 9),
  'a tree of keys': () =>
    start().schema('a', { id, up: idOf('a'), near: { hasMany: 'a', get: 'id', max: 2 } }, 9),
  children: () =>
    start()
      .schema('a', { id, bs: { children: 'b', by: 'a' } }, 4)
      .schema('b', { a: idOf('a') }, 9),
  'a mixin that draws from the registered chance': () => {
    const chance = new Chance(1)
    chance.mixin({ sku: () => chance.guid() })
    return start().addGenerator('chance', chance).schema('a', { chance: 'sku' }, 6)
  },
  'a cycle': () =>
    start()
      .schema('a', { id, b: idOf('b') }, 4)
      .schema('b', { id, a: idOf('a') }, 5),
  'one name twice': () => {
    const n = { int: { max: 9 }, unique: true }
    return start()
      .schema('a', { id, n }, 5)
      .schema('a', { id, n }, 5)
      .schema('b', { a: idOf('a') }, 5)
  },
  'one name twice, apart': () =>
    start()
      .schema('a', { id }, 3)
      .schema('b', { a: idOf('a') }, 5)
      .schema('a', { id }, 3),
  'a row for each target': () =>
    start()
      .schema('a', { id }, 5)
      .schema('b', { a: idOf('a') }, { uniqueField: 'a' }),
  'functions that read tables and parents': () =>
    start()
      .schema('a', { id, name: { faker: 'person.firstName' } }, 5)
      .schema(
        'b',
        { name: ({ parent }) => parent.name, sum: ({ db }) => db.b.length },
        { per: 'a', after: ['b'] },
      ),
  'a function that changes a key': () =>
    start()
      .schema('a', { id, x: ({ object }) => (object.id *= 10) }, 5)
      .schema('b', { a: idOf('a') }, 5),
  'a library that goes in call order': () =>
    start()
      .addGenerator('casual', casual)
      .schema('a', { casual: 'word' }, 5)
      .schema('b', { casual: 'word' }, 5),
  'a pooled object with a virtual field': () =>
    start().schema(
      'a',
      { o: { id, v: { static: 7, virtual: true }, pool: 1 }, v: { self: 'o.v' }, list: () => [] },
      4,
    ),
  'a where function that reads the parent': () => {
    const same = (row, context) => row.id === context.parent.id
    return start()
      .schema('a', { id }, 4)
      .schema('b', { id }, 4)
      .schema('c', { b: idOf('b', { where: (...args) => same(args[0], args[1]) }) }, { per: 'a' })
  },
  'a table of scalars': () =>
    start().schema('a', { uuid: true }, 5).schema('b', { hasOne: 'a' }, 5),
}

test.each(Object.keys(models))(
  'a stream and its shards give the rows of buildSync: %s',
  async (name) => {
    const whole = models[name]().buildSync()
    expect(await collect(models[name]().stream({ batchSize: 2 }))).toStrictEqual(whole)
    expect(await collect(inShards(models[name], 3))).toStrictEqual(whole)
  },
)

test('batches come parents first, each table in one piece, and DB is left alone', async () => {
  const mock = start()
    .schema('b', { a: idOf('a') }, 3)
    .schema('a', { id, bs: { children: 'b', by: 'a' } }, 3)
  const seen: string[] = []
  for await (const { entity, rows } of mock.stream({ batchSize: 2 }))
    seen.push(entity + rows.length)
  expect(seen).toEqual(['a2', 'a1', 'b2', 'b1'])
  expect(mock.DB).toEqual({})
})

test('rows are made only as they are read, so a table may be endless', async () => {
  const made = vi.fn()
  const stream = start().schema('a', { made }, Infinity).stream({ batchSize: 10 })
  await stream.next()
  await stream.return()
  expect(made).toHaveBeenCalledTimes(10)
})

test('a function that reads a table which was not kept is told to list it', async () => {
  const mock = start()
    .schema('a', { id }, 1)
    .schema('b', { n: ({ db }) => db.a.length }, 1)
  const error = await collect(mock.stream()).catch((error) => error)
  expect(error).toMatchObject({ code: 'TABLE_NOT_KEPT', entity: 'b', path: 'n' })
  expect(error.message).toContain('after: ["a"]')
})

test.each([
  ['endless work', { id }],
  ['a field that never settles', { never: () => new Promise(() => {}) }],
])('a signal stops %s', async (_, schema) => {
  const read = async () => {
    for await (const batch of start()
      .schema('a', schema, Infinity)
      .stream({ signal: AbortSignal.timeout(20) }))
      void batch
  }
  await expect(read()).rejects.toMatchObject({ code: 'ABORTED' })
})

describe('a shard', () => {
  const shard = { index: 1, count: 2 }

  test('does not make the rows of other shards', async () => {
    const indexes = new Set()
    const schema = {
      n: { int: { max: 99 }, unique: true },
      seen: ({ index }) => void indexes.add(index),
    }
    await collect(start().schema('a', schema, 6).stream({ shard }))
    expect([...indexes]).toEqual([3, 4, 5])
  })

  let counter = 0
  test.each([() => counter++, () => Math.random(), () => faker.string.uuid()])(
    'refuses %s, and names the field',
    async (field) => {
      const stream = start().schema('a', { field }, 4).stream({ shard })
      await expect(collect(stream)).rejects.toMatchObject({ code: 'NOT_SHARDABLE', path: 'field' })
    },
  )

  test('needs a seed, and an index in range', async () => {
    await expect(collect(loose().stream({ shard }))).rejects.toThrow('seed')
    await expect(collect(start().stream({ shard: { index: 2, count: 2 } }))).rejects.toThrow(
      'index from 0',
    )
  })
})

test.each([
  ['a key that is read', { id: () => Math.random() }, { of: idOf('a') }],
  ['a row that is embedded', { id: () => Math.random() }, { of: { hasOne: 'a' } }],
  ['a change to the row', { id: ({ object }) => void (object.n = Math.random()) }, { id }],
])('a shard refuses outside state in %s', async (_, a, b) => {
  const stream = start()
    .schema('a', a, 4)
    .schema('b', b, 4)
    .stream({ shard: { index: 0, count: 2 } })
  await expect(collect(stream)).rejects.toMatchObject({
    code: 'NOT_SHARDABLE',
    entity: 'a',
    path: 'id',
  })
})

test.each([
  ['its parent', { left: ({ parent }) => --parent.stock }],
  ['a related row', { of: { hasOne: 'a' }, left: ({ object }) => --object.of.stock }],
  ['one of several', { of: { hasMany: 'a' }, left: ({ object }) => --object.of[0].stock }],
  ['a listed value', { of: { values: [{ stock: 9 }] }, left: ({ object }) => --object.of.stock }],
  ['a pooled object', { of: { stock: id, pool: 1 }, left: ({ object }) => --object.of.stock }],
])('a shard refuses a function that changes %s', async (_, b) => {
  const stream = start()
    .schema('a', { stock: { static: 9 } }, 1)
    .schema('b', b, { per: 'a', count: 4 })
    .stream({ shard: { index: 1, count: 2 } })
  await expect(collect(stream)).rejects.toMatchObject({ code: 'NOT_SHARDABLE', path: 'left' })
})

test('a mistyped option is refused', async () => {
  expect(() => start().stream({ shards: { index: 0, count: 2 } })).toThrow('Did you mean "shard"?')
  expect(() => start().stream(null)).toThrow("stream's argument")
  await expect(collect(start().stream({ signal: new AbortController() }))).rejects.toThrow(
    "AbortController's signal",
  )
})
