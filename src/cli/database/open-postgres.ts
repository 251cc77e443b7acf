import type { Client, ClientConfig } from 'pg'
import { missingPackage } from '../../core/errors/missing-package'
import { reasonOf } from '../../core/errors/show'
import { ownClients } from '../../sql/clients/borrow'
import { postgres } from '../../sql/postgres/postgres'
import { findPackage } from '../find-package'
import type { Opened } from './opened'
import { choice, connectTimeout, OF_ADDRESS, refuseUnknown } from './parameters'
import { TLS_PARAMETERS, tlsOf, withCertificateCure, type TlsLevel } from './tls'
import { refuseUrl, type Address } from './url'

/** pg takes these as they are. */
const PASSED_ON = [
  'options',
  'application_name',
  'fallback_application_name',
  'client_encoding',
  'statement_timeout',
  'lock_timeout',
  'idle_in_transaction_session_timeout',
  'query_timeout',
  'sslnegotiation',
]
const OWN = ['schema', 'dbname', 'connect_timeout', 'target_session_attrs', 'channel_binding']
const MODES = ['ssl', 'sslmode', 'uselibpqcompat']

/** `require` verifies the server, as it does in pg and unlike in psql. */
const LEVELS = {
  disable: 'off',
  false: 'off',
  '0': 'off',
  allow: 'try',
  prefer: 'try',
  'no-verify': 'encrypt',
  'verify-ca': 'chain',
  require: 'full',
  'verify-full': 'full',
  true: 'full',
  '1': 'full',
} as const satisfies Record<string, TlsLevel>

const CURE =
  "Give the server's certificate with sslrootcert=FILE in the URL or, to encrypt without checking it, use sslmode=no-verify."

export async function openPostgres(address: Address): Promise<Opened> {
  const { parameters, hosts } = address
  refuseUnknown(address, [...OF_ADDRESS, ...PASSED_ON, ...OWN, ...MODES, ...TLS_PARAMETERS])
  const writable = ['read-write', 'primary']
  const wanted = choice(address, ['target_session_attrs'], ['any', ...writable])
  const configs = configsOf(address)
  const pg = findPackage<typeof import('pg')>('pg') ?? missingPackage('pg', 'Loading PostgreSQL')

  let failure: unknown
  for (const host of hosts) {
    for (const config of configs) {
      const client = new pg.Client({ ...config, ...host })
      try {
        await connect(client, hosts.length > 1 || writable.includes(wanted!))
        ownClients.add(client)
        const schema = parameters.get('schema') || undefined
        return { adapter: postgres(client, { schema }), close: () => client.end() }
      } catch (error) {
        failure = withCertificateCure(error, CURE)
        void client.end().catch(() => {})
        if (!reasonOf(error).includes('does not support SSL')) break
      }
    }
  }
  throw failure
}

/** The settings to try in turn: a second, in plain text, where TLS is only preferred. */
function configsOf(address: Address): ClientConfig[] {
  const { parameters, user, password, path } = address
  const mode = choice(address, ['sslmode', 'ssl'], Object.keys(LEVELS) as (keyof typeof LEVELS)[])
  const binding = choice(address, ['channel_binding'], ['disable', 'prefer', 'require'])
  let level: TlsLevel | undefined = mode && LEVELS[mode]
  if (mode === 'require' && parameters.get('uselibpqcompat') === 'true')
    level = parameters.has('sslrootcert') ? 'chain' : 'encrypt'
  if (binding === 'require' || parameters.get('sslnegotiation') === 'direct') level ??= 'full'
  const secure = tlsOf(address, level)
  // pg cannot insist on it. A verified certificate keeps a man in the middle out as well.
  if (binding === 'require' && !secure?.tls.rejectUnauthorized)
    refuseUrl('has channel_binding=require, which needs sslmode=verify-full here.')
  const config = {
    ...Object.fromEntries([...parameters].filter(([name]) => PASSED_ON.includes(name))),
    user,
    password,
    database: parameters.get('dbname') ?? path,
    connectionTimeoutMillis: connectTimeout(address),
    enableChannelBinding: binding === 'require' || binding === 'prefer',
  }
  // Where the URL is silent, pg reads PGSSLMODE.
  if (!secure) return [config]
  const plain = { ...config, ssl: false }
  if (secure.level === 'off') return [plain]
  const anyName = secure.level === 'chain' && { checkServerIdentity: () => undefined }
  const encrypted = { ...config, ssl: { ...secure.tls, ...anyName } }
  return secure.level === 'try' ? [encrypted, plain] : [encrypted]
}

async function connect(client: Client, mustWrite: boolean): Promise<void> {
  client.on('error', () => {})
  await client.connect().catch((error: unknown) => {
    // pg says only that the password "must be a string".
    if (client.password || !reasonOf(error).startsWith('SASL')) throw error
    throw new Error('the server wants a password. Put it in the URL, or in PGPASSWORD')
  })
  if (!mustWrite) return
  const { rows } = await client.query('SHOW transaction_read_only')
  if (rows[0].transaction_read_only === 'on') throw new Error('the server is read-only')
}
