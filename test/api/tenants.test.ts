// Writes to the multi-tenant shop, whose rules run through keys.
import fc from 'fast-check'
import { mocker } from 'mockweave/full'
import { describe, expect, test } from 'vitest'
import { shop } from '../core/shop-model'
import { id, key, open } from './support'

const model = (options: object = { seed: 1 }) => shop(mocker(options), 12)
const db = model().buildSync()
const [order, line] = [db.order[0], db.line[0]]
const linePath = `/line/${line.orderId},${line.productId}`
const inOrg = (row) => row.orgId === order.orgId
const stranger = db.user.find((row) => !inOrg(row))
const foreign = db.product.find((row) => !inOrg(row))
const spare = db.product.find(
  (row) => inOrg(row) && !db.line.some((it) => it.orderId === 1 && it.productId === row.id),
)
const highest = (orgId: number) =>
  Math.max(0, ...db.order.filter((row) => row.orgId === orgId).map(({ number }) => number))

function expectTrue({ user, product, order, line }: any) {
  const byId = (rows: any[], key: number) => rows.find(({ id }) => id === key)
  for (const row of line) {
    expect(byId(product, row.productId).orgId).toBe(byId(order, row.orderId).orgId)
    expect(row.amount).toBe(row.price * row.quantity)
  }
  for (const row of order) {
    const lines = line.filter(({ orderId }) => orderId === row.id)
    expect(row.total).toBeCloseTo(lines.reduce((sum, { amount }) => sum + amount, 0))
    expect(row.orgId).toBe(byId(user, row.userId).orgId)
    expect(row.placedAt > byId(user, row.userId).createdAt).toBe(true)
    expect(row.shippedAt === null).toBe(row.status === 'open')
  }
  expect(new Set(order.map(({ orgId, number }) => `${orgId} ${number}`)).size).toBe(order.length)
}

test('a filter or a sort may go on through keys', async () => {
  const { get } = open(model())
  const userOf = ({ userId }) => db.user[userId - 1]
  expect(await get('/line?orderId.userId.orgId.id=2')).toEqual(
    db.line.filter(({ orderId }) => db.order[orderId - 1].orgId === 2),
  )
  expect((await get('/order?_sort=userId.name')).map((row) => userOf(row).name)).toEqual(
    db.order.map((row) => userOf(row).name).sort(),
  )
})

describe('a POST', () => {
  test("takes its tenant from a given key, and that tenant's next number", async () => {
    const { ask } = open(model())
    const { body } = await ask('POST /order', { userId: stranger.id, total: 99 })
    expect(body).toMatchObject({
      orgId: stranger.orgId,
      number: highest(stranger.orgId) + 1,
      total: 0,
    })
  })

  test('under a tenant picks among its rows', async () => {
    const { ask, get, server } = open(model())
    for (let i = 0; i < 5; i++) expect((await ask('POST /org/2/order', {})).body.orgId).toBe(2)
    const { body } = await ask('POST /org/3/user', { name: 'Ada Byron' })
    expect(body.email).toBe(`${body.login}@${db.org[2].domain}`)
    expect(body.login).toMatch(/ada|byron/)
    expect(server.db.user).toHaveLength(41)
    expect(await get('/org/2/order')).toEqual(await get('/order?orgId=2'))
    expectTrue(server.db)
  })

  test('of a line copies the price, and adds to the total', async () => {
    const { ask, get } = open(model())
    const { body } = await ask('POST /order/1/line', { productId: spare.id, quantity: 2 })
    expect(body).toMatchObject({ price: spare.price, amount: spare.price * 2 })
    expect((await get('/order/1')).total).toBeCloseTo(order.total + spare.price * 2)
  })

  test('of an order makes the lines that it lists under the name of their table', async () => {
    const { ask, get, server } = open(model())
    const lines = [{ productId: spare.id, quantity: 2 }]
    const { body } = await ask('POST /order', { orgId: spare.orgId, lines })
    expect([body.total, body.lines]).toEqual([spare.price * 2, undefined])
    expect(await get(`/order/${body.id}/line`)).toMatchObject(lines)
    expectTrue(server.db)
  })

  test('of a form gets numbers where the column has them', async () => {
    const form = { 'content-type': 'application/x-www-form-urlencoded' }
    const { body } = await open(model()).ask('POST /product', 'name=1984&price=9.50', form)
    expect(body).toMatchObject({ name: '1984', price: 9.5 })
  })

  test("takes each of the OpenAPI document's examples", async () => {
    const { ask, get, server } = open(model())
    const { schemas } = (await get('/openapi.json')).components
    for (const name of ['Org', 'User', 'Product', 'Order', 'Line'])
      expect((await ask(`POST /${name}`, schemas[`${name}Input`].examples[0])).status).toBe(201)
    expectTrue(server.db)
  })

  test('to empty tables makes what it needs, all of one tenant', async () => {
    const { ask, server } = open(model())
    for (const name of Object.keys(db)) server.db[name] = []
    expect((await ask('POST /line', {})).status).toBe(201)
    expect(Object.values(server.db).map((rows: any) => rows.length)).toEqual([1, 1, 1, 1, 1])
    expectTrue(server.db)
  })
})

describe('an update', () => {
  test("of a product's price leaves the lines that have copied it", async () => {
    const { ask, get, server } = open(model())
    await ask(`PATCH /product/${line.productId}`, { price: 1 })
    expect([server.db.line, server.db.order]).toEqual([db.line, db.order])
    expect((await ask(`PATCH ${linePath}`, { quantity: 7 })).body.amount).toBe(line.price * 7)
    const { body } = await ask(`PATCH ${linePath}`, { productId: spare.id })
    expect(body).toMatchObject({ price: spare.price, amount: spare.price * 7 })
    expectTrue(await get('/db'))
  })

  test('by PUT keeps the computed fields that it leaves out', async () => {
    const { ask, server } = open(model())
    const { orderId, productId } = line
    const { body } = await ask(`PUT ${linePath}`, { orderId, productId, quantity: 9 })
    expect(body).toEqual({ ...line, quantity: 9, amount: line.price * 9 })
    expectTrue(server.db)
  })

  test('of a status fills or empties the field that depends on it', async () => {
    const { ask } = open(model())
    expect((await ask('PATCH /order/1', { status: 'open' })).body.shippedAt).toBe(null)
    const { body } = await ask('PATCH /order/1', { status: 'shipped' })
    const days = (Date.parse(body.shippedAt) - order.placedAt) / 86_400_000
    expect(days).toSatisfy((days: number) => days >= 1 && days <= 5)
  })

  test('that moves a user takes their orders along', async () => {
    const { ask, get } = open(model())
    const user = (await ask('POST /user', { orgId: 1 })).body
    for (const n of [1, 2]) await ask(`POST /user/${user.id}/order`, { note: n })
    const moved = (await ask(`PATCH /user/${user.id}`, { orgId: 2 })).body
    expect(moved.email).toBe(`${user.login}@${db.org[1].domain}`)
    expect(await get(`/user/${user.id}/order`)).toMatchObject([
      { orgId: 2, number: highest(2) + 1 },
      { orgId: 2, number: highest(2) + 2 },
    ])
  })

  test('leaves a value that its formula did not give', async () => {
    const { body } = await open(model()).ask('PATCH /user/1', { login: 'root' })
    expect(body.email).toBe('admin@example.com')
  })

  test('reaches a key copied from a parent, and a total that reads through a key', async () => {
    const mock = mocker({ seed: 1 })
      .schema('org', { id, worth: { children: 'task', by: 'orgId', sum: 'teamId.rate' } }, 2)
      .schema(
        'team',
        { id, orgId: { hasOne: 'org', get: 'id', inTurn: true }, rate: { static: 5 } },
        2,
      )
      .schema(
        'task',
        { id, teamId: { parent: 'id' }, orgId: { parent: 'orgId' }, place: { sequence: 1 } },
        { per: 'team', count: 2 },
      )
    const { ask, get } = open(mock)
    const worths = async () => (await get('/org')).map(({ worth }) => worth)
    expect((await ask('PATCH /task/1', { teamId: 2 })).body).toMatchObject({ orgId: 2, place: 3 })
    await ask('PATCH /team/2', { rate: 10 })
    expect(await worths()).toEqual([5, 30])
    await ask('PATCH /team/2', { orgId: 1 })
    expect(await worths()).toEqual([35, 0])
  })
})

test.each<[string, object, number, string | RegExp]>([
  ['POST /order/1/line', { productId: foreign.id }, 422, 'orgId'],
  ['POST /order', { userId: stranger.id, orgId: order.orgId }, 422, 'orgId'],
  ['POST /order', { orgId: 99 }, 422, 'no org has that id'],
  ['POST /order', { userId: 1, placedAt: '2001-01-01' }, 422, 'createdAt'],
  [`PATCH ${linePath}`, { productId: foreign.id }, 422, /productId.orgId .* equal orderId.orgId/],
  [`PATCH ${linePath}`, { quantity: 'many' }, 422, 'order.total'],
  ['PATCH /order/1', { orgId: stranger.orgId }, 422, /orgId .* equal userId.orgId/],
  ['PATCH /order/1', { placedAt: '2001-01-01' }, 422, /userId.createdAt .* less than placedAt/],
  ['PATCH /order/1', { userId: stranger.id }, 409, 'This would break line 1,'],
  [`PATCH /user/${order.userId}`, { orgId: stranger.orgId }, 409, 'This would break line'],
  [`PATCH /product/${line.productId}`, { orgId: foreign.orgId }, 409, 'This would break line'],
])('%s %j is refused, and changes nothing', async (request, body, status, message) => {
  const { ask, server } = open(model())
  const answer = await ask(request, body)
  expect(answer.body.message).toMatch(message)
  expect(answer.status).toBe(status)
  expect(server.db).toEqual(db)
})

test('a rule holds for each key of a list, and a fixed where only picks', async () => {
  const mock = mocker({ seed: 1 })
    .schema('tag', { id, site: { cycle: ['a', 'b'] }, live: { static: true } }, 4)
    .schema(
      'page',
      {
        id,
        site: { static: 'a' },
        tagIds: { hasMany: 'tag', get: 'id', amount: 1, where: { site: { self: 'site' } } },
        mainId: key('tag', { where: { live: true } }),
      },
      1,
    )
  const { ask, server } = open(mock)
  const statuses = [
    await ask('POST /page', { tagIds: [1, 2] }),
    await ask('PATCH /page/1', { tagIds: [1, 3] }),
    await ask(`PATCH /tag/${server.db.page[0].mainId}`, { live: false }),
  ].map(({ status }) => status)
  expect(statuses).toEqual([422, 200, 200])
})

test.each([{ seed: 1 }, {}])('after any writes, every rule holds, with %o', async (options) => {
  const upTo = (max: number) => fc.integer({ min: 1, max })
  const some = (fields: any) => fc.record(fields, { requiredKeys: [] })
  const bodies = {
    user: some({ orgId: upTo(3) }),
    product: some({ orgId: upTo(3), price: upTo(99) }),
    order: some({ userId: upTo(41), status: fc.constantFrom('open', 'shipped') }),
    line: some({ orderId: upTo(13), productId: upTo(24), quantity: upTo(9) }),
  }
  const write = fc
    .constantFrom(...Object.keys(bodies))
    .chain((name) =>
      fc.tuple(
        fc.constantFrom('POST', 'PATCH', 'PUT', 'DELETE'),
        fc.constant(name),
        fc.nat(),
        bodies[name],
      ),
    )
  const { ask, get } = open(model(options))
  let [before, accepted] = [await get('/db'), 0]
  for (const [method, name, pick, fields] of fc.sample(write, { seed: 1, numRuns: 100 })) {
    const row = before[name][pick % before[name].length]
    const path = method === 'POST' ? '' : `/${row.id ?? [row.orderId, row.productId]}`
    const body = method === 'PUT' ? { ...row, ...fields } : fields
    const { status } = await ask(`${method} /${name}${path}`, body)
    const after = await get('/db')
    expect(status).toBeLessThan(500)
    if (status >= 400) expect(after).toEqual(before)
    else accepted++
    expectTrue((before = after))
  }
  expect(accepted).toBeGreaterThan(40)
})
