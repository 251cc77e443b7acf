import { mocker } from 'mockweave'
import { api } from 'mockweave/api'
import { describe, expect, test, vi } from 'vitest'
import { failureOf } from '../support'
import { blog, id, key, open } from './support'

describe('db', () => {
  test('has the rows of a build, and the builder is not changed', async () => {
    const preloaded = [{ id: 1, name: 'Ann' }]
    const mock = blog().seed('staff', preloaded)
    const { server, ask } = open(mock)
    expect(server.db).toEqual(blog().seed('staff', preloaded).buildSync())
    await ask('PATCH /staff/1', { name: 'Bo' })
    expect(mock.DB).toEqual({ staff: [{ id: 1, name: 'Ann' }] })
  })

  test('may be changed directly, however often its rows were asked for', async () => {
    const { server, get } = open(blog())
    for (let i = 0; i < 12; i++) await get('/posts?title=Mine')
    const { db } = server
    for (let i = 0; i < 12; i++) await get('/posts?title=Mine')
    db.posts[4].title = 'Mine'
    db.comments = []
    expect(await get('/posts?title=Mine')).toMatchObject([{ id: 5 }])
    expect(await get('/comments')).toEqual([])
  })

  test('is as it was after reset, also with no seed', async () => {
    const { server, get, ask } = open(mocker().schema('user', { id, token: { uuid: true } }, 2))
    const { db, reset } = server
    const before = await get('/db')
    await ask('POST /user', {})
    await ask('DELETE /user/3')
    db.user[0].token = 'changed'
    reset()
    expect(db).toEqual(before)
    expect((await ask('POST /user', {})).body.id).toBe(3)
  })
})

test('async fields are awaited, and writes at once take turns', async () => {
  const slow = async ({ index }) => (await new Promise((resolve) => setTimeout(resolve, 2)), index)
  const { server, ask } = open(mocker().schema('user', { id, slow }, 2))
  expect(failureOf(() => server.db).code).toBe('ASYNC_FIELD')
  const answers = await Promise.all([1, 2, 3].map(() => ask('POST /user', {})))
  expect(answers.map(({ body }) => body)).toEqual([2, 3, 4].map((slow) => ({ id: slow + 1, slow })))
  expect(server.db.user).toHaveLength(5)
})

test.each(['/api/v1', 'api/v1/', 'https://example.com/api/v1'])(
  'the base may be %s',
  async (base) => {
    const { ask } = open(blog(), { base })
    const statuses = ['/api/v1', '/api/v1/users/1', '/users/1', '/api/v10/users', '/api/v1//users']
    const answers = await Promise.all(statuses.map((path) => ask(path)))
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 404, 404, 404])
  },
)

test('delay holds each answer back, and not the other requests', async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ['setTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
  const { server } = open(blog(), { delay: 500 })
  const answered: number[] = []
  for (const n of [1, 2])
    server.fetch(new Request(`http://localhost/users/${n}`)).then(() => answered.push(n))
  await vi.advanceTimersByTimeAsync(499)
  expect(answered).toEqual([])
  await vi.advanceTimersByTimeAsync(1)
  expect(answered).toEqual([1, 2])
})

test('any name is a route, and stays text on the root page', async () => {
  const name = '<img src=x> a/b%'
  const mock = mocker()
    .schema(name, { id: { static: '"x/y%' } }, 1)
    .schema('db', { id, ownerId: key(name) }, 1)
    .schema('size', { values: ['S'] }, 2)
  const { get, ask } = open(mock, { base: '/api' })
  const page = await get('/api/')
  expect(page).not.toContain('<img')
  const links = Array.from(page.matchAll(/<a href="(.*?)"/g), ([, href]: any) => href)
  expect(links.length).toBeGreaterThan(7)
  for (const link of links) expect([link, (await ask(link)).status]).toEqual([link, 200])
  expect(await get('/api/db')).toEqual([{ id: 1, ownerId: '"x/y%' }])
  expect(await get('/api/size')).toEqual(['S', 'S'])
  expect((await ask('POST /api/size', {})).status).toBe(405)
})

test('a minus before a field sorts downwards', async () => {
  expect(await open(blog()).get('/users?_sort=-id&_limit=2')).toMatchObject([
    { id: 12 },
    { id: 11 },
  ])
})

test('HEAD has the headers of GET, and another method is told what the route takes', async () => {
  const { ask } = open(blog())
  const head = await ask('HEAD /users?_limit=1')
  expect([head.body, head.headers.get('x-total-count')]).toEqual(['', '12'])
  const { status, headers } = await ask('DELETE /users')
  expect([status, headers.get('allow')]).toEqual([405, 'GET, POST'])
  expect((await ask('/usrs')).body.message).toContain('Did you mean "users"?')
})

test.each([
  [[{}], 'a builder'],
  [[blog(), { bse: '/api' }], 'Did you mean "base"?'],
  [[blog(), { base: '/api/*' }], 'a path such as "/api"'],
  [[blog(), { delay: '5' }], 'milliseconds'],
  [[mocker().schema('a', { b: key('c') }, 1)], 'hasOne names "c"'],
])('a wrong argument is refused at once (%#)', (args, message) => {
  expect(failureOf(() => (api as any)(...args)).message).toContain(message)
})
