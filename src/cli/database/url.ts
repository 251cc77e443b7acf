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

export interface Address {
  kind: (typeof KINDS)[keyof typeof KINDS]
  /** As the user gave it. */
  text: string
  url: URL
  /** What messages call it: no user, password or parameters. */
  place: string
}

/** No message shows the text, since a mistyped URL still holds its password. */
export function refuseUrl(problem: string): never {
  throw new MockerError('INVALID_ARGUMENT', `--db ${problem}`)
}

export function parseDatabaseUrl(text: string): Address {
  const scheme = /^([a-z]+):/i.exec(text)?.[1].toLowerCase() ?? ''
  const kind =
    getOwn(KINDS, scheme) ??
    refuseUrl(
      'takes a URL that starts with postgres://, mysql://, sqlite:, couchbase:// or, for Sync Gateway, http(s)://.',
    )
  if (kind === 'sqlite') {
    const file = text.replace(/^[a-z]+:(\/\/)?/i, '').split('?')[0]
    return { kind, text, url: new URL('sqlite:'), place: file }
  }
  // pg takes a user with no host, for a socket.
  const whole = text.replace(/^([^/]*\/\/[^/]*@)\//, '$1localhost/')
  const url = URL.canParse(whole) ? new URL(whole) : undefined
  // An @ past the host means that a / ? or # has cut the password short.
  if (!url || (url.pathname + url.search + url.hash).includes('@') || !/^\w+:\/\//.test(text))
    return refuseUrl('is not a valid URL. In a password, write @ / ? # as %40 %2F %3F %23.')
  return { kind, text, url, place: `${url.protocol}//${url.host}${url.pathname}` }
}
