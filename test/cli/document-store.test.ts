import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { folderWith } from '../write/support'
import { mockweave, run, SHOP } from './run'

/** Answers `_bulk_docs` on loopback, each time after `onRequest`. */
async function startStore(onRequest = async () => {}) {
  const keys: string[] = []
  const server = createServer(async (request, response) => {
    const { docs } = (await json(request)) as { docs: { _id: string }[] }
    keys.push(...docs.map(({ _id }) => _id))
    await onRequest()
    response.writeHead(201).end(JSON.stringify(docs.map(({ _id }) => ({ id: _id, rev: '1-a' }))))
  }).listen(0, '127.0.0.1')
  onTestFinished(() => server.close().closeAllConnections())
  await once(server, 'listening')
  return { keys, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/shop` }
}

test('a key template keeps apart entities that share ids', async () => {
  const { keys, url } = await startStore()
  const cwd = folderWith({ 'mockweave.yaml': SHOP })
  const { code } = await run(cwd, `generate -c 2 --db ${url}?key={{entity}}::{{id}}`)
  expect([code, keys]).toEqual([0, ['user::1', 'user::2', 'order::1', 'order::2']])
})

test('Ctrl-C says what the store keeps', async () => {
  const { keys, url } = await startStore(() => new Promise((done) => setTimeout(done, 50)))
  const cwd = folderWith({ 'mockweave.yaml': SHOP })
  const { child, done } = mockweave(cwd, `generate -q -c 1e6 --db ${url}`)
  await vi.waitUntil(() => keys.length > 1000, 60_000)
  child.kill('SIGINT')
  expect(await done).toMatchObject({
    code: 130,
    err: expect.stringMatching(/Written, and not undone: \d+ of user/),
  })
})
