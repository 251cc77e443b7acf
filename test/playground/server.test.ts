import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { request, type Server } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { serveFolder } from '../../src/cli/playground'

const root = mkdtempSync(join(tmpdir(), 'mockweave-served-'))
const folder = join(root, 'site')
let server: Server
let port: number

beforeAll(async () => {
  mkdirSync(join(folder, 'assets'), { recursive: true })
  writeFileSync(join(folder, 'index.html'), 'page')
  writeFileSync(join(folder, 'assets', 'a.js'), 'code')
  writeFileSync(join(root, 'outside.txt'), 'outside')
  server = await serveFolder(folder, 0)
  port = (server.address() as any).port
})
afterAll(() => {
  server.close()
  rmSync(root, { recursive: true })
})

/** Sends the path as it is; `fetch` would tidy it first. */
const ask = (path: string, method = 'GET') =>
  new Promise<unknown[]>((resolve, reject) => {
    request({ host: '127.0.0.1', port, path, method, agent: false }, async (response) => {
      const body = (await response.toArray()).join('')
      resolve([response.statusCode, response.headers['content-type'], body])
    })
      .on('error', reject)
      .end()
  })

test('serves the folder on loopback only', async () => {
  expect(server.address()).toMatchObject({ address: '127.0.0.1' })
  expect(await ask('/?a=1')).toEqual([200, 'text/html; charset=utf-8', 'page'])
  expect(await ask('/assets/a.js')).toEqual([200, 'text/javascript; charset=utf-8', 'code'])
  expect(await ask('/', 'HEAD')).toEqual([200, 'text/html; charset=utf-8', ''])
  expect((await ask('/', 'PUT'))[0]).toBe(405)
})

test.each(['/../outside.txt', '/%2e%2e/outside.txt', '/..\\outside.txt', '/assets', '/%'])(
  'has nothing at %s',
  async (path) => expect((await ask(path))[0]).toBe(404),
)

test('says what to do about a busy port, a bad port and a missing build', async () => {
  await expect(serveFolder(folder, port)).rejects.toThrow(`Port ${port} is in use. Choose another`)
  await expect(serveFolder(folder, 70_000)).rejects.toThrow('--port must be a whole number')
  await expect(serveFolder(join(root, 'none'), 0)).rejects.toThrow('Run "npm run build"')
})
