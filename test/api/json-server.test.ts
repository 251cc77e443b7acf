// The same requests go to json-server 0.17 and to mockweave, over the same rows.
import { once } from 'node:events'
import fc from 'fast-check'
import jsonServer from 'json-server'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { blog, client, open } from './support'

const { server } = open(blog())
const rows = () => JSON.parse(JSON.stringify(blog().buildSync()))
const router = jsonServer.router(rows())
const http = jsonServer.create().use(router).listen(0, '127.0.0.1')
await once(http, 'listening')
const origin = `http://127.0.0.1:${http.address().port}`
const sides = [client(fetch, origin), client(server.fetch, origin)]

beforeEach(() => {
  router.db.setState(rows())
  server.reset()
})
afterAll(() => void http.close())

async function expectSame(...request: [string, unknown?, object?]) {
  const [theirs, ours] = await Promise.all(
    sides.map(async (ask) => {
      const { status, headers, body } = await ask(...request)
      const names = [
        'content-type',
        'x-total-count',
        'link',
        'location',
        'access-control-expose-headers',
      ]
      return { status, body, headers: names.map((name) => headers.get(name)) }
    }),
  )
  expect(ours, request[0]).toEqual(theirs)
  return ours
}

test.each(
  `/db /users /users/ /USERS /users/3 /users/3/ /users/99 /users/03 /users/x
  /users?id=1&id=4 /users?id[]=1&id[]=4 /users?id[0]=2&id[1]=3 /users?id= /users?active=true
  /users?address.city=Oslo /users?address.city=%C3%85rhus&address.zip_gte=5 /users?age=0 /users?age=null
  /users?nothing=1 /users?nothing_ne=1 /users?address.nothing=1 /users?constructor=x /users?_=123
  /posts?tags=a /posts?tags=a,b /posts?tags.0=c /posts?tags.length=2 /posts?score=-1.5
  /users?age_gte=3&age_lte=9 /users?age_gte=x /users?age_ne=3&age_ne=4 /users?active_gte=1
  /users?joined_gte=2024-06 /users?name_lte=M /users?name_like=^[a-m] /users?name_like=an&name_like=er
  /users?email_like=.*\\.(com|org)$ /users?name_like=.*a.*e.* /users?name_like=^\\w%2B+\\w{3,6}$ /users?joined_like=-0[1-3]-
  /users?q=OSLO /users?q=true /users?q=false /users?q=0 /users?q=2024-0 /users?q= /users?q=100% /posts?q=a+b
  /users?_sort=age /users?_sort=age&_order=DESC /users?_sort=address.city,age&_order=desc,asc
  /users?_sort=joined&_order=desc&_limit=3 /users?_sort=active /users?_sort=nothing /posts?_sort=tags
  /posts?_page=1 /posts?_page=2 /posts?_page=4 /posts?_page=5 /posts?_page=1&_limit=100 /posts?_page=2&_limit=0
  /posts?_limit=0 /posts?_limit=-1 /posts?_start=30 /posts?_start=30&_limit=10 /posts?_start=5&_end=8 /posts?_end=0
  /posts?_start=-5&_end=-1 /posts?_start=9&_end=2 /posts?_page=&_limit= /posts?_delay=1&_end=2
  /users?_embed=posts /users/2?_embed=posts /posts?_expand=user&_embed=comments&_page=2 /posts/1?_expand=user
  /users/2/posts /users/99/posts /users/2/posts?_sort=score&_page=1&_limit=2&_embed=comments`.split(
    /\s+/,
  ),
)('GET %s', async (path) => void (await expectSame(path)))

test('random queries', async () => {
  const values = {
    id: ['1', '7', '20', '7.0'],
    userId: ['2', '3', '11'],
    score: ['0', '-2.5', '3', ''],
    title: ['a', 'm', 'us '],
    tags: ['a', 'b,c'],
  }
  const filter = fc
    .tuple(
      fc.constantFrom(...Object.entries(values)),
      fc.constantFrom('', '_ne', '_gte', '_lte', '_like'),
      fc.nat(),
    )
    .map(
      ([[field, all], ending, n]) => `${field}${ending}=${encodeURIComponent(all[n % all.length])}`,
    )
  const fields = fc.shuffledSubarray(Object.keys(values), { minLength: 1, maxLength: 3 })
  const number = (name: string, min: number) =>
    fc.integer({ min, max: 14 }).map((n) => `${name}=${n}`)
  const others = fc
    .tuple(
      fields.map((names) => `_sort=${names}`),
      fc
        .array(fc.constantFrom('asc', 'desc'), { maxLength: 3 })
        .map((orders) => `_order=${orders}`),
      fc.integer({ min: 1, max: 4 }).map((n) => `_page=${n}`),
      number('_limit', 0),
      number('_start', -3),
      number('_end', -3),
      fc.constantFrom('q=a', 'q=UM', '_expand=user', '_embed=comments'),
    )
    .chain((all) => fc.shuffledSubarray(all))
  let found = 0
  await fc.assert(
    fc.asyncProperty(fc.array(filter, { maxLength: 2 }), others, async (filters, others) => {
      const { body } = await expectSame(`/posts?${[...filters, ...others].join('&')}`)
      if (body.length > 1) found++
    }),
    { seed: 1, numRuns: 120 },
  )
  expect(found).toBeGreaterThan(35)
})

test('writes, and the reads after them', async () => {
  const post = { userId: 2, title: 'New', score: 1, tags: [], extra: { kept: true } }
  const form = { 'content-type': 'application/x-www-form-urlencoded' }
  const override = { 'content-type': 'application/json', 'x-http-method-override': 'PATCH' }
  const requests: [string, unknown?, object?][] = [
    ['POST /posts', post],
    ['POST /posts', { ...post, id: 100 }],
    ['POST /posts', { ...post, id: null }],
    ['POST /comments', { id: 'first', postId: 36, body: 'Hello' }],
    ['PATCH /posts/36', { id: 5, title: 'Changed', extra: null }],
    ['PATCH /users/1', { address: { city: 'Rome' }, joined: '2020-01-02T03:04:05.000Z' }],
    ['PATCH /users/2', 'name=Ann+Lee&likes=a&likes=b', form],
    ['POST /users/3', { name: 'Bo' }, override],
    ['PUT /posts/100', { userId: 3, title: 'Only this' }],
    ['PUT /posts/999', post],
    ['PATCH /posts/999', post],
    ['DELETE /comments/first'],
    ['DELETE /comments/first'],
    ['DELETE /posts/36'],
  ]
  for (const request of requests) {
    await expectSame(...request)
    for (const read of ['/db', '/users/2/posts', '/users?_sort=joined']) await expectSame(read)
  }
})
