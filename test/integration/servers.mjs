// Throwaway PostgreSQL and MariaDB servers, each in a temp folder and on a free loopback port.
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

/** Starts PostgreSQL. `url` leads to an empty database. */
export async function startPostgres() {
  const initdb = program('initdb', 'postgresql')
  const { folder, user } = workspace()
  const [data, secret] = [join(folder, 'data'), join(folder, 'password')]
  writeFileSync(secret, PASSWORD)
  const settings = ['-U', 'mock', '-A', 'scram-sha-256', '-E', 'UTF8', '--no-locale', '--no-sync']
  execFileSync(initdb, ['-D', data, `--pwfile=${secret}`, ...settings], user)
  const port = await freePort()
  const url = `postgres://mock:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/postgres`
  const args = ['-D', data, '-h', '127.0.0.1', '-p', port, '-k', folder]
  return serve(
    [join(dirname(initdb), 'postgres'), args, user],
    folder,
    url,
    'SIGQUIT',
    async () => {
      const client = new pg.Client(url)
      await client.connect()
      await client.end()
    },
  )
}

/** Starts MariaDB. `url` leads to an empty database. */
export async function startMariadb() {
  const server = program('mariadbd', 'mariadb-server')
  const { folder, user } = workspace()
  const data = ['--no-defaults', `--datadir=${join(folder, 'data')}`, `--tmpdir=${folder}`]
  execFileSync(program('mariadb-install-db', 'mariadb-server'), [...data, '--skip-test-db'], user)
  const init = join(folder, 'init.sql')
  const account = `GRANT ALL ON *.* TO mock@'127.0.0.1' IDENTIFIED BY '${PASSWORD}'`
  writeFileSync(init, `CREATE DATABASE mock CHARACTER SET utf8mb4;\n${account};\n`)
  const port = await freePort()
  const url = `mysql://mock:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/mock`
  const args = [
    ...data,
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    `--socket=${join(folder, 'socket')}`,
    `--init-file=${init}`,
    '--skip-name-resolve',
  ]
  return serve([server, args, user], folder, url, 'SIGKILL', async () => {
    await (await mysql.createConnection(url)).end()
  })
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

/** A folder, and the options that run a program in it. Neither server will run as root. */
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
      await connect()
      return { url, stop }
    } catch (cause) {
      if (child.exitCode === null && Date.now() < deadline) continue
      await stop()
      throw new Error(`${command[0]} did not start:\n${log}`, { cause })
    }
  }
}
