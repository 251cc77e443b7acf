import fc from 'fast-check'
import { mocker } from 'mockweave'
import { describe, expect, test } from 'vitest'
import { id, key, open } from './support'

const sum = (list: number[]) => list.reduce((a, b) => a + b, 0)

const shop = (options: object = { seed: 1 }): any =>
  mocker(options)
    .schema(
      'user',
      {
        id,
        name: { values: ['ann', 'bo', 'cy'] },
        email: { template: '{{name}}{{id}}@example.com' },
        badge: { int: { max: 1e6 }, unique: true },
        token: { uuid: true },
        joined: { date: true },
        address: { city: { static: 'Oslo' }, zip: { int: { max: 999 } } },
        totals: { children: 'order', by: 'buyerId', get: 'total', virtual: true },
        spent: ({ object }) => sum(object.totals),
        stats: {
          orderIds: { children: 'order', by: 'buyerId', get: 'id' },
          views: { int: { max: 1e6 } },
        },
      },
      4,
    )
    .schema('product', { id, price: { int: { min: 1, max: 99 } } }, 6)
    .schema(
      'order',
      {
        id,
        buyerId: key('user'),
        giftIds: { hasMany: 'product', get: 'id', amount: 0, unique: true },
        lines: { children: 'line', by: 'orderId' },
        total: ({ object }) => sum(object.lines.map((line) => line.amount)),
      },
      3,
    )
    .schema(
      'line',
      {
        orderId: { parent: 'id' },
        product: { hasOne: 'product', virtual: true },
        productId: { self: 'product.id' },
        quantity: { int: { min: 1, max: 4 } },
        amount: { eval: 'object.product.price * object.quantity' },
      },
      { per: 'order', count: 2, unique: [['orderId', 'productId']] },
    )

function expectTrue({ user, product, order, line }: any) {
  for (const row of line) {
    expect(row.amount).toBe(product.find(({ id }) => id === row.productId).price * row.quantity)
    expect(order.map(({ id }) => id)).toContain(row.orderId)
  }
  for (const row of order) {
    const lines = line.filter(({ orderId }) => orderId === row.id)
    expect([row.lines, row.total]).toEqual([lines, sum(lines.map(({ amount }) => amount))])
    expect(new Set(lines.map(({ productId }) => productId)).size).toBe(lines.length)
    expect(user.map(({ id }) => id)).toContain(row.buyerId)
  }
  for (const row of user) {
    const orders = order.filter(({ buyerId }) => buyerId === row.id)
    expect(row.stats.orderIds).toEqual(orders.map(({ id }) => id))
    expect(row.spent).toBe(sum(orders.map(({ total }) => total)))
  }
}

describe('a POST', () => {
  test('is completed from the schema, whose fields see those that it gives', async () => {
    const { ask, server } = open(shop())
    const { status, body } = await ask('POST /user', {
      name: 'di',
      address: { zip: 1, floor: 2 },
      joined: '2020-02-03',
    })
    expect([status, body]).toEqual([
      201,
      {
        id: 5,
        name: 'di',
        email: 'di5@example.com',
        badge: expect.any(Number),
        token: expect.stringMatching(/^[\da-f-]{36}$/),
        joined: '2020-02-03T00:00:00.000Z',
        address: { city: 'Oslo', zip: 1, floor: 2 },
        spent: 0,
        stats: { orderIds: [], views: expect.any(Number) },
      },
    ])
    expect(server.db.user[4].joined).toEqual(new Date('2020-02-03'))
  })

  test('picks among the rows that exist, and makes one only where there is none', async () => {
    const { ask, server } = open(shop())
    for (let i = 0; i < 5; i++) expect((await ask('POST /order', {})).body.buyerId).toBeLessThan(5)
    expect(server.db.user).toHaveLength(4)

    const empty = open(
      mocker()
        .schema('user', { id })
        .schema('post', { id, by: key('user') }),
    )
    await empty.ask('POST /post', {})
    expect(empty.server.db).toEqual({ user: [{ id: 1 }], post: [{ id: 1, by: 1 }] })
  })

  test('after a delete repeats no id and no seeded value', async () => {
    const { ask, server } = open(
      mocker({ seed: 1 }).schema('row', { id, token: { uuid: true } }, 3),
    )
    const tokens = server.db.row.map(({ token }) => token)
    await ask('DELETE /row/1')
    await ask('DELETE /row/3')
    const { body } = await ask('POST /row', {})
    expect(body.id).toBe(4)
    expect(tokens).not.toContain(body.token)
  })

  test('to a nested route takes its key from there, with its type', async () => {
    const { ask } = open(shop())
    const { body, headers } = await ask('POST /user/2/order', { buyerId: 3 })
    expect([body.buyerId, headers.get('location')]).toEqual([2, 'http://localhost/order/4'])
    expect((await ask('POST /order', { buyerId: '3' })).body.buyerId).toBe(3)
    expect((await ask('POST /user/99/order', {})).status).toBe(404)
  })

  test('makes the children that it lists or counts', async () => {
    const { ask, server } = open(shop())
    const { body } = await ask('POST /order', { lines: [{ productId: 2, quantity: 10 }] })
    expect(body.total).toBe(server.db.product[1].price * 10)
    expect((await ask('POST /order', { lines: 6 })).body.lines).toHaveLength(6)
    expectTrue(server.db)
  })

  test('to a preloaded table gets an id', async () => {
    const { ask } = open(
      mocker()
        .seed('a', [{ id: 7 }])
        .seed('b', [{ id: 'x' }]),
    )
    expect((await ask('POST /a', { n: 1 })).body).toEqual({ id: 8, n: 1 })
    expect((await ask('POST /b', {})).body.id).toMatch(/^[\da-f-]{36}$/)
  })
})

describe('an update', () => {
  test('computes fields again, but for those that a request has set', async () => {
    const { ask, get, server } = open(shop())
    const [line] = await get('/line')
    const path = `/line/${line.orderId},${line.productId}`
    const { price } = server.db.product[line.productId - 1]
    expect((await ask(`PUT ${path}`, { ...line, quantity: 9 })).body.amount).toBe(price * 9)
    await ask(`PATCH ${path}`, { amount: 1 })
    expect((await ask(`PATCH ${path}`, { quantity: 2 })).body.amount).toBe(1)
    expect((await ask('PATCH /user/1', { name: 'zed' })).body.email).toBe('zed1@example.com')
  })

  test('cannot set children', async () => {
    const { ask, server } = open(shop())
    await ask('PUT /order/1', { buyerId: 1, lines: [] })
    await ask('PATCH /user/1', { stats: { orderIds: [99], views: 1 } })
    expect(server.db.user[0].stats.views).toBe(1)
    expectTrue(server.db)
  })

  test('shows in the rows that embed it', async () => {
    const mock = mocker()
      .schema('team', { id }, 2)
      .schema('player', { id, team: { hasOne: 'team' } }, 1)
    const { ask, get } = open(mock)
    await ask('PATCH /player/1', { team: { id: 2 } })
    await ask('PATCH /team/2', { name: 'Reds' })
    expect(await get('/player/1')).toEqual({ id: 1, team: { id: 2, name: 'Reds' } })
    expect((await ask('DELETE /team/2')).status).toBe(409)
  })
})

describe('these are refused, and change nothing:', () => {
  const db = shop().buildSync()
  const [{ buyerId }, { productId }] = [db.order[0], db.line[0]]

  test.each<[string, unknown, number, string | RegExp]>([
    ['POST /order', { buyerId: 99 }, 422, 'order.buyerId is 99, but no user has that id.'],
    ['PATCH /order/1', { buyerId: null }, 422, 'order.buyerId is null'],
    ['PATCH /order/1', { buyerId: [1] }, 422, 'order.buyerId is [1]'],
    ['PUT /order/1', {}, 422, 'order.buyerId is required'],
    ['PATCH /order/1', { giftIds: [1, 99] }, 422, 'order.giftIds is 99'],
    ['PATCH /order/1', { giftIds: 1 }, 422, 'must be a list'],
    ['PATCH /order/1', { giftIds: [1, '1'] }, 409, 'lists one product twice'],
    ['POST /order', { lines: [{}, { productId: 99 }] }, 422, 'line.productId is 99'],
    ['POST /order', { lines: [{ productId: 1 }, { productId: 1 }] }, 409, 'Another line has'],
    ['POST /order', { lines: 1e9 }, 413, '200 rows at most'],
    ['POST /user', { id: '2' }, 409, 'Another user has id 2, which must be unique.'],
    ['POST /user', { id: { a: 1 } }, 422, 'user.id must be a number or text'],
    ['PATCH /user/1', { badge: db.user[1].badge }, 409, 'Another user has badge'],
    ['POST /line', { orderId: 1, productId }, 409, `orderId 1 and productId ${productId}`],
    [`DELETE /user/${buyerId}`, undefined, 409, /referred to by \d rows? of order \(buyerId\)/],
    [
      'DELETE /order/1',
      undefined,
      409,
      'order 1 is still referred to by 2 rows of line (orderId).',
    ],
    [`DELETE /product/${productId}`, undefined, 409, 'of line (productId)'],
  ])('%s %j', async (line, body, status, message) => {
    const { ask, server } = open(shop())
    const answer = await ask(line, body)
    expect(answer.body.message).toMatch(message)
    expect(answer.status).toEqual(status)
    expect(server.db).toEqual(db)
    expect((await ask('POST /order', {})).body).toEqual(
      (await open(shop()).ask('POST /order', {})).body,
    )
  })

  test('a row for which no unique value is left', async () => {
    const mock = mocker().schema('size', { name: { values: ['S'], unique: true } }, 1)
    expect((await open(mock).ask('POST /size', {})).body.message).toMatch(/or send one\.$/)
  })

  test('a change of a key that other rows hold', async () => {
    const mock = mocker()
      .schema('tag', { id, slug: ({ index }) => `t${index}` }, 1)
      .schema('post', { id, tag: { hasOne: 'tag', get: 'slug' } }, 1)
    expect((await open(mock).ask('PATCH /tag/1', { slug: 'new' })).status).toBe(409)
  })

  test('a write that makes a total fail', async () => {
    const mock = mocker()
      .schema(
        'a',
        {
          id,
          names: { children: 'b', by: 'aId', get: 'name' },
          loud: ({ object }) => object.names.map((name) => name.trim()),
        },
        1,
      )
      .schema('b', { id, aId: key('a'), name: { static: 'x' } }, 1)
    const { ask, server } = open(mock)
    expect(await ask('PATCH /b/1', { name: 5 })).toMatchObject({
      status: 422,
      body: { message: expect.stringContaining('a.loud') },
    })
    expect(server.db).toEqual(mock.buildSync())
  })
})

test('a value that is only copied, or is one choice of several, is not held to be a key', async () => {
  const mock = mocker({ seed: 1 })
    .schema('user', { id, age: { int: { max: 1e6 } } }, 2)
    .schema(
      'visit',
      { id, age: { parent: 'age' }, by: { oneOf: [key('user'), { static: 'guest' }] } },
      { per: 'user' },
    )
  const { ask } = open(mock)
  expect((await ask('PATCH /visit/1', { age: -1, by: 'robot' })).status).toBe(200)
  expect((await ask('PATCH /user/1', { age: -2 })).status).toBe(200)
})

test.each([{ seed: 1 }, {}])(
  'after any writes, keys, children and totals are true, with %o',
  async (options) => {
    const n = fc.integer({ min: 1, max: 6 })
    const write = fc.oneof(
      fc.tuple(
        fc.constantFrom('POST /user', 'POST /product', 'POST /order', 'POST /line'),
        fc.constant({}),
      ),
      fc.tuple(
        fc.constant('POST /line'),
        fc.record({ orderId: n, productId: n, quantity: n }, { requiredKeys: [] }),
      ),
      fc.tuple(
        n.map((id) => `PATCH /order/${id}`),
        fc.record({ buyerId: n }),
      ),
      fc.tuple(
        fc.constant('PATCH line'),
        fc.record({ orderId: n, productId: n, quantity: n }, { requiredKeys: [] }),
      ),
      fc.tuple(fc.constant('DELETE line'), fc.constant(undefined)),
      fc.tuple(
        fc
          .tuple(fc.constantFrom('user', 'product', 'order'), n)
          .map((at) => `DELETE /${at.join('/')}`),
        fc.constant(undefined),
      ),
    )
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(write, fc.nat()), { minLength: 6, maxLength: 14 }),
        async (writes) => {
          const { ask, get } = open(shop(options))
          for (const [[line, body], pick] of writes) {
            const before = await get('/db')
            const { orderId, productId } = before.line[pick % before.line.length] ?? {}
            const { status } = await ask(
              line.replace(' line', ` /line/${orderId},${productId}`),
              body,
            )
            expect(status).toBeLessThan(500)
            if (status >= 400) expect(await get('/db')).toEqual(before)
            else expectTrue(await get('/db'))
          }
        },
      ),
      { seed: 1, numRuns: 8 },
    )
  },
)
