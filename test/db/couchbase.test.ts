import { setImmediate as tick } from 'node:timers/promises'
import { couchbase, insert, PartialLoadError } from 'mockweave/db'
import { expect, test } from 'vitest'
import { loadFirst, model } from '../fakeit/support'
import { blog, failedLoad, given } from './databases'

/** Stands in for the SDK's collection, since no Couchbase server can run in a test. */
class Collection {
  documents = new Map<string, unknown>()
  busy = 0
  busiest = 0

  async upsert(key: string, value: unknown, fresh = false) {
    this.busiest = Math.max(this.busiest, ++this.busy)
    await tick()
    this.busy--
    if (fresh && this.documents.has(key))
      throw Object.assign(new Error('document exists'), { name: 'DocumentExistsError' })
    this.documents.set(key, JSON.parse(JSON.stringify(value)))
  }

  insert(key: string, value: unknown) {
    return this.upsert(key, value, true)
  }
}

const key = (row: any, entity: string) => `${entity}::${row.id}`

test('writes whole documents, a bounded number at once', async () => {
  const store = new Collection()
  expect(await insert(blog(), couchbase(store, { key, concurrency: 5 }))).toEqual({
    user: 20,
    post: 40,
  })
  expect(store.documents.get('user::3')).toEqual(blog().buildSync().user[2])
  expect([store.documents.size, store.busiest]).toEqual([60, 5])
})

test("keys by _id, id or a path in the model's names, and stores any value as JSON", async () => {
  const store = new Collection()
  const mock = given({ a: [{ _id: 'x', id: 1 }, { id: 0 }], b: [{ metaData: { n: 5n } }] })
  await insert(mock, couchbase(store, { key: { b: 'metaData.n' } }), { snakeCase: true })
  expect([...store.documents.keys()]).toEqual(['x', '0', '5'])
  expect(store.documents.get('5')).toEqual({ meta_data: { n: '5' } })
})

test('keys by a template, whose every field must be there', async () => {
  const store = new Collection()
  const mock = given({ a: [{ id: 1 }], b: [{ id: 1, of: { n: 0 } }] })
  await insert(mock, couchbase(store, { key: { a: '{{entity}}::{{id}}', b: '{{ id }}-{{of.n}}' } }))
  expect([...store.documents.keys()]).toEqual(['a::1', '1-0'])
  const error = await failedLoad(mock, couchbase(new Collection(), { key: 'x{{of.n}}' }))
  expect(error.message).toContain('the key "of.n" is undefined')
  for (const key of ['{{id', '{{}}', '{{id}}{{'])
    expect(() => couchbase(store, { key })).toThrow('key must be a field, a template')
})

test('takes a collection for each table, each with its own keys', async () => {
  const stores: any = { user: new Collection(), post: new Collection() }
  await insert(
    blog(),
    couchbase((name) => stores[name], { overwrite: true }),
  )
  expect([stores.user.documents.size, stores.post.documents.size]).toEqual([20, 40])
})

test('replaces a document only when asked to, and a failure says what was written', async () => {
  const store = new Collection()
  store.documents.set('post::7', 'older')
  const error = await failedLoad(blog(), couchbase(store, { key, concurrency: 4 }))
  expect(error).toBeInstanceOf(PartialLoadError)
  expect(error.message).toMatch(/^post: .*"post::7": document exists.*overwrite.*20 of user/)
  expect(error.written).toEqual({ user: 20, post: store.documents.size - 21 })
  expect(error.written.post).toBeLessThan(12)
  expect(store.documents.get('post::7')).toBe('older')

  await insert(blog(), couchbase(store, { key, overwrite: true }))
  expect(store.documents.get('post::7')).toMatchObject({ id: 7 })
})

test.each([false, true])(
  'refuses a repeated or missing key, with overwrite %s',
  async (overwrite) => {
    const store = new Collection()
    expect((await failedLoad(blog(), couchbase(store, { overwrite }))).entity).toBe('post')
    expect(store.documents.get('1')).toMatchObject({ name: 'user 1' })
    const error = await failedLoad(given({ t: [{ id: 'a' }, {}] }), couchbase(store, { overwrite }))
    expect(error).toMatchObject({ code: 'FIELD_REQUIRED', row: 1, written: { t: 0 } })
  },
)

test('an abort says what was written too', async () => {
  const stop = new AbortController()
  const options = { signal: stop.signal, onProgress: () => stop.abort() }
  const error = await failedLoad(blog(), couchbase(new Collection(), { key }), options)
  expect(error).toMatchObject({ code: 'ABORTED', written: { user: 20, post: 0 } })
})

test('refuses what is no collection, and bad options', () => {
  expect(() => couchbase({} as any)).toThrow('takes a collection')
  expect(() => couchbase(new Collection(), { concurrency: 0 })).toThrow('1 or more')
  expect(() => couchbase(new Collection(), { key: 5 as any })).toThrow('key must be')
})

test("keys a FakeIt model's documents as the model says", async () => {
  const body = `
    data: { min: 2, max: 2 }
    properties:
      code: { type: string, data: { build: "'u_' + document_index" } }`
  const store = new Collection()
  await insert(await loadFirst({ 'users.yaml': model('Users', body, 'code') }), couchbase(store))
  expect([...store.documents.keys()]).toEqual(['u_0', 'u_1'])
})
