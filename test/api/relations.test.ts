import { mocker } from 'mockweave'
import { describe, expect, test } from 'vitest'
import { id, key, open } from './support'

const model = (): any =>
  mocker({ seed: 1 })
    .schema('country', { code: { cycle: ['NO', 'PE'] } }, 2)
    .schema('person', { id, home: { hasOne: 'country', get: 'code' }, boss: key('person') }, 4)
    .schema('tag', { id }, 3)
    .schema(
      'article',
      {
        id,
        writtenBy: key('person'),
        tagIds: { hasMany: 'tag', get: 'id', amount: 2, unique: true },
        links: [{ countryCode: { hasOne: 'country', get: 'code' }, length: 1 }],
      },
      8,
    )
    .schema('message', { id, senderId: key('person'), recipientId: key('person') }, 8)
    .schema('cover', { id, article: { hasOne: 'article' } }, 2)
const db = model().buildSync()
const { get, ask } = open(model())

describe('whatever its field is called, a relation', () => {
  const written = db.article.filter((row) => row.writtenBy === 2)

  test('gives a nested route and _embed', async () => {
    expect(written.length).toBeGreaterThan(0)
    expect(await get('/person/2/article')).toEqual(written)
    expect((await get('/person/2?_embed=articles')).articles).toEqual(written)
    expect(await get('/person/1/person')).toEqual(db.person.filter((row) => row.boss === 1))
  })

  test('gives _expand, by its table or its field', async () => {
    const author = db.person[db.article[0].writtenBy - 1]
    expect(await get('/article/1?_expand=person')).toEqual({ ...db.article[0], person: author })
    expect((await get('/article/1?_expand=writtenBy')).writtenBy).toEqual(author)
    expect((await get('/message/1?_expand=sender')).sender.id).toBe(db.message[0].senderId)
    expect(await get('/person/1?_expand=person')).toEqual(db.person[0])
  })

  test('may use another key than id', async () => {
    expect(await get('/country/PE')).toEqual({ code: 'PE' })
    expect(await get('/country/PE/person')).toEqual(db.person.filter((row) => row.home === 'PE'))
  })

  test('may be a list, be in a list, or hold whole rows', async () => {
    expect((await get('/article/1?_expand=tags')).tags).toEqual(
      db.article[0].tagIds.map((id) => ({ id })),
    )
    expect(await get('/tag/2/article')).toEqual(db.article.filter((row) => row.tagIds.includes(2)))
    expect(await get('/country/NO/article')).toEqual(
      db.article.filter((row) => row.links[0].countryCode === 'NO'),
    )
    expect(await get(`/article/${db.cover[0].article.id}/cover`)).toContainEqual(db.cover[0])
  })
})

test('of two relations between the same tables, a request must name one', async () => {
  expect(await ask('/person/1/message')).toMatchObject({
    status: 400,
    body: { message: expect.stringContaining('"message.senderId" or "message.recipientId"') },
  })
  expect((await ask('/message?_expand=person')).body.message).toContain('"sender" or "recipient"')
  expect(await get('/person/1/message.recipientId')).toEqual(
    db.message.filter((row) => row.recipientId === 1),
  )
})

test('a relation that does not exist is refused, with those that do', async () => {
  expect((await ask('/person?_embed=artcle')).body.message).toContain('Did you mean "article"?')
  expect((await ask('/article?_expand=zebra')).body.message).toContain('writtenBy, tags')
  expect((await ask('/tag/1/person')).status).toBe(404)
})

test('in preloaded tables, names give relations as they do in json-server', async () => {
  const mock = mocker()
    .seed('categories', [{ id: 'a' }])
    .seed('items', [{ id: 1, categoryId: 'a' }])
  const { get } = open(mock)
  expect(await get('/categories/a/items?_expand=category')).toEqual([
    { id: 1, categoryId: 'a', category: { id: 'a' } },
  ])
})

test('a lookup gives the same rows before and after its column has an index', async () => {
  const rows = [
    { id: 1, n: 7 },
    { id: '2', n: '7' },
    { id: 3, n: '07' },
    { id: 4, n: [7] },
  ]
  const { get, ask } = open(mocker().seed('row', rows))
  for (let i = 0; i < 12; i++) {
    expect(await get('/row?n=7')).toEqual([rows[0], rows[1], rows[3]])
    expect(await get('/row?n=07')).toEqual([rows[2]])
    expect(await get('/row/2')).toEqual(rows[1])
  }
  await ask('PATCH /row/1', { n: 8 })
  expect(await get('/row?n=7')).toEqual([rows[1], rows[3]])
})
