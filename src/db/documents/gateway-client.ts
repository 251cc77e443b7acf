import { MockerError } from '../../core/errors/mocker-error'
import { driverReason, stopIfAborted } from '../../sql/failure'
import { atLeast } from './document-adapter'

export interface GatewayAccess {
  /** For basic authentication. The URL may hold them instead. */
  username?: string
  password?: string
  /** Sent with each request: an `Authorization` bearer token, say, or a session's `Cookie`. */
  headers?: Record<string, string>
  /** Milliseconds for each request. Default: 30,000. */
  timeout?: number
}

/** A request that failed as a whole. */
export class RequestFailure extends Error {
  /** The same request may work later. The server may also have carried it out. */
  readonly passing: boolean

  constructor(message: string, passing: boolean) {
    super(message)
    this.passing = passing
  }
}

export const isPassing = (status = 0): boolean => [408, 429, 500, 502, 503, 504].includes(status)

export type Post = (path: string, body: string, signal?: AbortSignal) => Promise<unknown>

/** Posts JSON to a database's URL. No error shows the URL, a password or a header. */
export function gatewayClient(address: string | URL, access: GatewayAccess): Post {
  const timeout = Math.min(atLeast(1, 'timeout', access.timeout ?? 30_000), 2 ** 31 - 1)
  const { base, headers } = endpoint(address, access)

  return async (path, body, signal) => {
    const timer = AbortSignal.timeout(timeout)
    let response: Response
    let text: string
    try {
      response = await fetch(`${base}/${path}`, {
        method: 'POST',
        headers,
        body,
        // Following one would send the documents to a place that the user did not name.
        redirect: 'manual',
        signal: signal ? AbortSignal.any([signal, timer]) : timer,
      })
      text = await response.text()
    } catch (error) {
      stopIfAborted(signal)
      const reason = timer.aborted ? `no reply in ${timeout} ms.` : driverReason(error)
      throw new RequestFailure(reason, true)
    }
    const reply = parse(text)
    if (response.ok) return reply
    const { status, statusText } = response
    const { reason, error } = Object(reply) as Record<string, unknown>
    const cure = status === 401 ? ' Check the username and password.' : ''
    const said = driverReason(reason ?? error ?? statusText)
    throw new RequestFailure(`the server answered ${status}: ${said}${cure}`, isPassing(status))
  }
}

function endpoint(
  address: string | URL,
  access: GatewayAccess,
): { base: string; headers: Headers } {
  const refuse = (problem: string): never => {
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
  const url = URL.canParse(String(address)) ? new URL(address) : undefined
  if (!url || !/^https?:$/.test(url.protocol) || !/[^/]/.test(url.pathname))
    return refuse('syncGateway() takes the URL of a database, such as http://localhost:4984/shop.')
  try {
    const headers = new Headers(access.headers)
    const username = access.username ?? decodeURIComponent(url.username)
    const password = access.password ?? decodeURIComponent(url.password)
    const bytes = new TextEncoder().encode(`${username}:${password}`)
    if (username) headers.set('Authorization', `Basic ${btoa(String.fromCharCode(...bytes))}`)
    headers.set('Content-Type', 'application/json')
    headers.set('Accept', 'application/json')
    return { base: url.origin + url.pathname.replace(/\/+$/, ''), headers }
  } catch {
    return refuse(
      "A header is not valid, or the URL's username or password is not percent-encoded.",
    )
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
