// The commands of the guides that need a database server, with its URL in place of theirs.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { blocksOf } from '../doc-examples'
import { projectWithPackage, root, run } from '../installed'
import { startPostgres } from './servers.mjs'

const server = await startPostgres()
const client = new pg.Client(server.url)
await client.connect()
const folder = projectWithPackage()

beforeEach(
  async () => void (await client.query('drop schema public cascade; create schema public')),
)
afterAll(async () => {
  await client.end()
  await server.stop()
  rmSync(folder, { recursive: true, force: true })
})

/** Runs the `mockweave` commands under a heading. Gives the blocks' files to the project first. */
async function follow(page: string, heading: string) {
  const sections = readFileSync(join(root, 'docs', page), 'utf8').split(/^## /m)
  const blocks = blocksOf(sections.find((text) => text.startsWith(`${heading}\n`))!)
  for (const { mark, code } of blocks.filter(({ mark }) => mark.startsWith('file='))) {
    mkdirSync(join(folder, mark.slice(5), '..'), { recursive: true })
    writeFileSync(join(folder, mark.slice(5)), code)
  }
  const commands = blocks
    .flatMap(({ code }) => code.match(/^npx mockweave .*/gm) ?? [])
    .map((command) => command.replace(/postgres\w*:\S+/, '"$DATABASE_URL"'))
  const script = commands.join('\n')
  await run(folder, 'env', `DATABASE_URL=${server.url}`, 'bash', '-ec', script)
}

const countOf = async (table: string) =>
  (await client.query(`select count(*)::int from ${table}`)).rows[0].count

test('Getting started fills a database', async () => {
  await client.query('create table notes (id serial primary key, body text not null)')
  await follow('getting-started.md', 'Fill a database')
  expect(await countOf('notes')).toBe(100)
})

test("the Prisma recipe loads a model, and fills all but Prisma's own table", async () => {
  await client.query(`
    create table _prisma_migrations (id varchar(36) primary key);
    create table "User" (id serial primary key, email text not null unique);
    create table "Post" (id serial primary key, title text not null, "authorId" int not null references "User")`)
  await follow('recipes.md', 'Prisma')
  expect([await countOf('"Post"'), await countOf('_prisma_migrations')]).toEqual([200, 0])
})

test('the Supabase recipe gives rows to the users who have signed up', async () => {
  await client.query(`
    create schema auth;
    create table auth.users (id uuid primary key);
    insert into auth.users values (gen_random_uuid());
    create table todos (id serial primary key, user_id uuid not null references auth.users)`)
  await follow('recipes.md', 'Supabase')
  expect([await countOf('todos'), await countOf('auth.users')]).toEqual([50, 1])
})
