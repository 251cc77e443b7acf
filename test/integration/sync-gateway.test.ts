import { inspect } from 'node:util'
import { insert, syncGateway } from 'mockweave/db'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { blog, failedLoad, given } from '../db/databases'
import { loose } from '../support'
import { startGateway } from './gateway'

const password = 'pä/ss@word'
const gateway = await startGateway(password)
afterAll(() => gateway.stop())
beforeEach(() => gateway.reset())

const key = (row: any, entity: string) => `${entity}::${row.id}`
const adapter = (options?: object, url = gateway.url) =>
  syncGateway(url, { username: 'ann', password, key, ...options })
const answer = (status: number, body?: unknown) => (_: unknown, response: any) =>
  response.status(status).json(body)
const pass = (_: unknown, __: unknown, next: () => void) => next()

test('writes whole documents under their keys', async () => {
  expect(await insert(blog(600), adapter())).toEqual({ user: 600, post: 1200 })
  const documents = await gateway.documents()
  expect(documents).toHaveLength(1800)
  expect(documents.find(({ _id }) => _id === 'user::3')).toMatchObject(
    blog(600).buildSync().user[2],
  )
})

test('splits large batches among requests', async () => {
  const fields = { id: { incrementalId: 1 }, text: { static: 'x'.repeat(400_000) } }
  gateway.faults.push(pass, pass, pass, pass)
  await insert(loose().schema('t', fields, 5), adapter())
  expect([gateway.faults.length, (await gateway.documents()).length]).toEqual([1, 5])
})

test('takes credentials from the URL or a header, and never shows them', async () => {
  const signed = (secret: string) =>
    gateway.url.replace('//', `//ann:${encodeURIComponent(secret)}@`)
  await insert(given({ t: [{ id: 1 }] }), syncGateway(signed(password)))
  const headers = { Authorization: 'Bearer token' }
  await insert(given({ t: [{ id: 2 }] }), syncGateway(gateway.url, { headers }))
  expect(await gateway.documents()).toHaveLength(2)

  const error = await failedLoad(blog(), syncGateway(signed('hunter2')))
  expect(error.message).toContain('401: Invalid login. Check the username')
  expect(inspect(error, { depth: 9 })).not.toContain('hunter2')
  expect(() => syncGateway('http://ann:hunter2@:/')).toThrow(/^(?!.*hunter2).*URL of a database/)
})

test('reports the errors inside a successful reply, and what was written', async () => {
  await insert(given({ post: [2, 5].map((id) => ({ id, mine: true })) }), adapter())
  const error = await failedLoad(blog(), adapter())
  expect(error.message).toMatch(/^post: .*refused "post::2" \(conflict: .*"post::5".*overwrite/)
  expect(error.written).toEqual({ user: 20, post: 38 })
  expect((await gateway.documents()).filter(({ mine }) => mine)).toHaveLength(2)

  expect(await insert(blog(), adapter({ overwrite: true }))).toEqual({ user: 20, post: 40 })
  expect((await gateway.documents()).filter(({ mine }) => mine)).toHaveLength(0)
})

test("understands Sync Gateway's reply, and sends again only what may yet work", async () => {
  gateway.faults.push(
    answer(201, [
      { id: 't::1', rev: '1-a' },
      { id: 't::2', status: 503, error: 'Service Unavailable', reason: 'busy' },
      { id: 't::3', status: 403, error: 'forbidden', reason: 'missing channel access' },
    ]),
  )
  const error = await failedLoad(given({ t: [{ id: 1 }, { id: 2 }, { id: 3 }] }), adapter())
  expect(error.message).toContain('"t::3" (forbidden: missing channel access)')
  expect(error.written).toEqual({ t: 2 })
  expect((await gateway.documents()).map(({ _id }) => _id)).toEqual(['t::2'])
})

test('tries again after a busy server or a lost connection, but not for ever', async () => {
  gateway.faults.push(answer(503), (request) => request.socket.destroy())
  expect(await insert(blog(), adapter())).toEqual({ user: 20, post: 40 })

  gateway.faults.push(answer(429), answer(429), answer(429))
  const error = await failedLoad(given({ t: [{ id: 1 }] }), adapter({ retries: 1 }))
  expect(error.message).toMatch(/429.*after 2 tries/)
  expect(gateway.faults).toHaveLength(1)
})

test('does not take its own write for a conflict when the reply is lost', async () => {
  gateway.faults.push((request, response, next) => {
    response.end = () => request.socket.destroy()
    next()
  })
  expect(await insert(blog(), adapter())).toEqual({ user: 20, post: 40 })
  expect((await gateway.documents()).filter(({ _rev }) => _rev.startsWith('1-'))).toHaveLength(60)
})

test('gives up on a silent server, at the time-out or an abort', async () => {
  const stop = new AbortController()
  gateway.faults.push(
    () => stop.abort(),
    () => {},
  )
  expect((await failedLoad(blog(), adapter(), { signal: stop.signal })).code).toBe('ABORTED')
  const error = await failedLoad(blog(), adapter({ timeout: 200, retries: 0 }))
  expect(error.message).toContain('no reply in 200 ms')
})

test('does not count a page, a redirect or a missing database as success', async () => {
  gateway.faults.push(answer(200, 'Welcome'), (_, response) => response.redirect(307, gateway.url))
  expect((await failedLoad(blog(), adapter())).message).toContain('every document')
  expect((await failedLoad(blog(), adapter())).message).toContain('307')
  expect((await failedLoad(blog(), adapter({}, `${gateway.url}s`))).message).toContain('404')
})
