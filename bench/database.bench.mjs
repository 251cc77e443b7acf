// 100,000 rows in two related tables, into a real PostgreSQL with the foreign key enforced.
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { faker } from '@faker-js/faker/locale/en'
import { drizzle } from 'drizzle-orm/node-postgres'
import { boolean, integer, pgTable, text, timestamp } from 'drizzle-orm/pg-core'
import { seed } from 'drizzle-seed'
import { mocker } from 'mockweave'
import { insert, postgres } from 'mockweave/db'
import pg from 'pg'
import { from as copyFrom } from 'pg-copy-streams'
import { startPostgres } from '../test/integration/servers.mjs'
import { figure, heading, race } from './measure.mjs'

const [USERS, POSTS] = [20_000, 80_000]

const CREATE = `
  DROP TABLE IF EXISTS posts, users;
  CREATE TABLE users (id integer PRIMARY KEY, name text NOT NULL, email text NOT NULL, age integer NOT NULL);
  CREATE TABLE posts (id integer PRIMARY KEY, user_id integer NOT NULL REFERENCES users,
    title text NOT NULL, published boolean NOT NULL, created_at timestamp NOT NULL)`

const model = (posts = POSTS) =>
  mocker({ seed: 1 })
    .addGenerator('faker', faker)
    .schema(
      'users',
      {
        id: { incrementalId: 1 },
        name: { faker: 'person.firstName' },
        email: { faker: 'internet.email' },
        age: { int: { min: 18, max: 90 } },
      },
      USERS,
    )
    .schema(
      'posts',
      {
        id: { incrementalId: 1 },
        userId: { hasOne: 'users', get: 'id' },
        title: { faker: 'lorem.sentence' },
        published: { bool: true },
        createdAt: { date: { from: '2024-01-01', to: '2025-01-01' } },
      },
      posts,
    )

const users = pgTable('users', {
  id: integer().primaryKey(),
  name: text().notNull(),
  email: text().notNull(),
  age: integer().notNull(),
})
const posts = pgTable('posts', {
  id: integer().primaryKey(),
  userId: integer('user_id')
    .notNull()
    .references(() => users.id),
  title: text().notNull(),
  published: boolean().notNull(),
  createdAt: timestamp('created_at').notNull(),
})

const cell = (value) => (value instanceof Date ? value.toISOString() : value)
const copies = Object.entries(model().buildSync()).map(([table, rows]) => [
  table,
  Buffer.from(rows.map((row) => `${Object.values(row).map(cell).join('\t')}\n`).join('')),
])

const server = await startPostgres()
const client = new pg.Client(server.url)
try {
  await client.connect()
  const intoFreshTables = (load) => async () => {
    await client.query(CREATE)
    await load()
    const { rows } = await client.query('SELECT max(id) FROM posts')
    if (rows[0].max !== POSTS) throw new Error('Rows are missing.')
  }
  const times = await race(
    {
      mockweave: intoFreshTables(() => insert(model(), postgres(client), { snakeCase: true })),
      'drizzle-seed': intoFreshTables(() =>
        seed(drizzle(client), { users, posts }).refine((f) => ({
          users: {
            count: USERS,
            columns: {
              name: f.firstName(),
              email: f.email(),
              age: f.int({ minValue: 18, maxValue: 90 }),
            },
          },
          posts: { count: POSTS, columns: { title: f.loremIpsum() } },
        })),
      ),
      'bare COPY of ready-made text': intoFreshTables(async () => {
        for (const [table, data] of copies)
          await pipeline(Readable.from([data]), client.query(copyFrom(`COPY ${table} FROM STDIN`)))
      }),
    },
    3,
  )
  heading('Generate and load 100,000 rows in two related tables, PostgreSQL', times)
  const [ours, drizzleSeed, copy] = Object.values(times)
  figure('mockweave, speed against drizzle-seed', drizzleSeed / ours, { atLeast: 3 })
  figure('bare COPY, speed against drizzle-seed', drizzleSeed / copy)
  figure('mockweave, time against bare COPY', ours / copy)

  const heaps = []
  await client.query(CREATE)
  await insert(model(500_000), postgres(client), {
    snakeCase: true,
    onProgress({ rows }) {
      if (rows % 100_000 > 0) return
      globalThis.gc()
      heaps.push(process.memoryUsage().heapUsed)
    },
  })
  heading('Memory while loading')
  figure('heap at 500,000 rows against 100,000', heaps.at(-1) / heaps[0], { atMost: 1.2 })
} finally {
  await client.end()
  await server.stop()
}
