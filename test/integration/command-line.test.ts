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
import { pathToFileURL } from 'node:url'
import mysql from 'mysql2/promise'
import pg from 'pg'
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { start } from '../cli/run'
import { root } from '../installed'
import { startGateway } from './gateway'
import { node24 } from './packages'
import { PASSWORD, startMariadb, startPgBouncer, startPostgres } from './servers.mjs'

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

const postgres = await startPostgres({ tls: true })
const mariadb = await startMariadb({ tls: true })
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

test('--db through PgBouncer empties and fills only the schema that it names, and sets nothing', async () => {
  const bouncer = await startPgBouncer(postgres.url)
  await pgClient.query(`
    ${TABLES.join(';')}; INSERT INTO shopper VALUES (99, 'kept');
    CREATE SCHEMA test; SET search_path TO test; ${TABLES.join(';')}; RESET search_path`)
  // Three transactions at once make it open three connections, which it then hands round.
  const pool = new pg.Pool({ connectionString: bouncer.url })
  const settings = async () => {
    const clients = await Promise.all([1, 2, 3].map(() => pool.connect()))
    for (const client of clients) await client.query('BEGIN')
    const read = `SELECT current_setting('search_path') AS path, current_setting('jit') AS jit`
    const rows = await Promise.all(clients.map(async (client) => (await client.query(read)).rows))
    for (const client of clients) await client.query('COMMIT').then(() => client.release())
    return rows
  }
  const before = await settings()
  const { code } = await generate(`${bouncer.url}?schema=test&pgbouncer=true`, '--truncate').done
  expect([code, await settings()]).toEqual([0, before])
  expect((await pgClient.query('SELECT name FROM public.shopper')).rows).toEqual([{ name: 'kept' }])
  expect((await pgClient.query('SELECT * FROM test.line_item')).rowCount).toBe(5)
  await pool.end()
  await bouncer.stop()
})

describe('the parameters of a URL', () => {
  const [pgPort, myPort] = [postgres, mariadb].map(({ url }) => new URL(url).port)
  const login = `mock:${encodeURIComponent(PASSWORD)}`
  const named = (url: string) => url.replace('127.0.0.1', 'localhost')
  const outcome = async (url: string) => {
    const { code, err } = await generate(url, '--truncate').done
    return code === 0 ? 'loaded' : err
  }
  /** Each server notes how the rows came. */
  beforeEach(async () => {
    await pgClient.query(`${TABLES.join(';')};
      CREATE OR REPLACE FUNCTION way() RETURNS text LANGUAGE sql AS $$
        SELECT CASE WHEN ssl THEN 'tls' WHEN inet_client_addr() IS NULL THEN 'socket' ELSE 'plain' END
        FROM pg_stat_ssl WHERE pid = pg_backend_pid() $$;
      ALTER TABLE shopper ADD way text DEFAULT way()`)
    for (const sql of TABLES) await mysqlClient.query(sql)
    await mysqlClient.query('ALTER TABLE shopper ADD way text')
    await mysqlClient.query(`CREATE TRIGGER way BEFORE INSERT ON shopper FOR EACH ROW SET NEW.way = (
      SELECT IF(VARIABLE_VALUE <> '', 'tls', IF(USER() LIKE '%localhost', 'socket', 'plain'))
      FROM information_schema.SESSION_STATUS WHERE VARIABLE_NAME = 'SSL_CIPHER')`)
  })

  test.each([
    ['sslmode=no-verify', 'tls', `${postgres.url}?sslmode=no-verify`],
    ['sslmode=prefer', 'tls', `${postgres.url}?sslmode=prefer`],
    ['sslrootcert', 'tls', `${named(postgres.url)}?sslmode=require&sslrootcert=${postgres.cert}`],
    ['an @ in a value', 'plain', `${postgres.url}?application_name=me@work`],
    [
      'several hosts',
      'plain',
      `postgres://${login}@127.0.0.1:${myPort},127.0.0.1:${pgPort}/postgres?connect_timeout=1`,
    ],
    [
      'a port and a socket',
      'socket',
      `postgres://${login}@:${pgPort}/postgres?host=${postgres.socket}`,
    ],
    ['ssl-mode=REQUIRED', 'tls', `${mariadb.url}?ssl-mode=REQUIRED`],
    [
      'sslaccept and sslcert',
      'tls',
      `${named(mariadb.url)}?sslaccept=strict&sslcert=${mariadb.cert}`,
    ],
    ['socket', 'socket', `${mariadb.url}?socket=${mariadb.socket}&connection_limit=5`],
  ])('%s connects by %s', async (_, way, url) => {
    expect(await outcome(url)).toBe('loaded')
    const sql = 'SELECT DISTINCT way FROM shopper'
    const rows = url.startsWith('mysql')
      ? (await mysqlClient.query(sql))[0]
      : (await pgClient.query(sql)).rows
    expect(rows).toEqual([{ way }])
  })

  test.each([
    ['sslmode=require', postgres.url, /self-signed.*sslrootcert.*sslmode=no-verify/],
    ['sslaccept=strict', postgres.url, /self-signed/],
    ['sslaccept=strict', mariadb.url, /self-signed.*ssl-ca/],
    ['sslmode=requierd', postgres.url, /takes one of/],
    ['useSSL=true', mariadb.url, /"useSSL", which is not understood/],
    ['search_path=app', postgres.url, /"search_path", which is not understood/],
  ])('%s is not passed over', async (parameter, url, reason) => {
    expect(await outcome(`${url}?${parameter}`)).toMatch(reason)
  })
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
  cpSync(join(bare, 'app.db'), join(bare, 'a b/x.db'))
  const url = pathToFileURL(join(bare, 'a b/x.db')).href
  expect((await generate(url, '--truncate --dates ms', bare, node24).done).code).toBe(0)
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
