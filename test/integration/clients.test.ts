import { drizzle as drizzleMysql } from 'drizzle-orm/mysql2'
import { drizzle } from 'drizzle-orm/node-postgres'
import { drizzle as drizzlePostgresJs } from 'drizzle-orm/postgres-js'
import knex from 'knex'
import { Kysely, MysqlDialect, PostgresDialect } from 'kysely'
import { insert, mysql, postgres } from 'mockweave/db'
import mysql2 from 'mysql2'
import pg from 'pg'
import postgresJs from 'postgres'
import { afterAll, describe, expect, test } from 'vitest'
import { company, count, createCompany, failedLoad } from '../db/databases'
import { postgresLaws } from '../db/every-postgres'
import { mysqlOn, postgresOn } from './connections'
import { ownPackages } from './packages'
import { startMariadb, startPgBouncer, startPostgres } from './servers.mjs'

const require = ownPackages()
const [pgServer, myServer] = await Promise.all([startPostgres(), startMariadb()])
const bouncer = await startPgBouncer(pgServer.url)
const direct = { postgres: await postgresOn(pgServer.url), mysql: await mysqlOn(myServer.url) }

const pool = new pg.Pool({ connectionString: pgServer.url })
const bounced = new pg.Client(bouncer.url)
await bounced.connect()
const sql = postgresJs(pgServer.url, { onnotice() {}, transform: postgresJs.camel })
const reserved = await sql.reserve()
const myPool = mysql2.createPool(myServer.url)
const pgKnex = knex({ client: 'pg', connection: pgServer.url })
const myKnex = knex({ client: 'mysql2', connection: myServer.url })
const kysely = new Kysely({ dialect: new PostgresDialect({ pool }) })

afterAll(async () => {
  reserved.release()
  const clients = [
    pool,
    bounced,
    sql,
    myPool.promise(),
    direct.postgres.client,
    direct.mysql.client,
  ]
  await Promise.all([...clients.map((it) => it.end()), pgKnex.destroy(), myKnex.destroy()])
  await Promise.all([bouncer, pgServer, myServer].map(({ stop }) => stop()))
})

describe('a connection of postgres.js', () =>
  postgresLaws({
    ...direct.postgres.db,
    adapter: (options) => postgres(reserved, options),
    query: async (text) => [...(await reserved.unsafe(text).values())],
  }))

const adapters = { postgres, mysql }

test.each<[string, 'postgres' | 'mysql', any]>([
  ['postgres.js', 'postgres', sql],
  ['a pg Client behind PgBouncer', 'postgres', bounced],
  ['Drizzle over pg', 'postgres', drizzle(pool)],
  ['Drizzle over postgres.js', 'postgres', drizzlePostgresJs(sql)],
  ['Drizzle over mysql2', 'mysql', drizzleMysql(myPool)],
  ['Knex over pg', 'postgres', pgKnex],
  ['Knex over mysql2', 'mysql', myKnex],
  ['Kysely', 'postgres', kysely],
])('%s loads all of a cycle or none', async (_, kind, client) => {
  const { db } = direct[kind]
  await db.reset()
  await createCompany(db)
  await failedLoad(company().seed('badge', [{ id: 0, team: 777 }]), adapters[kind](client))
  expect(await count(db, 'team')).toBe(0)
  for (const truncate of [false, true])
    await insert(company(), adapters[kind](client), { truncate })
  expect(await count(db, 'person')).toBe(50)
})

test.each<[string, 'postgres' | 'mysql', (work: (tx: any) => Promise<void>) => Promise<unknown>]>([
  ['postgres.js', 'postgres', (work) => sql.begin(work)],
  ['Drizzle over pg', 'postgres', (work) => drizzle(pool).transaction(work)],
  ['Drizzle over mysql2', 'mysql', (work) => drizzleMysql(myPool).transaction(work)],
  ['Knex over pg', 'postgres', (work) => pgKnex.transaction(work)],
  ['Knex over mysql2', 'mysql', (work) => myKnex.transaction(work)],
  ['Kysely', 'postgres', (work) => kysely.transaction().execute(work)],
])('a transaction of %s decides about the load', async (_, kind, transaction) => {
  const { db } = direct[kind]
  await db.reset()
  await createCompany(db)
  const load = async (tx: any) => void (await insert(company(), adapters[kind](tx)))
  const undone = transaction((tx) => load(tx).then(() => Promise.reject(new Error('undo'))))
  await expect(undone).rejects.toThrow('undo')
  expect(await count(db, 'team')).toBe(0)
  await transaction(load)
  expect(await count(db, 'team')).toBe(30)
})

test('other clients are refused by name, with what to pass', async () => {
  const pgPromise = require('pg-promise')()(pgServer.url)
  const { Sequelize } = require('sequelize')
  const mariadb = await require('mariadb').createConnection(
    myServer.url.replace('mysql', 'mariadb'),
  )
  expect(() => postgres(pgPromise)).toThrow('not pg-promise. Pass its pool: postgres(db.$pool).')
  expect(() => postgres(new Sequelize(pgServer.url, { dialectModule: pg }))).toThrow(
    /not Sequelize.*pg\.Pool/,
  )
  expect(() => mysql(mariadb)).toThrow('not the mariadb driver. Use mysql2')
  expect(() => mysql(new Kysely({ dialect: new MysqlDialect({ pool: myPool }) }) as any)).toThrow(
    'not Kysely',
  )
  expect(() => mysql(pgKnex)).toThrow('not Knex over postgresql')
  expect(() => mysql(pool)).toThrow('mysql() takes a mysql2')
  expect(() => postgres(myPool as any)).toThrow('postgres() takes a client of pg')

  await direct.postgres.db.reset()
  await createCompany(direct.postgres.db)
  expect((await insert(company(), postgres(pgPromise.$pool))).team).toBe(30)
  await Promise.all([pgPromise.$pool.end(), mariadb.end()])
})

test('a pg Client that is not connected is an error, and so is a pool in disguise', async () => {
  const idle = await failedLoad(company(), postgres(new pg.Client(pgServer.url)))
  expect(idle.message).toContain('await client.connect()')
  const oneEach = new pg.Pool({ connectionString: pgServer.url, maxUses: 1 })
  const spread = await failedLoad(
    company(),
    postgres({ query: (text: string) => oneEach.query(text) }),
  )
  expect(spread.message).toContain('does not keep to one connection')
  await oneEach.end()
})
