import { join } from 'node:path'
import { load } from 'mockweave/node'
import { describe, expect, it, vi } from 'vitest'
import { collect, distinct, pluck } from '../support'
import { folderWith, rejectionOf } from '../models/folder'
import { documentsOf, loadBody, loadFirst, model, shop } from './support'

const INDEX = 'properties: { id: { data: { build: document_index + 1 } } }'
const GUID = 'properties: { id: { data: { build: chance.guid() } } }'

describe('counts', () => {
  it.each([
    ['', 1],
    ['count: 0', 1],
    ['count: 3, min: 7, max: 9', 3],
    ['min: 4, max: 4', 4],
    ['count: 3, pre_run: this.data.count *= 2', 6],
    ['pre_run: this.data.count = 2.5', 3],
    ['count: 3, pre_run: this.data.count = 0', 0],
  ])('{ %s } makes %i', async (data, count) => {
    expect(await documentsOf(`data: { ${data} }\n${INDEX}`)).toHaveLength(count)
  })

  it('covers a range, from 0 too', async () => {
    const mock = await loadBody(`data: { min: 0, max: 3 }\n${INDEX}`)
    const counts = Array.from({ length: 200 }, () => mock.reset().buildSync().Doc.length)
    expect(new Set(counts)).toEqual(new Set([0, 1, 2, 3]))
  })

  it("takes the caller's over the model's and pre_run's, for all models or one", async () => {
    const sizes = async (count: any) =>
      Object.values((await load(shop, { count })).buildSync()).map((rows: any) => rows.length)
    expect(await sizes(3)).toEqual([3, 3, 3, 3])
    expect(await sizes({ Customers: 4, Reviews: 0 })).toEqual([4, 10, 8, 0])
  })

  it('lets pre_run change the rest of the model, for that build only', async () => {
    const mock = await loadBody(`
      data: { pre_run: this.properties.tags.items.data.count++ }
      properties: { tags: { type: array, items: { data: { count: 1, value: t } } } }`)
    expect(mock.buildSync().Doc).toEqual([{ tags: ['t', 't'] }])
    expect(mock.reset().buildSync().Doc).toEqual([{ tags: ['t', 't'] }])
  })
})

describe('a repeated key', () => {
  const body = (data = '') => `
    data: { count: 7, ${data} }
    properties:
      id: { data: { build: "['constructor', 1, '1', '__proto__'][document_index % 4]" } }
      n: { data: { build: document_index } }`

  it.each(['', 'post_run: "1"'])(
    'drops the later document and says how many (%s)',
    async (data) => {
      const warnings: string[] = []
      const mock = await loadBody(body(data), { onWarning: (text: string) => warnings.push(text) })
      const batches: unknown[] = []
      for await (const { rows } of mock.stream({ batchSize: 1 })) batches.push(pluck(rows, 'n'))
      expect(batches).toEqual([[0], [1], [3]])
      expect(pluck(mock.buildSync().Doc, 'n')).toEqual([0, 1, 3])
      expect(warnings.at(-1)).toBe('Doc: dropped 4 of 7 documents for a repeated key, such as "1".')
    },
  )

  it('is gone before post_run and later models look', async () => {
    const onWarning = vi.fn()
    const files = {
      'b.yaml': model(
        'B',
        'data: { dependencies: a.yaml }\nproperties: { a: { data: { build: documents.A } } }',
      ),
      'a.yaml': model(
        'A',
        body('post_run: "documents.A.forEach((a) => a.of = documents.A.length)"'),
      ),
    }
    const mock = await loadFirst(files, { onWarning })
    expect(pluck(mock.buildSync().B[0].a, 'of')).toEqual([3, 3, 3])
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('A: dropped 4 of 7 documents'))
  })
})

describe('dependencies', () => {
  it('are built first, transitively, and their documents are the ones referred to', async () => {
    const db: any = (await load(join(shop, 'reviews.yaml'))).buildSync()
    expect(Object.keys(db)).toEqual(['Customers', 'Products', 'Orders', 'Reviews'])
    expect(db.Orders).toHaveLength(40)
    for (const { customer, lines, total } of db.Orders) {
      expect(pluck(db.Customers, '_id')).toContain(customer)
      const price = (sku: string) => db.Products.find((product: any) => product.sku === sku).price
      const sum = lines.reduce((all: number, line: any) => all + line.quantity * price(line.sku), 0)
      expect(total).toBeCloseTo(sum)
    }
  })

  it.each(['parts', 'parts/*.yml', 'parts/a.yml, parts/b.yml', '[parts/a.yml, ./parts/b.yml]'])(
    'may be written as %s',
    async (written) => {
      const keys = 'properties: { seen: { data: { build: Object.keys(documents) } } }'
      const mock = await loadFirst({
        'c.yaml': model('C', `data:\n  dependencies: ${written}\n${keys}`),
        'parts/a.yml': model('A', INDEX),
        'parts/b.yml': model('B', `data: { dependencies: a.yml }\n${INDEX}`),
      })
      expect(await collect(mock.stream())).toMatchObject({ C: [{ seen: ['A', 'B', 'C'] }] })
    },
  )

  it('cannot be changed by the models that read them', async () => {
    const take = 'properties: { got: { data: { build: documents.A.pop().__key } } }'
    const mock = await loadFirst({
      'b.yaml': model('B', `data: { count: 2, dependencies: a.yaml }\n${take}`),
      'a.yaml': model('A', `data: { count: 2 }\n${INDEX}`),
    })
    expect(mock.buildSync()).toEqual({ A: [{ id: 1 }, { id: 2 }], B: [{ got: 2 }, { got: 1 }] })
  })

  it("may be read by mockweave's own models", async () => {
    const cwd = folderWith({
      'a.yaml': model('A', 'data: { count: 9 }\nproperties: { id: { data: { value: only } } }'),
      'b.yaml': 'schemas:\n  b: { count: 2, fields: { a: { hasOne: A, get: id } } }',
    })
    const onWarning = vi.fn()
    const mock = await load('.', { cwd, onWarning })
    const db = { A: [{ id: 'only' }], b: [{ a: 'only' }, { a: 'only' }] }
    expect([await collect(mock.stream()), mock.buildSync()]).toEqual([db, db])
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('A: dropped 8 of 9 documents'))
  })
})

describe('builds', () => {
  it('agree between buildSync, build and stream, and after a reset', async () => {
    const mock = await load(shop, { seed: 1 })
    const streamed = await collect(mock.stream({ batchSize: 7 }))
    const built = mock.buildSync()
    expect(built.Orders[0]._id).toBe('order:1001')
    expect(streamed).toEqual(built)
    expect(await mock.reset().build()).toEqual(built)
    expect(await collect(mock.reset().stream())).toEqual(built)
  })

  it('start with fresh globals and inputs, also when two streams overlap', async () => {
    const mock = await loadFirst({
      'doc.yaml': model(
        'Doc',
        `data: { count: 2, inputs: names.json }
properties: { id: { data: { build: inputs.names.shift() } } }`,
      ),
      'names.json': '["a", "b"]',
    })
    const both = await Promise.all([1, 2].map(() => collect(mock.stream({ batchSize: 1 }))))
    expect([...both, mock.buildSync()]).toEqual(Array(3).fill({ Doc: [{ id: 'a' }, { id: 'b' }] }))
  })

  it('append on a second build, with no key twice and post_run once for each document', async () => {
    const mock = await loadBody(
      `data: { count: 2, post_run: "documents.Doc.forEach((d) => d.runs = (d.runs || 0) + 1)" }\n${GUID}`,
      { seed: 1 },
    )
    const first = mock.buildSync().Doc
    const second = mock.buildSync().Doc
    expect(second.slice(0, 2)).toEqual(first)
    expect([distinct(pluck(second, 'id')), pluck(second, 'runs')]).toEqual([4, [1, 1, 1, 1]])

    const onWarning = vi.fn()
    const counted = await loadBody(`data: { count: 2 }\n${INDEX}`, { onWarning })
    counted.buildSync()
    expect(counted.buildSync().Doc).toEqual([{ id: 1 }, { id: 2 }])
    expect(await collect(counted.stream())).toEqual({ Doc: [{ id: 1 }, { id: 2 }] })
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('dropped 2 of 2 documents'))
  })

  it('take what post_run makes of the documents, and show a model its earlier ones', async () => {
    const mock = await loadBody(`
      data:
        count: 4
        post_run: documents.Doc = documents.Doc.filter((doc) => doc.id > 2).reverse()
      properties: { id: { data: { build: documents.Doc.length + 1 } } }`)
    const db = { Doc: [{ id: 4 }, { id: 3 }] }
    expect([await collect(mock.stream({ batchSize: 1 })), mock.buildSync()]).toEqual([db, db])
  })

  it('stream a model without state before its last document is made', async () => {
    const mock = await loadBody(INDEX, { count: Infinity })
    const stream = mock.stream({ batchSize: 2 })
    expect((await stream.next()).value.rows).toEqual([{ id: 1 }, { id: 2 }])
    await stream.return()
  })
})

describe('seeds', () => {
  const random = `data: { min: 2, max: 50 }
properties:
  id: { data: { build: "[faker.date.past(), chance.guid(), Math.random(), Math.floor(1.5)]" } }`

  it("repeat faker, chance, Math.random, dates and counts; the caller's beats the model's", async () => {
    const docs = await documentsOf(`seed: abc\n${random}`)
    expect(await documentsOf(`seed: abc\n${random}`)).toEqual(docs)
    expect(await documentsOf(`seed: 5\n${random}`, { seed: 'abc' })).toEqual(docs)
    expect(await documentsOf(`seed: 5\n${random}`)).not.toEqual(docs)
    expect(await documentsOf(random)).not.toEqual(await documentsOf(random))
  })

  it('hold for a model whichever others run, and when the run is repeated by its seed', async () => {
    const cwd = folderWith({
      'a.yaml': model('A', `seed: 1\n${random}`),
      'b.yaml': model('B', `seed: 2\n${random}`),
    })
    const both = await load('.', { cwd })
    const db = both.buildSync()
    expect((await load('b.yaml', { cwd })).buildSync().B).toEqual(db.B)
    expect((await load('.', { cwd, seed: both.options.seed })).buildSync()).toEqual(db)
  })

  it('keep values when a property is added or the count raised', async () => {
    const before = await documentsOf(GUID, { seed: 1, count: 3 })
    const more = GUID.replace('{ id', '{ extra: { data: { build: chance.guid() } }, id')
    const after = await documentsOf(more, { seed: 1, count: 5 })
    expect(after.slice(0, 3)).toMatchObject(before)
    expect(after[0].extra).not.toBe(after[0].id)
  })
})

describe('shards', () => {
  const shard = (mock: any, index: number) => collect(mock.stream({ shard: { index, count: 3 } }))

  it('make up the whole, with keys that repeat across them', async () => {
    const onWarning = vi.fn()
    const mock = await loadBody('properties: { id: { data: { build: chance.d20() } } }', {
      seed: 1,
      count: 40,
      onWarning,
    })
    const parts = await Promise.all([0, 1, 2].map((index) => shard(mock, index)))
    expect(parts.flatMap(({ Doc }) => Doc)).toEqual(mock.buildSync().Doc)
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('dropped 22 of 40 documents'))
  })

  it.each([
    ['globals.n = (globals.n || 0) + 1', 'keeps state in globals'],
    ["require('crypto').randomUUID()", 'uses require'],
    ['Date.now()', 'reads the clock'],
  ])('are refused for %s', async (code, reason) => {
    const mock = await loadBody(`properties: { id: { data: { build: "${code}" } } }`, { seed: 1 })
    const error = await rejectionOf(shard(mock, 0))
    expect(error.code).toBe('NOT_SHARDABLE')
    expect(error.message).toContain(`Doc (doc.yaml) ${reason}`)
  })
})

it("a later model reads every kind of value in another's documents", async () => {
  const values =
    "{ at: new Date(5), none: undefined, zero: -0, nan: NaN, long: 'x'.repeat(99), list: [1], yes: true }"
  const mock = await loadFirst({
    'b.yaml': model(
      'B',
      'data:\n  dependencies: a.yaml\nproperties:\n  it: { data: { build: "documents.A[0]" } }',
    ),
    'a.yaml': model('A', `data:\n  post_build: "Object.assign(this, ${values})"\nproperties: {}`),
  })
  const { A, B } = mock.buildSync()
  expect(A[0].at).toEqual(new Date(5))
  expect(B[0].it).toStrictEqual(A[0])
  expect(B[0].it.list).not.toBe(A[0].list)
})
