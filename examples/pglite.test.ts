// Factories that save to Postgres (PGlite, in this process) and clean up after each test.
import { PGlite } from '@electric-sql/pglite'
import { mocker } from 'mockweave/full'
import { factories } from 'mockweave/testing'
import { factoriesFixture, rowFixture } from 'mockweave/vitest'
import { afterAll, test as base, beforeAll, describe, expect } from 'vitest'

const pg = new PGlite()
const query = async <Row>(sql: string, ...values: unknown[]) =>
  (await pg.query<Row>(sql, values)).rows

beforeAll(() =>
  pg.exec(`
    create table users (id serial primary key, name text not null, email text unique not null, role text not null);
    create table posts (id serial primary key, author_id int not null references users, title text not null);
  `),
)

afterAll(async () => {
  // Posts refer to users, so no users means no rows at all.
  expect(await query('select * from users')).toEqual([])
  await pg.close()
})

const mock = mocker()
  .schema('user', {
    id: { incrementalId: 1 },
    name: { like: 'person.fullName' },
    email: { like: 'person.email', unique: true },
    role: { static: 'member' },
  })
  .schema('post', {
    id: { incrementalId: 1 },
    authorId: { hasOne: 'user', get: 'id' },
    title: { like: 'text.title' },
  })

// Postgres gives out the ids, so tests that run at once do not collide.
const f = factories(mock, {
  user: {
    traits: {
      admin: { role: 'admin' },
      withPosts: (count: number) => ({
        afterCreate: (user, { factories }) =>
          factories.post.createList(count, { authorId: user.id }),
      }),
    },
    async create(user) {
      const sql = 'insert into users (name, email, role) values ($1, $2, $3) returning id'
      const [{ id }] = await query<{ id: number }>(sql, user.name, user.email, user.role)
      return { ...user, id }
    },
    destroy: (user) => query('delete from users where id = $1', user.id),
  },
  post: {
    async create(post) {
      const sql = 'insert into posts (author_id, title) values ($1, $2) returning id'
      const [{ id }] = await query<{ id: number }>(sql, post.authorId, post.title)
      return { ...post, id }
    },
    destroy: (post) => query('delete from posts where id = $1', post.id),
  },
})

const test = base
  .extend({ f: factoriesFixture(f), admin: rowFixture(f.user.use('admin')) })
  .extend({
    notice: rowFixture(({ admin }: { admin: { id: number } }) =>
      f.post.with({ authorId: admin.id }),
    ),
  })

const postsBy = (id: number) =>
  query(
    'select title, role from posts join users on users.id = author_id where users.id = $1 order by posts.id',
    id,
  )

describe.concurrent('a blog in Postgres', () => {
  test('saves an author for a post', async ({ f, expect }) => {
    const post = await f.post.create({ title: 'Hello' })
    expect(await postsBy(post.authorId)).toEqual([{ title: 'Hello', role: 'member' }])
  })

  test('saves posts for an author', async ({ f, expect }) => {
    const user = await f.user.use(['withPosts', 3]).create()
    expect(await postsBy(user.id)).toHaveLength(3)
  })

  test('takes rows from fixtures', async ({ admin, notice, expect }) => {
    expect(await postsBy(admin.id)).toEqual([{ title: notice.title, role: 'admin' }])
  })

  test('refuses a second user with the same address', async ({ f, admin, expect }) => {
    await expect(f.user.create({ email: admin.email })).rejects.toThrow('users_email_key')
  })
})
