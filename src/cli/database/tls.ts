import { readFileSync } from 'node:fs'
import { reasonOf } from '../../core/errors/show'
import { choice } from './parameters'
import { refuseUrl, type Address } from './url'

/** `try` falls back to plain text, `encrypt` takes any certificate, and `chain` any name on it. */
export type TlsLevel = 'off' | 'try' | 'encrypt' | 'chain' | 'full'

export interface Tls {
  ca?: Buffer
  cert?: Buffer
  key?: Buffer
  pfx?: Buffer
  passphrase?: string
  rejectUnauthorized: boolean
}

/** As libpq, Prisma and the mysql client spell them. */
const FILES = {
  ca: ['sslrootcert', 'ssl-ca', 'ssl_ca'],
  cert: ['sslcert', 'ssl-cert', 'ssl_cert'],
  key: ['sslkey', 'ssl-key', 'ssl_key'],
  pfx: ['sslidentity'],
}

export const TLS_PARAMETERS = [...Object.values(FILES).flat(), 'sslpassword', 'sslaccept']

/**
 * What the URL asks for, given the level that its mode names. Prisma's `sslaccept`, or a certificate,
 * asks for TLS by itself. Nothing where the URL is silent.
 */
export function tlsOf(
  address: Address,
  mode?: TlsLevel,
): { level: TlsLevel; tls: Tls } | undefined {
  const files: Partial<Record<keyof typeof FILES, Buffer>> = {}
  for (const [option, names] of Object.entries(FILES)) {
    const path = names.map((name) => address.parameters.get(name)).find(Boolean)
    if (path && path !== 'system') files[option as 'ca'] = read(path)
  }
  // Prisma's sslcert is the server's.
  if (files.cert && !files.key && !files.ca) [files.ca, files.cert] = [files.cert, undefined]
  const accept = choice(address, ['sslaccept'], ['strict', 'accept_invalid_certs'])
  const asked = TLS_PARAMETERS.some((name) => address.parameters.has(name))
  let level = mode ?? (asked ? 'full' : undefined)
  if (level === undefined) return undefined
  if (level !== 'off' && accept) level = accept === 'strict' ? 'full' : 'encrypt'
  const passphrase = address.parameters.get('sslpassword') ?? undefined
  const rejectUnauthorized = level === 'chain' || level === 'full'
  return { level, tls: { ...files, passphrase, rejectUnauthorized } }
}

function read(path: string): Buffer {
  try {
    return readFileSync(path)
  } catch (error) {
    return refuseUrl(`names a certificate or key that cannot be read: ${reasonOf(error)}`)
  }
}

/** Adds what to do about a certificate that was not trusted. */
export function withCertificateCure(error: unknown, cure: string): unknown {
  const reason = reasonOf(error)
  const untrusted = /self.signed|unable to (verify|get)|altnames|does not match|has expired/i
  return untrusted.test(reason) ? new Error(`${reason}. ${cure}`) : error
}
