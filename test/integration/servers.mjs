// Throwaway database servers, each in a temp folder and on a free loopback port.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import mysql from 'mysql2/promise'
import pg from 'pg'

export const PASSWORD = 's3cret/p@ss'
const root = process.getuid?.() === 0

// Vitest ends a worker by signal, and runs no afterAll in a file whose tests were all filtered out.
const running = new Set()
process.on('exit', () => running.forEach((abandon) => abandon()))
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1))

/** The programs of a server that .ci/run installs from conda-forge. Nothing where it is missing. */
function fromConda(name) {
  const { MOCKWEAVE_SERVERS: required } = process.env
  const folder = join(required ?? join(tmpdir(), 'mockweave-servers'), name, 'bin')
  if (existsSync(folder)) return folder
  if (required) throw new Error(`${folder} is missing. .ci/run installs it.`)
}

/** The servers that are here, by name. Debian's is the first of each kind. */
export const POSTGRES_SERVERS = [
  ['Debian', (options) => startPostgres(options)],
  ...['13', '18'].flatMap((version) => {
    const bin = fromConda(`postgresql-${version}`)
    return bin ? [[version, (options) => startPostgres({ ...options, bin })]] : []
  }),
]
export const MYSQL_SERVERS = [
  ['MariaDB', startMariadb],
  ...(fromConda('mysql-server-9') ? [['MySQL', startMysql]] : []),
]

/** A self-signed certificate for localhost, and its key. */
function certificate(folder, user) {
  const [cert, key] = ['server.crt', 'server.key'].map((name) => join(folder, name))
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost'.split(' ')
  execFileSync('openssl', [...request, '-out', cert, '-keyout', key], user)
  return { cert, key }
}

async function reachPostgres(url) {
  const client = new pg.Client(url)
  await client.connect()
  await client.end()
}

/** Starts PostgreSQL. `url` leads to an empty database. With `tls`, `cert` is its certificate. */
export async function startPostgres({ bin, tls } = {}) {
  bin ??= dirname(program('initdb', 'postgresql'))
  const { folder, user } = workspace()
  const [data, secret] = [join(folder, 'data'), join(folder, 'password')]
  writeFileSync(secret, PASSWORD)
  const settings = ['-U', 'mock', '-A', 'scram-sha-256', '-E', 'UTF8', '--no-locale', '--no-sync']
  execFileSync(join(bin, 'initdb'), ['-D', data, `--pwfile=${secret}`, ...settings], user)
  const port = await freePort()
  const url = `postgres://mock:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/postgres`
  const args = ['-D', data, '-h', '127.0.0.1', '-p', port, '-k', folder, '-F']
  const { cert, key } = tls ? certificate(folder, user) : {}
  if (tls) args.push('--ssl=on', `--ssl_cert_file=${cert}`, `--ssl_key_file=${key}`)
  const command = [join(bin, 'postgres'), args, user]
  const server = await serve(command, folder, url, 'SIGQUIT', reachPostgres)
  return { ...server, cert, socket: folder }
}

/** Starts PgBouncer before a server. It gives each transaction the next of its connections. */
export async function startPgBouncer(serverUrl) {
  const { folder, user } = workspace()
  const url = new URL(serverUrl)
  const [settings, users] = [join(folder, 'pgbouncer.ini'), join(folder, 'users')]
  const target = `* = host=127.0.0.1 port=${url.port}`
  url.port = await freePort()
  writeFileSync(users, `"mock" "${PASSWORD}"\n`)
  const lines = [
    ...[
      '[databases]',
      target,
      '[pgbouncer]',
      'listen_addr = 127.0.0.1',
      `listen_port = ${url.port}`,
    ],
    ...['unix_socket_dir =', 'auth_type = scram-sha-256', `auth_file = ${users}`],
    ...['pool_mode = transaction', 'server_round_robin = 1'],
  ]
  writeFileSync(settings, lines.join('\n'))
  const command = [program('pgbouncer', 'pgbouncer'), [settings], user]
  return serve(command, folder, url.href, 'SIGKILL', reachPostgres)
}

/** Starts MariaDB. `url` leads to an empty database. `foldCase` makes table names match in any case. */
export function startMariadb(options) {
  const server = program('mariadbd', 'mariadb-server')
  const install = program('mariadb-install-db', 'mariadb-server')
  return startMysqlKind(server, [install, '--skip-test-db'], options)
}

function startMysql(options) {
  const server = join(fromConda('mysql-server-9'), 'mysqld')
  // Without TLS, MySQL's login needs the server's key.
  const own = { more: ['--mysqlx=off', '--skip-log-bin'], query: '?allowPublicKeyRetrieval=true' }
  return startMysqlKind(server, [server, '--initialize-insecure'], { ...options, ...own })
}

async function startMysqlKind(server, [install, flag], options = {}) {
  const { tls, foldCase, more = [], query = '' } = options
  const { folder, user } = workspace()
  const data = ['--no-defaults', `--datadir=${join(folder, 'data')}`, `--tmpdir=${folder}`]
  if (foldCase) data.push('--lower-case-table-names=1')
  execFileSync(install, [...data, flag], user)
  const [init, socket] = [join(folder, 'init.sql'), join(folder, 'socket')]
  const accounts = ['127.0.0.1', 'localhost'].map(
    (host) =>
      `CREATE USER mock@'${host}' IDENTIFIED BY '${PASSWORD}';\nGRANT ALL ON *.* TO mock@'${host}' WITH GRANT OPTION;\n`,
  )
  writeFileSync(init, `CREATE DATABASE mock CHARACTER SET utf8mb4;\n${accounts.join('')}`)
  const port = await freePort()
  const url = `mysql://mock:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/mock${query}`
  const { cert, key } = tls ? certificate(folder, user) : {}
  const args = [
    ...[...data, ...more, '--bind-address=127.0.0.1', `--port=${port}`, `--socket=${socket}`],
    ...[`--init-file=${init}`, '--skip-name-resolve', '--innodb-flush-log-at-trx-commit=0'],
    ...(tls ? [`--ssl-cert=${cert}`, `--ssl-key=${key}`] : []),
  ]
  const reach = async () => (await mysql.createConnection(url)).end()
  return { ...(await serve([server, args, user], folder, url, 'SIGKILL', reach)), cert, socket }
}

/** A server's program, installed from Debian if it is missing and this is root. */
function program(name, debianPackage) {
  const find = () => {
    const debian = '/usr/lib/postgresql'
    const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => b - a) : []
    const folders = [...versions.map((version) => join(debian, version, 'bin')), '/usr/sbin']
    return [...folders, ...process.env.PATH.split(delimiter)]
      .map((folder) => join(folder, name))
      .find((path) => existsSync(path))
  }
  if (!find() && root && existsSync('/usr/bin/apt-get')) {
    const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }, stdio: 'inherit' }
    execFileSync('apt-get', ['update', '-qq'], options)
    execFileSync('apt-get', ['install', '-qq', '--no-install-recommends', debianPackage], options)
  }
  const path = find()
  if (!path) throw new Error(`${name} is missing. On Debian: sudo apt-get install ${debianPackage}`)
  return path
}

/** A folder, and the options that run a program in it. None of the servers will run as root. */
function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'mockweave-server-'))
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody']))
  const owner = root ? { uid: id('-u'), gid: id('-g') } : {}
  if (root) chownSync(folder, owner.uid, owner.gid)
  return { folder, user: { ...owner, cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] } }
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return String(port)
}

async function serve(command, folder, url, signal, connect) {
  const child = spawn(...command)
  let log = ''
  child.stderr.on('data', (text) => (log = (log + text).slice(-2000)))
  const exited = once(child, 'exit')
  async function stop() {
    running.delete(abandon)
    child.kill(signal)
    await exited
    remove()
  }
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 })
  function abandon() {
    child.kill(signal)
    remove()
  }
  running.add(abandon)
  for (const deadline = Date.now() + 120_000; ; await sleep(100)) {
    try {
      await connect(url)
      return { url, stop }
    } catch (cause) {
      if (child.exitCode === null && Date.now() < deadline) continue
      await stop()
      throw new Error(`${command[0]} did not start:\n${log}`, { cause })
    }
  }
}
