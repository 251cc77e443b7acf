import { execFileSync, execSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import mysql from 'mysql2/promise'
import pg from 'pg'
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { start } from '../cli/run'
import { root } from '../installed'
import { startGateway } from './gateway'
import { node24 } from './packages'
import { PASSWORD, startMariadb, startPostgres } from './servers.mjs'

if (!existsSync(join(root, 'dist/cli.js'))) execSync('npm run build', { cwd: root })

// mockweave with only its dependencies, as if installed globally, and a project that has the drivers.
const folder = mkdtempSync(join(tmpdir(), 'mockweave-'))
const [tool, project, bare] = ['tool', 'project', 'bare'].map((name) => join(folder, name))
function link(into: string, names: string[]) {
  for (const path of names.map((name) => join('node_modules', name))) {
    mkdirSync(dirname(join(into, path)), { recursive: true })
    symlinkSync(join(root, path), join(into, path))
  }
}
link(tool, Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).dependencies))
for (const name of ['package.json', 'dist'])
  cpSync(join(root, name), join(tool, name), { recursive: true })
link(project, ['pg', 'mysql2'])
mkdirSync(bare)

const model = join(folder, 'shop.yaml')
writeFileSync(join(folder, 'names.json'), '[{ "name": "Ann" }]')
writeFileSync(
  model,
  `seed: 1
inputs: { names: ./names.json }
schemas:
  shopper:
    count: 3
    fields: { id: { incrementalId: 1 }, name: { hasOne: names, get: name } }
  lineItem:
    count: 5
    fields: { id: { incrementalId: 101 }, shopperId: { hasOne: shopper, get: id } }
`,
)
const TABLES = [
  'DROP TABLE IF EXISTS line_item',
  'DROP TABLE IF EXISTS shopper',
  'CREATE TABLE shopper (id int PRIMARY KEY, name text)',
  'CREATE TABLE line_item (id int PRIMARY KEY, shopper_id int, FOREIGN KEY (shopper_id) REFERENCES shopper (id))',
]

const generate = (url: string, flags = '', cwd = project, node = process.execPath) => {
  const args = [join(tool, 'dist/cli.js'), 'generate', model, '--db', url, '--snake-case']
  return start(cwd, [...args, ...flags.split(' ').filter(Boolean)], node)
}

const postgres = await startPostgres()
const mariadb = await startMariadb()
const gateway = await startGateway(PASSWORD)
const pgClient = new pg.Client(postgres.url)
await pgClient.connect()
const mysqlClient = await mysql.createConnection(mariadb.url)
// Otherwise the server would end a blocked statement that Ctrl-C had failed to.
await mysqlClient.query('SET GLOBAL innodb_lock_wait_timeout = 3600')
afterAll(async () => {
  await Promise.all([pgClient.end(), mysqlClient.end()])
  await Promise.all([postgres.stop(), mariadb.stop(), gateway.stop()])
  rmSync(folder, { recursive: true })
})

describe.each([
  {
    driver: 'pg',
    url: postgres.url,
    query: async (sql: string) => (await pgClient.query(sql)).rows,
    waiting: 'SELECT 1 FROM pg_locks WHERE NOT granted',
  },
  {
    driver: 'mysql2',
    url: mariadb.url,
    query: async (sql: string): Promise<any> => (await mysqlClient.query(sql))[0],
    waiting: `SELECT 1 FROM information_schema.PROCESSLIST WHERE INFO LIKE 'INSERT%line_item%'`,
  },
])('--db with $driver', ({ driver, url, query, waiting }) => {
  beforeEach(async () => {
    for (const sql of TABLES) await query(sql)
  })

  test('loads once, and again only with --truncate', async () => {
    const first = await generate(url).done
    const second = await generate(url).done
    const third = await generate(url, '--truncate --count lineItem=2').done
    expect([first.code, second.code, third.code]).toEqual([0, 1, 0])
    expect(first).toMatchObject({ out: '', err: expect.stringContaining(new URL(url).host) })
    expect(second.err).toMatch(/"shopper": duplicate/i)
    expect(first.err + second.err).not.toContain('s3cret')
    expect(await query('SELECT id FROM line_item ORDER BY id')).toEqual([{ id: 101 }, { id: 102 }])
  })

  test('leaves nothing after Ctrl-C, even while a statement is blocked', async () => {
    await query('BEGIN')
    await query('INSERT INTO line_item (id) VALUES (103)')
    const { child, done } = generate(url)
    await vi.waitFor(async () => expect(await query(waiting)).toHaveLength(1), 60_000)
    child.kill('SIGINT')
    expect((await done).code).toBe(130)
    await query('ROLLBACK')
    expect(await query('SELECT * FROM shopper')).toEqual([])
  })

  test('names a missing driver, and shows no password when the login fails', async () => {
    expect((await generate(url, '', bare).done).err).toContain(`npm install --save-dev ${driver}`)
    const { code, err } = await generate(url.replace('s3cret', 'hunter2')).done
    expect([code, err]).toEqual([1, expect.stringMatching(/Could not connect.*(denied|failed)/)])
    expect(err).not.toContain('hunter2')
  })
})

test('--db says so when PostgreSQL wants a password and has none', async () => {
  const { code, err } = await generate(postgres.url.replace(/:s3cret.*@/, '@')).done
  expect([code, err]).toEqual([1, expect.stringContaining('the server wants a password')])
})

test("--db takes the schema of Prisma's URLs", async () => {
  await pgClient.query(
    `CREATE SCHEMA app; SET search_path TO app; ${TABLES.join(';')}; RESET search_path`,
  )
  await generate(`${postgres.url}?schema=app`).done
  expect((await pgClient.query('SELECT * FROM app.line_item')).rowCount).toBe(5)
})

const { host } = new URL(gateway.url)

test.each([
  'postgres://ann:hunter2#x@HOST/shop',
  'mysql://HOST/hunter2@HOST/shop',
  'oracle://ann:hunter2@HOST/shop',
  'ann:hunter2@HOST',
])('--db refuses %s without showing it', async (url) => {
  const { code, err } = await generate(url.replaceAll('HOST', host)).done
  expect([code, err]).toEqual([2, expect.stringContaining('URL')])
  expect(err).not.toContain('hunter2')
})

test.skipIf(!existsSync(node24))('--db loads a SQLite file with node:sqlite', async () => {
  const inFile = (code: string) =>
    execFileSync(node24, ['-p', `new (require('node:sqlite').DatabaseSync)('app.db').${code}`], {
      cwd: bare,
      encoding: 'utf8',
    })
  expect((await generate('sqlite:app.db', '', bare, node24).done).err).toContain('does not exist')
  inFile(`exec('${TABLES.join(';')}')`)
  expect((await generate('sqlite:app.db', '', bare, node24).done).code).toBe(0)
  expect(inFile(`prepare('SELECT * FROM line_item').all().length`)).toBe('5\n')
})

test('--db loads a Sync Gateway, and says what stays after Ctrl-C', async () => {
  const url = gateway.url.replace('//', `//ann:${encodeURIComponent(PASSWORD)}@`)
  await gateway.reset()
  const { child, done } = generate(url)
  gateway.faults.push(
    (_, __, next) => next(),
    () => child.kill('SIGINT'),
  )
  expect(await done).toMatchObject({ code: 130, err: expect.stringContaining('3 of shopper') })

  expect((await generate(url).done).err).toContain('conflict')
  const { code, err } = await generate(`${url}?key=id&overwrite=true`).done
  expect([code, (await gateway.documents()).length]).toEqual([0, 8])
  expect(err).not.toContain('s3cret')
})

test("--db hands a Couchbase URL's parts to the project's SDK", async () => {
  const url = `couchbase://ann:p%40ss@${host}/shop/sales?overwrite&network=external`
  expect((await generate(url, '', bare).done).err).toContain('npm install --save-dev couchbase')
  // No Couchbase server can run here, so a stand-in for the SDK prints what it is asked.
  writeFileSync(
    join(project, 'node_modules/couchbase.js'),
    `exports.connect = async (address, { username, password }) => ({
      close: async () => console.error('closed', address, username, password),
      bucket: (b) => ({ scope: (s) => ({ collection: (c) => ({
        insert() {},
        upsert: async (key) => console.error([b, s, c, key].join('/')),
      }) }) }),
    })`,
  )
  const { err } = await generate(url).done
  expect(err).toContain('shop/sales/line_item/105')
  expect(err).toContain(`closed couchbase://${host}?network=external ann p@ss`)
})
