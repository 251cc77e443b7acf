import { mocker, type InferDb } from 'mockweave'
import { factories } from 'mockweave/testing'
import { expectTypeOf, test } from 'vitest'

const blog = mocker()
  .schema(
    'post',
    {
      id: { uuid: true },
      authorId: { parent: 'id' },
      author: { parent: true },
      likedBy: { hasMany: 'user', get: 'id', where: (user, { index }) => user.id > index },
      city: { hasOne: 'user', get: 'address.city', where: { id: { self: 'authorId' } } },
      replyTo: { hasOne: 'post', get: 'id' },
    },
    { per: 'user', min: 0, max: 3 },
  )
  .schema(
    'user',
    {
      id: { incrementalId: 1 },
      address: { city: { values: ['Oslo', 'Lima'] } },
      pinned: { hasOne: 'post', get: 'id', nullable: 0.5 },
      posts: { children: 'post', by: 'authorId' },
      postIds: { children: 'post', by: 'authorId', get: 'id' },
    },
    10,
  )

interface Post {
  id: string
  authorId: number
  author: User
  likedBy: number[]
  city: 'Oslo' | 'Lima'
  replyTo: string | null
}

interface User {
  id: number
  address: { city: 'Oslo' | 'Lima' }
  pinned: string | null
  posts: Post[]
  postIds: string[]
}

test('relations resolve in any order, and in both directions', () => {
  const db = blog.buildSync()

  expectTypeOf(db.post[0]).toExtend<Post>()
  expectTypeOf<User>().toExtend<(typeof db.user)[number]>()
  expectTypeOf(db.user[0].posts[0].author.posts[0].authorId).toEqualTypeOf<number>()
  expectTypeOf(db.user[0].pinned).toEqualTypeOf<string | null>()
  expectTypeOf(db.user[0].postIds).toEqualTypeOf<string[]>()
  expectTypeOf(db.post[0].likedBy).toEqualTypeOf<number[]>()
  expectTypeOf(db.post[0].city).toEqualTypeOf<'Oslo' | 'Lima'>()
  expectTypeOf(db.post[0].replyTo).toEqualTypeOf<string | null>()
})

test('a tree holds its own rows', () => {
  const { node } = mocker()
    .schema('node', { id: { incrementalId: 1 }, up: { hasOne: 'node' } })
    .buildSync()

  expectTypeOf(node[0].up?.up?.id).toEqualTypeOf<number | undefined>()
})

test('a key is followed through five tables', () => {
  const db = mocker()
    .schema('f', { id: { hasOne: 'e', get: 'id' } })
    .schema('e', { id: { hasOne: 'd', get: 'id' } })
    .schema('d', { id: { hasOne: 'c', get: 'id' } })
    .schema('c', { id: { parent: 'id' } }, { per: 'b' })
    .schema('b', { id: { hasOne: 'a', get: 'id' } })
    .schema('a', { id: { uuid: true } })
    .buildSync()

  expectTypeOf(db.f[0].id).toEqualTypeOf<string>()
})

test('a longer chain is loose, and no error', () => {
  const next = <const Name extends string>(hasOne: Name) =>
    ({ id: { oneOf: [{ hasOne, get: 'id' }] } }) as const
  const mock = mocker()
    .schema('h', next('g'))
    .schema('g', next('f'))
    .schema('f', next('e'))
    .schema('e', next('d'))
    .schema('d', next('c'))
    .schema('c', next('b'))
    .schema('b', next('a'))
    .schema('a', { id: { uuid: true } })

  expectTypeOf(mock.buildSync().h[0].id).toBeAny()
  factories(mock).h.build({ id: 1 })
})

test('InferDb names the result', async () => {
  expectTypeOf<keyof InferDb<typeof blog>>().toEqualTypeOf<'post' | 'user'>()
  expectTypeOf(blog.buildSync()).toExtend<InferDb<typeof blog>>()
  expectTypeOf((await blog.build()).user[0].id).toEqualTypeOf<number>()
  expectTypeOf<InferDb<typeof blog>['post'][number]['id']>().toEqualTypeOf<string>()
})

test('the same name twice gives rows of either kind', () => {
  const { pet } = mocker()
    .schema('pet', { kind: { static: 'cat' }, lives: { int: { max: 9 } } })
    .schema('pet', { kind: { static: 'dog' } })
    .buildSync()

  expectTypeOf(pet[0]).toEqualTypeOf<
    { kind: 'cat'; lives: number } | { kind: 'dog'; lives?: undefined }
  >()
})

test('preloaded rows keep their type', () => {
  const db = mocker()
    .seed('country', [{ code: 'NO', values: [1] }])
    .seed('empty', [])
    .seed('tag', ['a'])
    .schema('tag', { int: { max: 9 } })
    .schema('city', { country: { hasOne: 'country', get: 'code' } })
    .buildSync()

  expectTypeOf(db.country).toEqualTypeOf<{ code: string; values: number[] }[]>()
  expectTypeOf(db.empty).toEqualTypeOf<any[]>()
  expectTypeOf(db.tag).toEqualTypeOf<(string | number)[]>()
  expectTypeOf(db.city).toEqualTypeOf<{ country: string }[]>()
})

test('functions see the tables registered before them', () => {
  const db = blog.schema('stat', { top: ({ db }) => db.user.map((user) => user.id) }).buildSync()

  expectTypeOf(db.stat[0].top).toEqualTypeOf<number[]>()
})

test('a batch is narrowed by its entity', async () => {
  for await (const { entity, rows } of blog.stream()) {
    expectTypeOf(entity).toEqualTypeOf<'post' | 'user'>()
    if (entity === 'user') expectTypeOf(rows[0].id).toEqualTypeOf<number>()
    else expectTypeOf(rows[0].id).toEqualTypeOf<string>()
  }
})

test('reset keeps the entities and restart forgets them', () => {
  expectTypeOf(blog.reset().buildSync().user[0].id).toEqualTypeOf<number>()
  expectTypeOf(blog.restart().buildSync().user).toEqualTypeOf<any[]>()
})
