import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { json } from '../../api/routes'
import type { Api } from '../../api/types'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import { guarded, isLoopback } from './guard'

export interface Address {
  port?: number
  host?: string
  origin?: string[]
}

/** Serves a handler over HTTP. Gives its URL, and whether only this machine can reach it. */
export async function listen(
  fetch: Api['fetch'],
  { port = 3000, host = '127.0.0.1', origin = [] }: Address,
): Promise<{ url: string; loopback: boolean }> {
  if (port > 65535) badArgument('--port', 'a whole number from 0 to 65535', port)
  // Node takes an empty name for every address.
  if (!host) badArgument('--host', 'a name or an address', host)
  const access = { host, loopback: true, origins: origin.map(originOf) }
  const errorHandler = (error: unknown): Response => json({ message: reasonOf(error) }, 400)
  const server = createServer(getRequestListener(guarded(fetch, access), { errorHandler }))
  await once(server.listen(port, host), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const problem =
      cause.code === 'EADDRINUSE'
        ? `Port ${port} is in use. Choose another with --port.`
        : `Cannot listen on ${host}, port ${port} (${reasonOf(cause)}). Check --host and --port.`
    throw new MockerError('INVALID_ARGUMENT', problem, { cause })
  })
  const bound = server.address() as AddressInfo
  access.loopback = isLoopback(bound.address)
  const name = ['0.0.0.0', '::'].includes(host)
    ? 'localhost'
    : host.includes(':')
      ? `[${host}]`
      : host
  return { url: `http://${name}:${bound.port}/`, loopback: access.loopback }
}

function originOf(text: string): string {
  if (text === '*' || text === 'null') return text
  const url = URL.canParse(text) && new URL(text)
  if (!url || !url.host) badArgument('--origin', 'a URL such as https://app.example, or *', text)
  return `${url.protocol}//${url.host}`
}
