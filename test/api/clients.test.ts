import { http } from 'msw'
import { setupServer } from 'msw/node'
import jsonServerProvider from 'ra-data-json-server'
import { api } from 'mockweave/api'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { blog } from './support'

const server = api(blog(), { base: '/api' })
const msw = setupServer(http.all('http://localhost/api/*', ({ request }) => server.fetch(request)))

beforeAll(() => msw.listen({ onUnhandledRequest: 'error' }))
afterEach(server.reset)
afterAll(() => msw.close())

describe('behind MSW', () => {
  test.each([1, 2])('each test starts from the same rows (%i)', async () => {
    const response = await fetch('http://localhost/api/posts', {
      method: 'POST',
      body: '{"title":"Hi"}',
    })
    expect(response.headers.get('location')).toBe('http://localhost/api/posts/36')
    expect(await response.json()).toMatchObject({ id: 36, title: 'Hi' })
    expect(server.db.posts).toHaveLength(36)
  })
})

describe("react-admin's data provider", () => {
  const provider = jsonServerProvider('http://localhost/api')
  const listing = {
    pagination: { page: 2, perPage: 3 },
    sort: { field: 'id', order: 'DESC' as const },
  }
  const ids = ({ data }: any) => data.map((row) => row.id)

  test('lists, filters and follows references', async () => {
    const page = await provider.getList('posts', { ...listing, filter: {} })
    expect([ids(page), page.total]).toEqual([[32, 31, 30], 35])

    const filter = { address: { city: 'Oslo' } }
    const inOslo = server.db.users.filter((user) => user.address.city === 'Oslo')
    expect((await provider.getList('users', { ...listing, filter })).total).toBe(inOslo.length)

    expect(ids(await provider.getMany('users', { ids: [5, 2] }))).toEqual([2, 5])
    const { userId } = server.db.posts[0]
    const theirs = await provider.getManyReference('posts', {
      ...listing,
      filter: {},
      target: 'userId',
      id: userId,
    })
    expect(theirs.total).toBe(server.db.posts.filter((post) => post.userId === userId).length)
  })

  test('creates, updates and deletes', async () => {
    const { data } = await provider.create('posts', { data: { title: 'Hi', userId: 1 } })
    const { data: read } = await provider.getOne('posts', data)
    expect(read).toMatchObject({ id: 36, title: 'Hi', score: expect.any(Number) })

    await provider.update('posts', { id: 36, data: { ...read, title: 'Bye' }, previousData: read })
    await provider.updateMany('posts', { ids: [1, 36], data: { ...read, title: 'Both' } })
    expect(server.db.posts.filter((post) => post.title === 'Both').map(({ id }) => id)).toEqual([
      1, 36,
    ])

    await provider.delete('posts', { id: 36 })
    await provider.deleteMany('comments', {
      ids: server.db.comments.slice(0, 2).map(({ id }) => id),
    })
    expect([server.db.posts.length, server.db.comments.length]).toEqual([35, 38])
  })

  test('shows why a delete is refused', async () => {
    await expect(provider.delete('users', { id: server.db.posts[0].userId })).rejects.toMatchObject(
      {
        status: 409,
        message: expect.stringMatching(/referred to by \d+ rows? of posts/),
      },
    )
  })
})
