import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { getOwn } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'

const KINDS = {
  postgres: 'postgres',
  postgresql: 'postgres',
  mysql: 'mysql',
  mariadb: 'mysql',
  sqlite: 'sqlite',
  file: 'sqlite',
  couchbase: 'couchbase',
  couchbases: 'couchbase',
  http: 'syncGateway',
  https: 'syncGateway',
} as const

export interface Host {
  /** A name, an address or the path of a socket. Empty for the driver's default. */
  host: string
  port?: number
}

export interface Address {
  kind: (typeof KINDS)[keyof typeof KINDS]
  /** As the user gave it. */
  text: string
  user: string
  password: string
  hosts: Host[]
  /** The database, or SQLite's file. */
  path: string
  parameters: URLSearchParams
  /** What messages call it: no user, password or parameters. */
  place: string
}

/** No message shows the text, since a mistyped URL still holds its password. */
export function refuseUrl(problem: string): never {
  throw new MockerError('INVALID_ARGUMENT', `The database URL ${problem}`)
}

const kindOf = (text: string): Address['kind'] | undefined =>
  getOwn(KINDS, /^([a-z]+):/i.exec(text)?.[1].toLowerCase() ?? '')

/** Whether it names an SQL database, and not a file of another kind. */
export function isDatabaseUrl(text: string): boolean {
  return ['postgres', 'mysql', 'sqlite'].includes(kindOf(text) ?? '')
}

/** The SQL database that a command names, or else that of DATABASE_URL. */
export function sqlAddress(text = process.env.DATABASE_URL): Address {
  if (!text)
    refuseUrl('is missing. Give one, such as postgres://localhost/app, or set DATABASE_URL.')
  if (!isDatabaseUrl(text)) refuseUrl('must start with postgres://, mysql:// or sqlite:.')
  return parseDatabaseUrl(text)
}

const PARTS = /^([a-z]+):\/\/(?:([^/?#]*)@)?([^/?#]*)([^?#]*)(?:\?([^#]*))?(#.*)?$/is
const HOST = /^(?:\[([^\]]*)\]|([^:]*))(?::(\d{0,5}))?$/

/** `URL` takes neither several hosts nor a port without one, and libpq takes both. */
export function parseDatabaseUrl(text: string): Address {
  const kind =
    kindOf(text) ??
    refuseUrl(
      'must start with postgres://, mysql://, sqlite:, couchbase:// or, for Sync Gateway, http(s)://.',
    )
  if (kind === 'sqlite') return sqliteAddress(text)
  const [, scheme, login, authority = '', path, query, fragment = ''] = PARTS.exec(text) ?? []
  const parameters = new URLSearchParams(query)
  const hosts = authority.split(',').map((host) => HOST.exec(host))
  // An @ in these places means that a / ? or # has cut the password short.
  const cut = [path, fragment, ...parameters.keys()].join().includes('@')
  if (!scheme || cut || hosts.includes(null))
    refuseUrl('is not valid. In a password, write @ / ? # as %40 %2F %3F %23.')
  const [user, ...password] = (login ?? '').split(':').map(decode)
  return {
    kind,
    text,
    user: parameters.get('user') ?? user,
    password: parameters.get('password') ?? password.join(':'),
    hosts: hostsOf(
      hosts.map((found) => decode(found![1] ?? found![2])),
      hosts.map((found) => found![3] ?? ''),
      parameters,
    ),
    path: decode(path.slice(1)),
    parameters,
    place: `${scheme.toLowerCase()}://${authority}${path}`,
  }
}

/** A parameter wins over the URL's own host and port. */
function hostsOf(names: string[], numbers: string[], parameters: URLSearchParams): Host[] {
  const socket = parameters.get('socket') ?? parameters.get('socketPath')
  if (socket !== null) return [{ host: socket.replace(/^\((.*)\)$/, '$1') }]
  const ports = parameters.get('port')?.split(',') ?? numbers
  if (!ports.every((port) => /^\d*$/.test(port) && Number(port) < 65536))
    refuseUrl('has a port that is not a number up to 65535.')
  return (parameters.get('host')?.split(',') ?? names).map((host, i) => ({
    host,
    port: Number(ports[i] ?? ports[0]) || undefined,
  }))
}

/** A lone % stands for itself. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

function sqliteAddress(text: string): Address {
  const [location, ...query] = text.split('?')
  const written = location.replace(/^[a-z]+:(\/\/)?/i, '')
  const absolute = /^[a-z]+:\/\/(localhost)?\//i.test(location)
  // This also drops the slash before a Windows drive.
  const decoded = absolute
    ? fileURLToPath(`file://${encodeURI(decode(written)).replaceAll('#', '%23')}`)
    : decode(written)
  const path = existsSync(written) ? written : decoded
  const parameters = new URLSearchParams(query.join('?'))
  return { kind: 'sqlite', text, user: '', password: '', hosts: [], path, parameters, place: path }
}

/** The hosts of an address that are not this machine. It looks nothing up, and connects to nothing. */
export function otherHosts({ kind, hosts }: Address): string[] {
  const usual = (kind === 'postgres' && process.env.PGHOST) || 'localhost'
  const here = /^(localhost\.?|127(\.\d{1,3}){3}|::1|\/.*)$/is
  return hosts.map(({ host }) => host || usual).filter((host) => !here.test(host))
}
