import { describe, expect, it } from 'vitest'
import { failureOf, loose, pluck } from '../support'
import { looseFactories, shop, store } from './shop'

const id = { incrementalId: 1 }
const withUsers = (post: object, count?: object, config?: object) =>
  looseFactories(
    loose({ seed: 1 })
      .seed('country', [{ code: 'NO' }])
      .schema('user', {
        id,
        name: { template: 'u{{id}}' },
        role: { cycle: ['a', 'b', 'c'] },
        team: { static: 0 },
      })
      .schema('post', post, count),
    config,
  )

describe('a relation', () => {
  it("makes its row through that entity's factory, unless the test gives one", () => {
    const built: number[] = []
    const f = looseFactories(shop(), { user: { afterBuild: (row: any) => built.push(row.id) } })
    expect(pluck(f.post.buildList(3, [{}, { authorId: 9 }]), 'authorId')).toEqual([1, 9, 2])
    f.post.omit('authorId').build()
    expect(built).toEqual([1, 2])
  })

  it('takes a whole row as it is, and a few fields as overrides for a new one', () => {
    const f = withUsers({ author: { hasOne: 'user' }, by: { self: 'author.name' } })
    const ann = f.user.pick('name').build({ name: 'Ann' })
    expect(f.post.with({ author: ann }).build().author).toBe(ann)
    const outside = { id: 50, name: 'Out', role: 'a', team: 1, more: true }
    expect(f.post.build({ author: outside }).author).toBe(outside)
    expect(f.post.build({ author: { id: 7 } })).toMatchObject({ author: { id: 7 }, by: 'u7' })
    expect(f.post.build({ 'author.name': 'Bo' }).by).toBe('Bo')
    expect(failureOf(() => f.post.build({ author: { nmae: 1 } })).message).toContain('"name"?')
  })

  it('makes the fewest rows that hasMany allows, and no children', () => {
    const f = withUsers({
      id,
      a: { hasMany: 'user', get: 'id' },
      b: { hasMany: 'user', get: 'id', min: 2, max: 9, unique: true },
      c: { hasMany: 'user', min: 0 },
      d: { children: 'user', by: 'team' },
    })
    expect(f.post.build()).toEqual({ id: 1, a: [1], b: [2, 3], c: [], d: [] })
  })

  it('makes a row that satisfies where', () => {
    const f = withUsers({
      a: { hasOne: 'user', where: { role: ['x', 'y'], team: { self: 'team' } } },
      b: { hasOne: 'user', get: 'role', where: (user: any) => user.role === 'c' },
      team: { static: 4 },
    })
    expect(f.post.build()).toMatchObject({ a: { role: 'x', team: 4 }, b: 'c' })
    const never = withUsers({ a: { hasOne: 'user', where: () => false } })
    expect(failureOf(() => never.post.build()).code).toBe('NOT_ENOUGH_ROWS')
  })

  it('works in arrays, through eval and db, and picks from a table that is only preloaded', () => {
    const f = withUsers({
      first: { db: 'user[0].name' },
      lines: [{ by: { hasOne: 'user', get: 'id' }, length: 2, fixedLength: true }],
      loud: { hasOne: 'user', get: 'name.toUpperCase()', eval: true },
      country: { hasOne: 'country', get: 'code' },
    })
    expect(f.post.build()).toEqual({
      first: 'u1',
      lines: [{ by: 2 }, { by: 3 }],
      loud: 'U4',
      country: 'NO',
    })
  })

  it('finds every earlier row in db, which is only cut short when no schema reads it', () => {
    const size = ({ db }: any) => db.user.length
    const sizeAfterMany = (field: unknown) => {
      const f = withUsers({ size: field })
      f.user.buildList(1200)
      return f.post.build({ size }).size
    }
    expect([sizeAfterMany(size), sizeAfterMany({ static: 0 })]).toEqual([1200, 1000])
  })

  it('finds no unsaved or destroyed row in db when it is being saved', async () => {
    const { config } = store('user', 'post')
    const f = withUsers({ by: { db: 'user[0].id' }, author: { hasOne: 'user' } }, undefined, config)
    const posts = f.post.omit('author')
    const built = f.user.pick('name').build()
    expect(pluck(await posts.createList(2), 'by')).toEqual([100, 100])
    await f.$cleanup()
    expect((await posts.create()).by).toBe(103)
    expect(f.post.build({ author: built }).author).toBe(built)
  })

  it('that holds a key refuses a row, or fields of one, in its place', () => {
    class User {
      id = 1
    }
    const f = withUsers(
      { by: { hasOne: 'user', get: 'id' }, seen: { hasMany: 'user', get: 'id' } },
      undefined,
      { user: { construct: () => new User() } },
    )
    const user = f.user.build()
    for (const given of [
      { by: user },
      { by: { role: 'a' } },
      { 'by.role': 'a' },
      { seen: [user] },
    ]) {
      expect(failureOf(() => f.post.build(given)).message).toContain('and give its id.')
    }
    const keys = { by: { $oid: 'a' }, seen: [new Date(0)] }
    expect(f.post.build(keys)).toEqual(keys)
  })

  it('to its own table is empty unless it is given', () => {
    const f = withUsers({ id, replyTo: { hasOne: 'post' }, see: { hasMany: 'post' } })
    expect(f.post.buildList(2)[1]).toEqual({ id: 2, replyTo: null, see: [] })
    expect(f.post.build({ replyTo: { id: 9 } }).replyTo).toEqual({ id: 9, replyTo: null, see: [] })
  })

  it('shares the rows of a pool, but never an unsaved or destroyed one with a saved row', async () => {
    const { config } = store('user', 'post')
    const f = withUsers({ by: { hasOne: 'user', get: 'id', pool: 1 } }, undefined, config)
    expect(pluck(f.post.buildList(2), 'by')).toEqual([1, 1])
    expect(pluck(await Promise.all([f.post.create(), f.post.create()]), 'by')).toEqual([100, 100])
    await f.$cleanup()
    expect((await f.post.create()).by).toBe(103)
  })
})

describe('a per parent', () => {
  const post = {
    by: { parent: 'id' },
    name: { parent: 'name' },
    role: ({ parent }: any) => parent.role,
  }

  it('is one row for all the fields that read it', () => {
    expect(withUsers(post, { per: 'user' }).post.buildList(2)).toEqual([
      { by: 1, name: 'u1', role: 'a' },
      { by: 2, name: 'u2', role: 'b' },
    ])
  })

  it('can be given or described, as $parent or as the field that holds it', () => {
    const f = withUsers({ ...post, author: { parent: true } }, { per: 'user' })
    const ann = f.user.build({ name: 'Ann' })
    for (const given of [{ $parent: ann }, { author: ann }]) {
      expect(f.post.build(given)).toEqual({ by: 1, name: 'Ann', role: 'a', author: ann })
    }
    expect(f.post.build({ $parent: { name: 'Bo' } })).toMatchObject({ by: 2, name: 'Bo' })
  })

  it('is the earlier row whose key is given, but not one that shares another value', async () => {
    const { log, config } = store('user', 'post')
    const f = withUsers(post, { per: 'user' }, config)
    const [ann] = await f.user.createList(2, [{ name: 'Ann' }])
    expect(await f.post.create({ by: ann.id })).toMatchObject({ by: 100, name: 'Ann', role: 'a' })
    expect(log).toEqual(['+user 100', '+user 101', '+post 102'])
    expect(f.post.build({ name: 'Ann' }).by).toBe(3)
  })

  it('is found by its key from its own afterBuild', () => {
    const afterBuild = (user: any, { factories }: any) => {
      user.post = factories.post.build({ by: user.id })
    }
    const f = withUsers(post, { per: 'user' }, { user: { afterBuild } })
    expect(f.user.build({ name: 'Ann' }).post).toEqual({ by: 1, name: 'Ann', role: 'a' })
  })

  it('is refused when $parent is only a key', () => {
    const f = withUsers(post, { per: 'user' })
    expect(failureOf(() => f.post.build({ $parent: 5 })).message).toContain('must be a row')
  })

  it('is not made when nothing reads it', () => {
    const f = withUsers({ by: { parent: 'id' } }, { per: 'user' })
    f.post.build({ by: 9 })
    expect(f.user.build().id).toBe(1)
  })

  it('is saved first', async () => {
    const { log, config } = store('user', 'post')
    const f = withUsers(post, { per: 'user' }, config)
    expect(await f.post.create()).toMatchObject({ by: 100, role: 'a' })
    expect(log).toEqual(['+user 100', '+post 101'])
  })
})

describe('entities that refer to each other', () => {
  const teams = (
    teamId: object,
    config?: object,
    ownerId: object = { hasOne: 'user', get: 'id' },
  ) =>
    looseFactories(
      loose({ seed: 1 })
        .schema('user', { teamId: { hasOne: 'team', get: 'id', ...teamId }, id })
        .schema('team', { id: { incrementalId: 10 }, ownerId }),
      config,
    )

  it('both get valid keys', () => {
    const built: object[] = []
    const f = teams({}, { team: { afterBuild: (row: any) => built.push(row) } })
    expect(f.user.build()).toEqual({ teamId: 10, id: 1 })
    expect(built).toEqual([{ id: 10, ownerId: 1 }])
  })

  it('are saved with no key to an unsaved row, if one of the relations is nullable', async () => {
    const { log, config } = store('user', 'team')
    const f = teams({ nullable: 1e-9 }, config)
    expect(await f.user.create()).toEqual({ teamId: 101, id: 102 })
    expect(log).toEqual(['+user 100', '+team 101', '+user 102'])
    expect(await f.team.create()).toEqual({ id: 104, ownerId: 103 })
  })

  it('are refused when they embed each other without end', () => {
    const error = failureOf(() => teams({ get: undefined }, {}, { hasOne: 'user' }).user.build())
    expect(error.code).toBe('CYCLE')
    expect(error.message).toMatch(/team → user → team|user → team → user/)
  })
})
