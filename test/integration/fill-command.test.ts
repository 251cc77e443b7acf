import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest'
import { CLI, start } from '../cli/run'
import { count } from '../db/databases'
import { create, hardCases } from '../db/fill/hard-cases'
import { projectWithPackage } from '../installed'
import { postgresOn } from './connections'
import { startPgBouncer, startPostgres } from './servers.mjs'

const project = projectWithPackage()
const server = await startPostgres()
const { db, client } = await postgresOn(server.url)
afterAll(async () => {
  await client.end().then(server.stop)
  rmSync(project, { recursive: true })
})
beforeEach(async () => {
  vi.stubEnv('DATABASE_URL', '')
  await db.reset()
  await create(
    db,
    `CREATE TABLE users (id ID, email text NOT NULL UNIQUE, plan text);
    CREATE TABLE posts (id ID, user_id int NOT NULL -> users);
    CREATE TABLE _prisma_migrations (id text PRIMARY KEY);`,
  )
})
afterEach(() => void vi.unstubAllEnvs())

const mockweave = (...args: string[]) => start(project, [CLI, ...args]).done
const sizes = async () => [await count(db, 'users'), await count(db, 'posts')]

test('fill ends with a summary, which shows no password', async () => {
  const { code, out, err } = await mockweave('fill', server.url, '--count', '5,posts=1200')
  expect({ code, out }).toEqual({ code: 0, out: '' })
  expect(err.split('\n')).toEqual([
    expect.stringMatching(/^Picked a seed\. .* --seed \d+$/),
    '  1,200  posts',
    '      5  users',
    'Left alone: _prisma_migrations',
    expect.stringMatching(
      /^Wrote 1,205 rows to 2 tables of postgres:\/\/127\.0\.0\.1:\d+\/postgres: /,
    ),
    '',
  ])
  expect(await sizes()).toEqual([5, 1200])
})

test('fill and import take DATABASE_URL, and say so when there is none', async () => {
  for (const command of ['fill', 'import'])
    expect((await mockweave(command)).err).toMatch(/set DATABASE_URL/)
  vi.stubEnv('DATABASE_URL', server.url)
  expect((await mockweave('fill', '--dry-run')).err).toMatch(/Dry run, rolled back.* 20 rows/)
  expect((await mockweave('import', '-o', '-')).out).toMatch(/'posts'/)
  expect(await sizes()).toEqual([0, 0])
})

test('--fields takes a file or text', async () => {
  writeFileSync(join(project, 'fields.yaml'), 'users:\n  plan: { static: pro }\n')
  for (const fields of ['fields.yaml', '{ users: { plan: { static: pro } } }'])
    expect((await mockweave('fill', server.url, '-q', '--fields', fields)).err).toBe('')
  expect(await count(db, `users WHERE plan = 'pro'`)).toBe(20)
})

test.each([
  ['no.yaml', /does not exist/],
  ['.', /is a folder/],
  ['# users: none', /is empty/],
  ['{ users: { plan', /not valid YAML or JSON: .*line 1/],
  ['users: 1', /table: \{ column: descriptor/],
])('--fields %s is refused', async (fields, message) => {
  expect((await mockweave('fill', server.url, '--fields', fields)).err).toMatch(message)
})

test('a table that cannot be filled fails the command, unless --partial is given', async () => {
  await db.query('CREATE TABLE never (n int NOT NULL CHECK (n <> n))')
  expect(await mockweave('fill', server.url)).toMatchObject({ code: 1 })
  expect(await sizes()).toEqual([0, 0])
  const { code, err } = await mockweave('fill', server.url, '--partial')
  expect(code).toBe(0)
  expect(err).toMatch(/never \(not filled\)[^]*Wrote 20 rows to 2 of 3 tables/)
})

test('Ctrl-C leaves nothing', async () => {
  const { child, done } = start(project, [CLI, 'fill', server.url, '-c', '10,posts=1e8'])
  const writing = `pg_locks WHERE relation = 'posts'::regclass AND mode = 'RowExclusiveLock'`
  await vi.waitUntil(() => count(db, writing), { timeout: 60_000 })
  child.kill('SIGINT')
  expect((await done).code).toBe(130)
  expect(await sizes()).toEqual([0, 0])
})

test('fill works behind PgBouncer', async () => {
  const bouncer = await startPgBouncer(server.url)
  await mockweave('fill', bouncer.url).finally(bouncer.stop)
  expect(await sizes()).toEqual([10, 10])
})

test.each(['yaml', 'ts'])(
  'import writes a %s model that loads, with names as text',
  async (format) => {
    for (const [name, { sql }] of hardCases('postgres'))
      if (/names that are code|tenants|other schemas/.test(name)) await create(db, sql)
    const file = `model.${format}`
    expect(await mockweave('import', server.url, '--out', file)).toMatchObject({ code: 0 })
    expect(readFileSync(join(project, file), 'utf8')).not.toMatch(/s3cret|_prisma_migrations/)
    const { code, err } = await mockweave('generate', file, '--db', server.url)
    expect(code, err).toBe(0)
    for (const table of ['"a.b {{c}}"', 'task', 'other.city'])
      expect(await count(db, table)).toBe(10)
  },
)

test('the model of some tables refers to the rows of the others', async () => {
  await mockweave('fill', server.url, '--only', 'users')
  await mockweave('import', server.url, '--only', 'posts', '--out', 'posts.yaml')
  expect(readFileSync(join(project, 'posts.yaml'), 'utf8')).not.toMatch(/@/)
  await mockweave('generate', 'posts.yaml', '--db', server.url)
  expect(await sizes()).toEqual([10, 10])
})
