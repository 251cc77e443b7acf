import { fill, mysql, postgres } from 'mockweave/db'
import { afterAll, describe, expect, test } from 'vitest'
import { count, run } from '../db/databases'
import { failure, fillLaws } from '../db/fill/every-fill'
import { mysqlOn, postgresOn } from './connections'
import { MYSQL_SERVERS, POSTGRES_SERVERS } from './servers.mjs'

async function open([name, start]: any, connect: any) {
  const server = await start()
  return { name, server, ...(await connect(server.url)) }
}
const postgreses = await Promise.all(POSTGRES_SERVERS.map((it) => open(it, postgresOn)))
const mysqls = await Promise.all(MYSQL_SERVERS.map((it) => open(it, mysqlOn)))
afterAll(async () => {
  for (const { client, server } of [...postgreses, ...mysqls]) await client.end().then(server.stop)
})

describe.each(postgreses)('PostgreSQL $name', ({ db, client }) => {
  fillLaws(db)

  test("leaves an extension's tables alone, and keeps to the schemas that are named", async () => {
    await run(
      db,
      'CREATE EXTENSION hstore',
      'CREATE TABLE units (id int PRIMARY KEY)',
      'INSERT INTO units VALUES (4326)',
      'ALTER EXTENSION hstore ADD TABLE units',
      'CREATE TABLE other.maps (unit int NOT NULL REFERENCES units)',
      'CREATE TABLE notes (body text)',
    )
    expect(await fill(postgres(client), { schema: 'other' })).toEqual({ 'other.maps': 10 })
    expect(await fill(postgres(client), { truncate: true })).toEqual({
      'other.maps': 10,
      notes: 10,
    })
    expect(await count(db, 'other.maps WHERE unit = 4326')).toBe(10)
  })

  test('neither a dry run nor a failure moves a sequence', async () => {
    await run(db, 'CREATE TABLE a (id serial PRIMARY KEY)')
    await fill(postgres(client), { dryRun: true })
    await run(db, 'CREATE TABLE b (at date NOT NULL) PARTITION BY RANGE (at)')
    expect((await failure(fill(postgres(client)))).message).toMatch(/b: it has no partitions/)
    expect(await db.query('INSERT INTO a DEFAULT VALUES RETURNING id')).toEqual([[1]])
  })

  test('names a type that has no generator, a table that discards rows, and one that is closed to the user', async () => {
    await run(
      db,
      'CREATE TABLE odd (v txid_snapshot NOT NULL)',
      'CREATE TABLE sink (n int)',
      'CREATE RULE sink AS ON INSERT TO sink DO INSTEAD NOTHING',
      'CREATE TABLE locked (n int)',
      'CREATE TABLE open (id serial PRIMARY KEY, parent_id int REFERENCES open)',
      'CREATE TABLE child (open_id int NOT NULL REFERENCES open)',
      'BEGIN',
      'CREATE ROLE app',
      'GRANT USAGE ON SCHEMA public TO app',
      'GRANT SELECT, INSERT ON odd, sink, open, child TO app',
      'GRANT USAGE ON open_id_seq TO app',
      'SET LOCAL ROLE app',
    )
    const { message } = await failure(fill(postgres(client)))
    const fields = { odd: { v: { static: '10:20:' } } }
    const counts = await fill(postgres(client), { fields, except: ['sink', 'locked'] }).finally(
      () => db.query('ROLLBACK'),
    )
    expect(message).toMatch(/odd: v needs a value of the type txid_snapshot/)
    expect(message).toMatch(/sink: a trigger or a rule discards/)
    expect(message).toMatch(/locked: permission denied.*--except/)
    expect(counts).toEqual({ odd: 10, open: 10, child: 10 })
  })
})

describe.each(mysqls)('$name', ({ db, client }) => {
  fillLaws(db)

  test('writes nothing to a table that could not roll back', async () => {
    await run(db, 'CREATE TABLE t (n int) ENGINE=MyISAM')
    const { message } = await failure(fill(mysql(client)))
    expect(message).toMatch(/t: .*MyISAM.*ENGINE=InnoDB\.$/m)
    expect(await count(db, 't')).toBe(0)
  })

  test('says what a dry run could not undo', async () => {
    await run(
      db,
      'CREATE TABLE t (n int)',
      'CREATE TABLE log (n int) ENGINE=MyISAM',
      'CREATE TRIGGER note AFTER INSERT ON t FOR EACH ROW INSERT INTO log VALUES (NEW.n)',
    )
    const warnings: string[] = []
    await fill(mysql(client), { only: ['t'], dryRun: true, onWarning: (it) => warnings.push(it) })
    expect(warnings).toEqual([expect.stringMatching(/cannot roll back/)])
  })
})
