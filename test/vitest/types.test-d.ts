import { mocker } from 'mockweave'
import { factories, fixtures } from 'mockweave/testing'
import { dbFixture, factoriesFixture, resourceFixtures, rowFixture } from 'mockweave/vitest'
import { test as base, expectTypeOf } from 'vitest'

const mock = mocker()
  .schema('user', { id: { incrementalId: 1 } })
  .schema('post', { authorId: { hasOne: 'user', get: 'id' } })
const f = factories(mock, { user: { create: async (row) => ({ ...row, saved: Date.now() }) } })

const test = base
  .extend(resourceFixtures(fixtures().add('port', () => 80)))
  .extend({
    f: factoriesFixture(f),
    db: dbFixture(mock),
    copy: dbFixture({ tag: ['a'] }),
    user: rowFixture(f.user),
  })
  .extend({
    post: rowFixture(({ user }: { user: { id: number } }) => f.post.with({ authorId: user.id })),
    own: factoriesFixture(({ port }: { port: number }) =>
      factories(mock, { user: { create: () => ({ port }) } }),
    ),
  })

test('infers every fixture', async ({ f, db, copy, user, post, port, own }) => {
  expectTypeOf(f.user.build()).toEqualTypeOf<{ id: number }>()
  expectTypeOf(db.post).toEqualTypeOf<{ authorId: number }[]>()
  expectTypeOf(copy.tag).toEqualTypeOf<string[]>()
  expectTypeOf(user.saved).toEqualTypeOf<number>()
  expectTypeOf(post).toEqualTypeOf<{ authorId: number }>()
  expectTypeOf(port).toEqualTypeOf<number>()
  expectTypeOf((await own.user.create()).port).toEqualTypeOf<number>()
})

const named = base
  .extend('f', factoriesFixture(f))
  .extend('db', dbFixture(mock))
  .extend('user', { auto: true }, rowFixture(f.user))
  .extend(
    'post',
    rowFixture(({ user }: { user: { id: number } }) => f.post.with({ authorId: user.id })),
  )

named('infers a fixture after a name', ({ f, db, user, post }) => {
  expectTypeOf(f.user.build()).toEqualTypeOf<{ id: number }>()
  expectTypeOf(db.post).toEqualTypeOf<{ authorId: number }[]>()
  expectTypeOf(user.saved).toEqualTypeOf<number>()
  expectTypeOf(post).toEqualTypeOf<{ authorId: number }>()
})
