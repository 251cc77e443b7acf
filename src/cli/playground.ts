import { readdirSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { createServer, type RequestListener, type Server } from 'node:http'
import { createRequire } from 'node:module'
import type { AddressInfo } from 'node:net'
import { dirname, extname, join } from 'node:path'
import { badArgument } from '../core/errors/invalid'
import { MockerError } from '../core/errors/mocker-error'
import { reasonOf } from '../core/errors/show'
import { say } from './say'

/** Browsers keep drafts by port, so the default is fixed. */
const DEFAULT_PORT = 4747

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
}

/** Serves the installed package's playground on loopback, and prints its address. */
export async function playground({ port = DEFAULT_PORT }: { port?: number } = {}): Promise<Server> {
  // The package's own name finds its root, wherever the bundler puts this file.
  const root = dirname(createRequire(import.meta.url).resolve('mockweave/package.json'))
  const server = await serveFolder(join(root, 'dist', 'playground'), port)
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
  say(`The playground is at ${address}\nPress Ctrl+C to stop it.`)
  return server
}

export async function serveFolder(folder: string, port: number): Promise<Server> {
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    badArgument('--port', 'a whole number from 0 to 65535', port)
  }
  const server = createServer(respondFrom(listFiles(folder)))
  return new Promise((resolve, reject) => {
    server.once('error', (cause: NodeJS.ErrnoException) => {
      const why = cause.code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${reasonOf(cause)})`
      const message = `Port ${port} ${why}. Choose another with --port.`
      reject(new MockerError('INVALID_ARGUMENT', message, { cause }))
    })
    server.listen(port, '127.0.0.1', () => resolve(server))
  })
}

/** Requests are looked up in this list and never joined to a path, so none can leave the folder. */
function listFiles(folder: string): Map<string, string> {
  const under = (path: string): [string, string][] =>
    readdirSync(join(folder, path), { withFileTypes: true }).flatMap((entry) => {
      const inner = `${path}/${entry.name}`
      return entry.isDirectory() ? under(inner) : [[inner, join(folder, inner)]]
    })
  try {
    return new Map([...under(''), ['/', join(folder, 'index.html')]])
  } catch (cause) {
    const message = `The playground is not built: ${folder} cannot be read. Run "npm run build".`
    throw new MockerError('INVALID_FILE', message, { cause })
  }
}

function respondFrom(files: Map<string, string>): RequestListener {
  return async ({ method, url = '' }, response) => {
    if (method !== 'GET' && method !== 'HEAD') {
      return response.writeHead(405, { allow: 'GET, HEAD' }).end()
    }
    const file = files.get(url.split('?')[0])
    const content = file && (await readFile(file).catch(() => undefined))
    if (!content) return response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found')
    response.writeHead(200, {
      'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
      'content-length': content.length,
      'cache-control': 'no-cache',
      'x-content-type-options': 'nosniff',
    })
    response.end(content)
  }
}
