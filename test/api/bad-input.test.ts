import { mocker } from 'mockweave'
import { expect, test } from 'vitest'
import { blog, open } from './support'

const { ask, get } = open(blog())
const before = await get('/db')
const like = (pattern: string) => `/users?name_like=${encodeURIComponent(pattern)}`
const endless = () =>
  new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(2 ** 20).fill(32)) })

test.each<[string, string, unknown, number, string]>([
  ['broken JSON', 'POST /users', '{"name":', 400, 'not JSON'],
  ['a list', 'POST /users', [{}], 400, 'one object'],
  ['null', 'PATCH /users/1', null, 400, 'one object'],
  ['bytes that are not text', 'POST /users', new Uint8Array([123, 255]), 400, 'UTF-8'],
  ['a number past the largest', 'POST /users', '{"age":1e999}', 400, 'too large'],
  ['deep nesting', 'POST /users', `{"a":${'['.repeat(5000)}${']'.repeat(5000)}}`, 400, '64 levels'],
  ['a body over the limit', 'POST /users', { name: 'x'.repeat(10 * 2 ** 20) }, 413, '10 MB'],
  ['a body with no end', 'POST /users', endless(), 413, '10 MB'],
  [
    '__proto__ in a body',
    'PATCH /users/1',
    '{"address":[{"__proto__":{"x":1}}]}',
    400,
    '__proto__',
  ],
  ['__proto__ in a dotted key', 'POST /users', { '__proto__.x': 1 }, 400, '__proto__'],
  ['__proto__ in a filter', '/users?__proto__[x]=1', undefined, 400, '__proto__'],
  ['__proto__ in a sort', '/users?_sort=a.__proto__', undefined, 400, '__proto__'],
  ['__proto__ as a relation', '/users?_embed=__proto__', undefined, 400, '__proto__'],
  ['__proto__ as an entity', '/__proto__/1', undefined, 404, 'no entity'],
  ['a page that is no number', '/users?_page=two', undefined, 400, '_page must be a whole number'],
  ['an unknown order', '/users?_sort=id&_order=down', undefined, 400, 'asc or desc'],
  ['a long wait', '/users?_delay=9999999', undefined, 400, '_delay'],
  ['a broken escape', '/users?q=%E0%A4', undefined, 400, 'UTF-8'],
  ['too many parameters', `/users?${'id=1&'.repeat(1001)}`, undefined, 400, '1000 parameters'],
  ['too many relations', `/users?${'_embed=posts&'.repeat(17)}`, undefined, 400, '16 names'],
  ['a broken pattern', like('(a'), undefined, 400, 'regular expression'],
  ['repeats of repeats', like('(.+)+!'), undefined, 400, 'too long'],
  ['repeats of alternatives', like('^(.|.){1,99}!'), undefined, 400, 'too long'],
  ['repeats of optional parts', like('(?:(.?)){30}!'), undefined, 400, 'too long'],
  ['many repeats in a row', like(`${'.*'.repeat(30)}!`), undefined, 400, 'too long'],
  ['many optional parts in a row', like(`${'.?'.repeat(40)}!`), undefined, 400, 'too long'],
  ['many alternatives in a row', like(`${'(|)'.repeat(40)}!`), undefined, 400, 'too long'],
  ['a huge count', like('(){999999999}!'), undefined, 400, 'too long'],
  ['a back-reference', like('(.*)\\1!'), undefined, 400, 'too long'],
])('%s is refused, and the API goes on', async (_, line, body, status, message) => {
  expect(await ask(line, body)).toMatchObject({
    status,
    body: { message: expect.stringContaining(message) },
  })
  expect(await get('/db')).toEqual(before)
  expect({}).not.toHaveProperty('x')
})

test('a pattern is judged by the text that it meets', async () => {
  const { ask } = open(mocker().seed('note', [{ id: 1, short: 'a b', long: 'a'.repeat(500_000) }]))
  expect((await ask('/note?short_like=a.*b')).body).toHaveLength(1)
  expect((await ask('/note?long_like=.*aaa.*')).body).toHaveLength(1)
  expect((await ask('/note?long_like=a.*b')).status).toBe(400)
})

test('a pattern that is slow only over many rows is stopped', async () => {
  const { ask } = open(mocker().schema('note', { text: { static: 'a'.repeat(400) } }, 20_000))
  expect((await ask('/note?text_like=a.*a.*b')).body.message).toContain('has run for a second')
})

test('names that every object has are ordinary fields', async () => {
  const { ask, get } = open(blog())
  const odd = {
    constructor: { prototype: { x: 1 } },
    toString: 1,
    toJSON: 2,
    then: 3,
    'a.b': 4,
    $parent: 5,
  }
  expect((await ask('POST /users', { ...odd, address: odd })).body).toMatchObject({
    ...odd,
    address: odd,
  })
  expect((await ask('PATCH /users/1', odd)).body).toMatchObject(odd)
  expect(
    await get('/users?toString=1&_sort=constructor,address&q=1&address_like=city'),
  ).toHaveLength(2)
  expect({}).not.toHaveProperty('x')
})

test('a multipart body is told what to send', async () => {
  const { body } = await ask('POST /users', '--x--', { 'content-type': 'multipart/form-data' })
  expect(body.message).toContain('Send JSON')
})
