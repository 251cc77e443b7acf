import { PGlite } from '@electric-sql/pglite'
import { insert, postgres } from 'mockweave/db'
import { write } from 'mockweave/node'
import { readFileSync } from 'node:fs'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { block, imported, sample } from '../import/importing'

const pg = new PGlite()
const column = async (sql: string) =>
  (await pg.query<any[]>(sql, [], { rowMode: 'array' })).rows.map(([value]) => value)
const shop = (flags = {}) => imported({ 'shop.prisma': sample('shop.prisma') }, flags)

beforeEach(async () => {
  await pg.exec('DROP SCHEMA IF EXISTS public, auth CASCADE; CREATE SCHEMA public')
  await pg.exec(sample('shop.sql'))
})
afterAll(() => pg.close())

test('the rows that a migration has inserted stay', async () => {
  await pg.exec(`CREATE TABLE "Plan" (id int PRIMARY KEY); INSERT INTO "Plan" VALUES (1), (2);
    CREATE TABLE "Settings" (id int PRIMARY KEY CHECK (id = 1), theme text);
    INSERT INTO "Settings" VALUES (1, 'own')`)
  const schema =
    block('model Plan', 'id Int @id') +
    block('model Settings', 'id Int @id @default(1); theme String')
  const { mock } = await imported({ 'a.prisma': schema }, { count: 2 })

  expect(await insert(await mock(), postgres(pg))).toEqual({ Plan: 2, Settings: 0 })
  expect(await column('SELECT id FROM "Plan" ORDER BY id')).toEqual([1, 2, 3, 4])
  expect(await column('SELECT theme FROM "Settings"')).toEqual(['own'])
})

test.each(['ts', 'js', 'yaml'])('a %s model loads under its mapped names', async (format) => {
  const counts = await insert(await (await shop({ format })).mock(), postgres(pg))

  expect(counts).toMatchObject({ User: 10, Profile: 10, SizeGuide: 3, _Follows: 10 })
  expect(await column('SELECT count(*) FROM order_lines')).toEqual([10])
  expect(await column('SELECT count(*) FROM "_CategoryToProduct"')).toEqual([20])
  expect(await column('SELECT count(*) FROM users WHERE updated_at < created_at')).toEqual([0])
  expect(await column(`SELECT DISTINCT settings->>'theme' FROM users`)).toEqual(['dark'])
})

test.each([1, 2, 2000])('the constraints hold with --count %i', async (count) => {
  const mock = await (await shop()).mock({ count, seed: count })
  expect(await insert(mock, postgres(pg))).toMatchObject({ User: count, Team: count })
})

test('rows have the enum members of Prisma Client, and the database their mapped values', async () => {
  const mock = await (await shop({ count: 60 })).mock()
  await insert(mock, postgres(pg))

  const stored = ['ADMIN', 'customer', 'shop staff']
  expect((await column('SELECT DISTINCT role::text FROM users')).sort()).toEqual(stored)
  expect((await column('SELECT DISTINCT unnest(old_roles)::text FROM users')).sort()).toEqual(
    stored,
  )
  const roles = new Set(mock.buildSync().User.map((user) => user.role))
  expect(roles).toEqual(new Set(['ADMIN', 'CUSTOMER', 'STAFF']))
})

test("insert's own names win over the model's", async () => {
  await pg.exec('ALTER TABLE users RENAME TO people; ALTER TABLE people RENAME first_name TO given')
  const names = { tables: { User: 'people' }, columns: { User: { firstName: 'given' } } }
  await insert(await (await shop()).mock(), postgres(pg), names)
  expect(await column('SELECT count(given) FROM people')).toEqual([10])
})

test('@@schema and a mapped name with a dot reach insert and an SQL script', async () => {
  const { mock, out } = await imported({
    'schema.prisma':
      block('enum Kind', 'ONLY @map("only one")') +
      block(
        'model Login',
        'id Int @id @default(autoincrement()) @map("login id"); kind Kind; @@map("v1.logins"); @@schema("auth")',
      ),
  })
  await pg.exec('CREATE SCHEMA auth; CREATE TABLE auth."v1.logins" ("login id" serial, kind text)')
  await write(await mock(), { out: `${out}.sql` })
  await pg.exec(readFileSync(`${out}.sql`, 'utf8'))
  await pg.exec(`INSERT INTO auth."v1.logins" (kind) VALUES ('own')`)
  expect(await column('SELECT max("login id") FROM auth."v1.logins"')).toEqual([11])

  await insert(await mock(), postgres(pg))
  expect(await column(`SELECT count(*) FROM auth."v1.logins" WHERE kind = 'only one'`)).toEqual([
    20,
  ])
})

test('relations that share a tenant column stay within the tenant', async () => {
  const owned =
    'id Int @id; tenantId Int; tenant Tenant @relation(fields: [tenantId], references: [id])'
  const within = (name, type) =>
    `${name}Id Int${type.endsWith('?') ? '?' : ''}; ${name} ${type} @relation(fields: [tenantId, ${name}Id], references: [tenantId, id])`
  const { mock, warnings } = await imported({
    'schema.prisma':
      block('model Tenant', 'id Int @id') +
      block('model Person', `${owned}; @@unique([tenantId, id])`) +
      block('model Project', `${owned}; ${within('owner', 'Person')}; @@unique([tenantId, id])`) +
      block(
        'model Task',
        `${owned}; ${within('project', 'Project')}; ${within('doer', 'Person')}; ${within('up', 'Task?')}; @@unique([tenantId, id])`,
      ),
  })
  const base =
    'id int PRIMARY KEY, "tenantId" int NOT NULL REFERENCES "Tenant", UNIQUE ("tenantId", id)'
  const key = (name, table, rule = 'NOT NULL') =>
    `"${name}Id" int ${rule}, FOREIGN KEY ("tenantId", "${name}Id") REFERENCES "${table}" ("tenantId", id)`
  await pg.exec(`
    CREATE TABLE "Tenant" (id int PRIMARY KEY);
    CREATE TABLE "Person" (${base});
    CREATE TABLE "Project" (${base}, ${key('owner', 'Person')});
    CREATE TABLE "Task" (${base}, ${key('project', 'Project')}, ${key('doer', 'Person')}, ${key('up', 'Task', '')})`)

  expect(warnings).toEqual([])
  expect(await insert(await mock({ count: 200 }), postgres(pg))).toMatchObject({ Task: 200 })
  expect(await column('SELECT count("upId") > 0 FROM "Task"')).toEqual([true])
})
