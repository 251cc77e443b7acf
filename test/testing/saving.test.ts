import { describe, expect, it } from 'vitest'
import { failureOf, loose, pluck } from '../support'
import { factoryOf, looseFactories, pause, rejectionOf, shop, store } from './shop'

describe('hooks', () => {
  class Row {
    constructor(public fields: object) {}
  }
  const logged = () => {
    const log: string[] = []
    const hooks = (whose: string) =>
      Object.fromEntries(
        ['beforeBuild', 'afterBuild', 'afterCreate'].map((name) => [
          name,
          () => log.push(`${whose} ${name}`),
        ]),
      )
    const config = {
      ...hooks('own'),
      construct: (fields: object) => (log.push('construct'), new Row(fields)),
      create: () => void log.push('create'),
      traits: { loud: hooks('trait') },
    }
    return { log, row: factoryOf({ a: { static: 1 } }, config).use('loud') }
  }

  it("run round construct and create, a trait's after the factory's", async () => {
    const { log, row } = logged()
    expect(await row.create()).toStrictEqual(new Row({ a: 1 }))
    expect(log.join()).toBe(
      'own beforeBuild,trait beforeBuild,construct,own afterBuild,trait afterBuild,create,own afterCreate,trait afterCreate',
    )
  })

  it('do not run for attributes', () => {
    const { log, row } = logged()
    expect(row.attributes({ a: 2 })).toStrictEqual({ a: 2 })
    expect(log).toEqual([])
  })

  it('may change the row or return another, and can read virtual fields', () => {
    const row = factoryOf(
      { a: { static: 1 }, extra: { function: () => 5, virtual: true } },
      {
        beforeBuild: (fields: any, { object }: any) => ({ ...fields, b: object.extra }),
        afterBuild: (built: any) => new Set([built.a++]),
      },
    )
    expect(row.buildList(2, [{ extra: 6 }])).toEqual([
      { a: 2, b: 6 },
      { a: 2, b: 5 },
    ])
  })

  it('do not replace the row with what they assigned to it', () => {
    const row = factoryOf(
      { a: { b: { static: 1 } } },
      {
        beforeBuild: (fields: any) => (fields.a.inner = { row: fields }),
        afterBuild: (built: any) => (built.owner = { id: 2 }),
      },
    ).build()
    expect(row).toEqual({ a: { b: 1, inner: { row } }, owner: { id: 2 } })
  })

  it('may be async, except in build()', async () => {
    const row = factoryOf({ a: { static: 1 } }, { afterBuild: async () => ({ a: 2 }) })
    expect(await row.buildAsync()).toEqual({ a: 2 })
    expect(failureOf(() => row.build()).message).toContain('afterBuild returned a promise')
  })
})

describe('create', () => {
  it('saves parents first and uses their saved keys; cleanup goes in reverse, once', async () => {
    const { log, config } = store('user', 'post')
    const f = looseFactories(shop(), config)
    expect(pluck(await f.post.createList(2), 'authorId')).toEqual([100, 102])
    f.$reset()
    await Promise.all([f.$cleanup(), f.$cleanup()])
    expect(log.join()).toBe(
      '+user 100,+post 101,+user 102,+post 103,-post 103,-user 102,-post 101,-user 100',
    )
  })

  it('takes the saved row out of a list of one', async () => {
    const destroyed: unknown[] = []
    const f = looseFactories(shop(), {
      user: { create: () => [{ id: 100 }], destroy: (row: unknown) => destroyed.push(row) },
      post: { create() {} },
    })
    expect((await f.post.create()).authorId).toBe(100)
    await f.$cleanup()
    expect(destroyed).toEqual([{ id: 100 }])
    const list = factoryOf([{ a: { static: 1 }, length: 1 }], { create: (rows: unknown) => rows })
    expect(await list.create()).toEqual([{ a: 1 }])
  })

  it('keeps rows apart that are under way at once', async () => {
    const f = looseFactories(shop(), store('user', 'post').config)
    const posts = await Promise.all([f.post.create(), f.post.create(), f.post.create()])
    expect(pluck(posts, 'authorId')).toEqual([100, 101, 102])
    expect(pluck(posts, 'title')).toEqual(pluck(looseFactories(shop()).post.buildList(3), 'title'))
  })

  it('saves a virtual parent only if a field still reads it', async () => {
    const { log, config } = store('user', 'note')
    const note = { author: { hasOne: 'user', virtual: true }, by: { self: 'author.id' } }
    const f = looseFactories(shop().schema('note', note), config)
    expect(pluck(await f.note.createList(2, [{ by: 5 }]), 'by')).toEqual([5, 101])
    expect(log).toEqual(['+note 100', '+user 101', '+note 102'])
  })

  it("makes children in a trait's afterCreate", async () => {
    const { log, config } = store('user', 'post')
    const withPosts = (count: number) => ({
      afterCreate: (user: any, { factories }: any) =>
        factories.post.createList(count, { authorId: user.id }),
    })
    const f = looseFactories(shop(), { ...config, user: { ...config.user, traits: { withPosts } } })
    expect((await f.user.use(['withPosts', 2]).create()).id).toBe(100)
    expect(log).toEqual(['+user 100', '+post 101', '+post 102'])
  })

  it('only builds a parent that has no create, and refuses to create one directly', async () => {
    const f = looseFactories(shop(), store('post').config)
    expect((await f.post.create()).authorId).toBe(1)
    expect((await rejectionOf(f.user.create())).message).toContain('user: has no create function')
  })

  it('says which step failed, and still cleans up what was saved', async () => {
    const { log, config } = store('user', 'post')
    const cause = new Error('no')
    const f = looseFactories(shop(), {
      ...config,
      post: { ...config.post, afterCreate: () => Promise.reject(cause) },
    })
    expect(await rejectionOf(f.post.create())).toMatchObject({
      code: 'HOOK_FAILED',
      message: 'post: afterCreate failed: no (row 0)',
      cause,
    })
    await f.$cleanup()
    expect(log.slice(2)).toEqual(['-post 101', '-user 100'])
  })
})

describe('cleanup', () => {
  it('goes on past failures and reports them all', async () => {
    const destroyed: number[] = []
    const destroy = ({ id }: any) => {
      if (id % 2) throw new Error(`stuck ${id}`)
      destroyed.push(id)
    }
    const f = looseFactories(loose().schema('row', { id: { incrementalId: 1 } }), {
      row: { create() {}, destroy },
    })
    await f.row.createList(4)
    const error = await rejectionOf(f.$cleanup())
    expect(destroyed).toEqual([4, 2])
    expect(error.code).toBe('CLEANUP_FAILED')
    expect(error.message).toContain('- row (row 2): stuck 3\n- row (row 0): stuck 1')
    expect(pluck(error.cause.errors, 'message')).toEqual(['stuck 3', 'stuck 1'])
  })

  it('waits for rows that are still being saved', async () => {
    const { log, config } = store('user', 'post')
    const f = looseFactories(shop(), config)
    void f.post.create({ title: () => pause(5) })
    await f.$cleanup()
    expect(log).toEqual(['+user 100', '+post 101', '-post 101', '-user 100'])
  })

  it('runs at the end of an await using block', async () => {
    const { log, config } = store('user')
    {
      await using f = looseFactories(shop(), config)
      await f.user.create()
    }
    expect(log).toEqual(['+user 100', '-user 100'])
  })
})
