import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runs } from '../inputs/survives'
import { blog, open } from './support'

const pieces = (...list: string[]) =>
  fc
    .array(
      fc.oneof(
        { weight: 9, arbitrary: fc.constantFrom(...list) },
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
      { maxLength: 4 },
    )
    .map((parts) => parts.join(''))

const names =
  'id name age address city joined tags userId posts user users constructor __proto__ toString length'.split(
    ' ',
  )
const reserved = 'q _sort _order _page _limit _start _end _embed _expand'.split(' ')
const marks = '. [ ] [] [0] [" % %2 %00 %C3 %ED%A0%80 + , = & ; \\ _ne _gte _lte _like'.split(' ')
const values =
  '0 1 -1 1e9 99999999999999999999 asc DESC null ( ) (?: (?= (?<a> | * + ? {2} {9,} [^ $'.split(' ')
const parameter = fc.tuple(
  fc.oneof(
    fc.constantFrom(...reserved, 'name_like', 'age_gte', 'id'),
    pieces(...names, ...marks, ...reserved),
  ),
  fc.oneof(fc.constantFrom(...names, ...values), pieces(...values, ...names, ...marks)),
)
const query = fc
  .array(parameter, { maxLength: 4 })
  .map((pairs) => pairs.map((pair) => pair.join('=')).join('&'))
const prototypeKeys = () => [Object, Array].flatMap(({ prototype }) => Reflect.ownKeys(prototype))

test('any query gets rows of the table or a 400 that says why, and changes nothing', async () => {
  const { ask, get } = open(blog())
  const [db, keys] = [await get('/db'), prototypeKeys()]
  const seen = new Set<number>()
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('/users', '/posts', '/users/2/posts'),
      query,
      async (path, query) => {
        const { status, body } = await ask(`${path}?${query}`)
        seen.add(status)
        if (status !== 200)
          return void expect([status, typeof body.message]).toEqual([400, 'string'])
        const ids = body.map(({ id }) => id)
        expect(new Set(ids).size).toBe(ids.length)
        expect(db[path.split('/').at(-1)!].map(({ id }) => id)).toEqual(expect.arrayContaining(ids))
      },
    ),
    runs(800),
  )
  expect([...seen].sort()).toEqual([200, 400])
  expect([await get('/db'), prototypeKeys()]).toEqual([db, keys])
})

test('a pattern that is not refused matches what JavaScript matches', async () => {
  const { ask, get } = open(blog())
  const users = await get('/users')
  const token = fc.constantFrom(
    ...'a e . .* .* \\ \\\\ \\w \\s ^ $ | ( ) (?: (?! * + ? *? {2} {1,3} [a-m] [ ]'.split(' '),
  )
  await fc.assert(
    fc.asyncProperty(fc.array(token, { maxLength: 6 }), async (tokens) => {
      const pattern = tokens.join('')
      const { status, body } = await ask(`/users?name_like=${encodeURIComponent(pattern)}`)
      if (status !== 400)
        expect(body).toEqual(users.filter(({ name }) => new RegExp(pattern, 'i').test(name)))
    }),
    runs(500),
  )
})

test('any body is stored or refused', async () => {
  const { ask, server } = open(blog())
  const body = fc.dictionary(
    fc.constantFrom(...names, 'email', 'postId', 'a.b', ''),
    fc.jsonValue({ maxDepth: 2 }),
    { maxKeys: 3 },
  )
  const line = fc.constantFrom(
    'POST /users',
    'POST /posts',
    'PATCH /users/1',
    'PUT /posts/1',
    'POST /users/1/posts',
  )
  await fc.assert(
    fc.asyncProperty(line, body, async (line, body) => {
      expect((await ask(line, body)).status).toBeLessThan(500)
      expect((await ask('/users?_sort=age,joined,address&_embed=posts&q=a&age_gte=0')).status).toBe(
        200,
      )
      server.reset()
    }),
    runs(150),
  )
})
