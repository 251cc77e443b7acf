import type { Socket } from 'node:net'
import type { ConnectionOptions } from 'mysql2'
import { missingPackage } from '../../core/errors/missing-package'
import { ownClients } from '../../sql/clients/borrow'
import { mysql } from '../../sql/mysql/mysql'
import { findPackage } from '../find-package'
import type { Opened } from './opened'
import { choice, connectTimeout, OF_ADDRESS, refuseUnknown } from './parameters'
import { TLS_PARAMETERS, tlsOf, withCertificateCure, type TlsLevel } from './tls'
import { refuseUrl, type Address } from './url'

/** mysql2's own options, which it reads as JSON where it can. */
const PASSED_ON = `charset charsetNumber timezone connectTimeout compress flags localAddress
  insecureAuth enableCleartextPlugin allowPublicKeyRetrieval serverPublicKey password1 password2
  password3 connectAttributes enableKeepAlive keepAliveInitialDelay multipleStatements dateStrings
  decimalNumbers supportBigNumbers bigNumberStrings jsonStrings namedPlaceholders nestTables
  rowsAsArray stringifyObjects typeCast trace debug disableEval maxPreparedStatements connectionLimit
  maxIdle idleTimeout queueLimit waitForConnections`.split(/\s+/)
const MODES = ['ssl-mode', 'ssl_mode', 'sslmode', 'sslMode']
const SOCKETS = ['socket', 'socketPath']

const LEVELS = {
  disabled: 'off',
  disable: 'off',
  preferred: 'try',
  prefer: 'try',
  required: 'encrypt',
  require: 'encrypt',
  verify_ca: 'chain',
  verify_identity: 'full',
  verify_full: 'full',
} as const satisfies Record<string, TlsLevel>

const CURE =
  "Give the server's certificate with ssl-ca=FILE in the URL or, to encrypt without checking it, use ssl-mode=REQUIRED."

export async function openMysql(address: Address): Promise<Opened> {
  const own = [...OF_ADDRESS, ...SOCKETS, ...MODES, 'ssl', 'connect_timeout']
  refuseUnknown(address, [...own, ...TLS_PARAMETERS, ...PASSED_ON])
  if (!address.path) refuseUrl('needs a database: mysql://user:password@host/database.')
  if (address.hosts.length > 1) refuseUrl('names several hosts, and MySQL takes one.')
  const [first, plain] = configsOf(address)
  const driver =
    findPackage<typeof import('mysql2/promise')>('mysql2/promise') ??
    missingPackage('mysql2', 'Loading MySQL or MariaDB')
  const connection = await driver.createConnection(first).catch((error: { code?: string }) => {
    if (plain && error.code === 'HANDSHAKE_NO_SSL_SUPPORT') return driver.createConnection(plain)
    throw withCertificateCure(error, CURE)
  })
  connection.on('error', () => {})
  ownClients.add(connection)
  // mysql2's own destroy() still waits for the server, which may be waiting for a lock.
  const { stream } = (connection as unknown as { connection: { stream: Socket } }).connection
  const close = async (now: boolean): Promise<unknown> =>
    now ? stream.destroy() : connection.end()
  return { adapter: mysql(connection), close }
}

/** The settings to try in turn: a second, in plain text, where TLS is only preferred. */
function configsOf(address: Address): ConnectionOptions[] {
  const { parameters, user, password, path, hosts } = address
  const [{ host, port }] = hosts
  const socket = host.startsWith('/') || SOCKETS.some((name) => parameters.has(name))
  const passed = [...parameters].filter(([name]) => PASSED_ON.includes(name))
  const config: ConnectionOptions = {
    connectTimeout: connectTimeout(address),
    ...Object.fromEntries(passed.map(([name, value]) => [name, jsonOrText(value)])),
    ...(socket ? { socketPath: host } : { host, port }),
    user,
    password,
    database: path,
  }
  const mode = choice(address, MODES, Object.keys(LEVELS) as (keyof typeof LEVELS)[])
  const ssl = jsonOrText(parameters.get('ssl') ?? 'false')
  const secure = tlsOf(
    address,
    mode ? LEVELS[mode] : ssl === true || ssl === 1 ? 'full' : undefined,
  )
  // What is left of `ssl` is mysql2's: an object of settings, or the name of a profile.
  if (!secure) return [{ ...config, ssl: (ssl || undefined) as ConnectionOptions['ssl'] }]
  if (secure.level === 'off') return [config]
  if (secure.tls.pfx)
    refuseUrl('has sslidentity, which mysql2 cannot read. Use ssl-cert and ssl-key.')
  const settings = { ...(typeof ssl === 'object' && ssl), ...secure.tls }
  const encrypted = { ...config, ssl: { ...settings, verifyIdentity: secure.level === 'full' } }
  return secure.level === 'try' ? [encrypted, config] : [encrypted]
}

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}
