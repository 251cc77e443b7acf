import { insert, mysql, postgres, sqlite, type Adapter } from 'mockweave/db'
import { describe, expect, test } from 'vitest'
import { loose } from '../support'
import { blog, failedLoad, given } from './databases'

/** An adapter of a user's own, which keeps what it is given. */
function recorder(extra: Partial<Adapter> = {}) {
  const stored: Record<string, unknown[]> = {}
  const adapter: Adapter = {
    async load({ batches }) {
      for await (const { table, rows } of batches) (stored[table.name] ??= []).push(...rows)
    },
    ...extra,
  }
  return { adapter, stored }
}

describe("a user's adapter", () => {
  test('gets mapped rows, parents first', async () => {
    const { adapter, stored } = recorder()
    await insert(blog(1), adapter, { snakeCase: true, tables: { user: 'people' } })
    expect(Object.entries(stored)).toEqual([
      ['people', [{ id: 1, name: 'user 1' }]],
      ['post', [1, 2].map((id) => ({ id, author_id: 1 }))],
    ])
  })

  test("gets nothing when the model's names mistype an entity, though a deleted one's may stay", async () => {
    const { adapter, stored } = recorder()
    const naming = (tables) =>
      loose({ database: { tables } }).schema('user', { id: { static: 1 } }, 1)
    await expect(insert(naming({ usr: 'people' }), adapter)).rejects.toThrow(
      'database.tables names "usr", which is not an entity. Did you mean "user"?',
    )
    await insert(naming({ user: 'people', users: 'old', post: 'posts' }), adapter)
    expect(stored).toEqual({ people: [{ id: 1 }] })
  })

  test('gets children fields if it stores documents', async () => {
    const { adapter, stored } = recorder({ documents: true })
    await insert(blog(1), adapter)
    expect(stored.user).toEqual([{ id: 1, name: 'user 1', posts: [1, 2] }])
  })

  test('gets rows as they are made, and the builder keeps none', async () => {
    let made = 0
    const seen: number[] = []
    const mock = loose().schema('t', { n: () => ++made }, 25)
    const load: Adapter['load'] = async ({ batches }) => {
      for await (const { rows } of batches) seen.push(made - rows.length)
    }
    await insert(mock, { load }, { batchSize: 10 })
    expect(seen).toEqual([0, 10, 20])
    expect(mock.DB.t ?? []).toEqual([])
  })

  test('has its errors placed at the table', async () => {
    const cause = new Error('full')
    const load: Adapter['load'] = async ({ batches }) => {
      for await (const { table } of batches) if (table.name === 'post') throw cause
    }
    expect(await failedLoad(blog(), { load })).toMatchObject({
      code: 'DATABASE_FAILED',
      message: 'post: Could not load "post": full.',
      cause,
    })
  })

  test('cannot ignore batches or truncate unnoticed', async () => {
    expect((await failedLoad(blog(), { load: async () => {} })).message).toContain('every batch')
    const error = await failedLoad(blog(), recorder().adapter, { truncate: true })
    expect(error.message).toContain('cannot truncate')
  })
})

describe('what is loaded', () => {
  test('only and shard choose rows, and progress counts them', async () => {
    const { adapter, stored } = recorder()
    for (const index of [0, 1])
      await insert(blog(), adapter, { only: ['post'], shard: { index, count: 2 } })
    expect(stored).toEqual({ post: blog().buildSync().post })

    const progress: unknown[] = []
    await insert(blog(), adapter, { onProgress: (step) => progress.push(step) })
    expect(progress).toEqual([
      { entity: 'user', rows: 20, total: 60 },
      { entity: 'post', rows: 60, total: 60 },
    ])
  })

  test('a schema without a count is passed over, and an empty table counts 0', async () => {
    const fields = { n: { static: 1 } }
    const mock = loose().schema('draft', fields).schema('none', fields, 0)
    expect(await insert(mock, recorder().adapter)).toEqual({ none: 0 })
  })
})

describe('mistakes', () => {
  test.each([
    [{ truncat: true }, 'Did you mean "truncate"?'],
    [{ truncate: 'no' }, 'true or false'],
    [{ tables: { users: 'x' } }, 'Did you mean "user"?'],
    [{ tables: { user: 'a.b.c' } }, 'tables.user must be'],
    [{ columns: { post: { authorID: 'x' } } }, 'Did you mean "authorId"?'],
    [{ columns: { post: { authorId: 'id' } } }, 'already goes to the column "id"'],
    [{ columns: { post: { id: 1 } } }, 'a column name or false'],
    [{ only: ['posts'] }, 'Did you mean "post"?'],
    [{ truncate: true, shard: { index: 0, count: 2 } }, 'each shard would delete'],
  ])('%j', async (options, cure) => {
    const { adapter, stored } = recorder({ truncates: true })
    expect((await failedLoad(blog(), adapter, options)).message).toContain(cure)
    expect(stored).toEqual({})
  })

  test('rows for a builder, a client for an adapter, scalars and endless tables', async () => {
    const { adapter } = recorder()
    expect((await failedLoad(blog().buildSync(), adapter)).message).toContain('not its rows')
    expect((await failedLoad(blog(), { query() {} })).message).toContain('postgres(client)')
    expect((await failedLoad(given({ t: [1] }), adapter)).message).toContain('object of fields')
    const endless = loose().schema('t', { n: { static: 1 } }, Infinity)
    expect((await failedLoad(endless, adapter)).code).toBe('INVALID_COUNT')
  })

  test.each([postgres, mysql, sqlite])('a URL for a client is not shown', (adapter: any) => {
    expect(() => adapter('db://ann:hunter2@127.0.0.1/x')).toThrow(
      /^\w+\(\) takes a [^:]+(:sqlite.*)?$/,
    )
  })
})
