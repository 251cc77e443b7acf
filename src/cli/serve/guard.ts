// Any web page can send requests to this machine, and by DNS rebinding under a name of its own.
import { hostname, networkInterfaces } from 'node:os'
import { json } from '../../api/routes'
import type { Api } from '../../api/types'

export interface Access {
  /** The name that the server was told to listen on. */
  host: string
  /** Only this machine can reach it. */
  loopback: boolean
  /** Pages elsewhere that may use it, or `*`. */
  origins: readonly string[]
}

export const isLoopback = (name: string): boolean =>
  /^(?:(?:.+\.)?localhost|(?:::ffff:)?127(?:\.\d+){3}|\[::1\]|::1)$/i.test(name)

/** Answers only those who may ask, and tells their browsers so. */
export function guarded(fetch: Api['fetch'], access: Access): Api['fetch'] {
  return async (request) => {
    const url = new URL(request.url)
    const names = [url.hostname, request.headers.get('host')?.replace(/:\d*$/, '') ?? '']
    if (
      access.loopback &&
      !names.every((name) => isLoopback(name) || name.toLowerCase() === access.host.toLowerCase())
    ) {
      return json(
        {
          message:
            'This server answers only as localhost. To serve other names, start it with --host 0.0.0.0.',
        },
        403,
      )
    }
    const origin = request.headers.get('origin')
    if (origin === null) return withHeaders(await fetch(request), { Vary: 'Origin' })
    if (origin !== url.origin && !isAllowed(origin, access)) {
      return json(
        {
          message: `Pages of ${origin} may not use this server. To let them, start it with --origin ${origin}.`,
        },
        403,
      )
    }
    const cors = {
      'Access-Control-Allow-Origin': origin,
      'Access-Control-Allow-Credentials': 'true',
      Vary: 'Origin',
    }
    if (request.method !== 'OPTIONS') return withHeaders(await fetch(request), cors)
    const headers = {
      ...cors,
      'Access-Control-Allow-Methods': 'GET, HEAD, POST, PUT, PATCH, DELETE',
      'Access-Control-Allow-Headers': request.headers.get('access-control-request-headers') ?? '',
    }
    return new Response(null, { status: 204, headers })
  }
}

function withHeaders(response: Response, headers: Record<string, string>): Response {
  for (const [name, value] of Object.entries(headers)) response.headers.set(name, value)
  return response
}

function isAllowed(origin: string, { origins }: Access): boolean {
  if (origins.includes('*') || origins.includes(origin)) return true
  const name = URL.canParse(origin) ? new URL(origin).hostname : ''
  return isLoopback(name) || ownNames().includes(name)
}

function ownNames(): string[] {
  const addresses = Object.values(networkInterfaces()).flatMap((list) => list ?? [])
  return [
    hostname().toLowerCase(),
    ...addresses.map(({ address, family }) => (family === 'IPv6' ? `[${address}]` : address)),
  ]
}
