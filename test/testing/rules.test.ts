import { PGlite } from '@electric-sql/pglite'
import { insert, postgres } from 'mockweave/db'
import { mocker } from 'mockweave/full'
import { factories } from 'mockweave/testing'
import { afterAll, beforeEach, describe, expect, test } from 'vitest'
import { shop, shopFaults } from '../core/shop-model'
import { distinct, failureOf, loose, pluck } from '../support'

const id = { incrementalId: 1 }
const TABLES = ['org', 'user', 'product', 'order', 'line']

/** Factories of the shop, and all the rows that they make. */
function watched(mock = shop(mocker({ seed: 1 })), options = {}) {
  const db: any = Object.fromEntries(TABLES.map((name) => [name, []]))
  const config = Object.fromEntries(
    TABLES.map((name) => [name, { afterBuild: (row) => void db[name].push(row) }]),
  )
  return { db, f: factories(mock, config as any, options) as any }
}

describe('factories of the shop model', () => {
  test('make an order with its org and user, and ignore rows', () => {
    const { db, f } = watched()
    f.order.build()
    expect(TABLES.map((name) => db[name].length)).toEqual([1, 1, 0, 1, 0])
    expect(db.user[0].email).not.toBe('admin@example.com')
    f.order.buildList(100)
    expect(shopFaults(db, { ordered: false })).toEqual([])
  })

  test('follow a given key, and refuse a contradiction', () => {
    const { db, f } = watched()
    const [ann, bob] = f.user.buildList(2)
    expect(f.order.build({ userId: bob.id })).toMatchObject({ orgId: bob.orgId, number: 1 })
    expect(f.order.build({ orgId: bob.orgId })).toMatchObject({ number: 2 })
    f.order.buildList(30, { userId: ann.id })
    expect(shopFaults(db, { ordered: false })).toEqual([])
    expect(db.org).toHaveLength(2)

    const error = failureOf(() => f.order.build({ userId: ann.id, orgId: bob.orgId }))
    expect(error.message).toMatch(
      /^order\.userId: orgId is 2, but userId\.orgId is 1\. Give values/,
    )
  })

  test.each(['2024-06-01', '2001-01-01', '2031-01-01'])(
    'work back from an order shipped on %s',
    (day) => {
      const { db, f } = watched()
      const orders = f.order.buildList(20, { shippedAt: new Date(day) })
      orders.push(f.order.build({ shippedAt: () => new Date('2024-06-01') }))
      expect(pluck(orders, 'status')).toEqual(Array(21).fill('shipped'))
      expect(shopFaults(db, { ordered: false })).toEqual([])
    },
  )

  test('let values stand that are all given', () => {
    const given = { status: 'open', placedAt: new Date('2024-06-02'), shippedAt: new Date(0) }
    expect(watched().f.order.build(given)).toMatchObject(given)
  })

  test('make the children that are asked for, and totals agree with them', () => {
    const { db, f } = watched()
    const lines = { children: 'line', by: 'orderId' }
    const order = f.order.extend({ lines }).build({ lines: 3 })
    expect(order.lines).toEqual(db.line)
    expect(order.lines).toHaveLength(3)
    expect(order.total).toBeGreaterThan(0)
    const [line] = f.order.extend({ lines }).build({ lines: [{ quantity: 9 }] }).lines
    expect(line.amount).toBe(line.price * 9)
    expect(shopFaults(db, { ordered: false })).toEqual([])
  })

  test("with reuse pick among the builder's rows, and make one only when none fits", () => {
    const mock = shop(mocker({ seed: 1 }))
    const built = mock.buildSync()
    const { db, f } = watched(mock, { reuse: true })
    const orders = f.order.buildList(50)
    expect([db.org.length, db.user.length, orders[0].id]).toEqual([0, 0, 301])
    expect(distinct(pluck(orders, 'userId'))).toBeGreaterThan(10)
    const org = f.org.build()
    expect(f.order.buildList(5, { orgId: org.id, placedAt: new Date('2024-12-01') })).toHaveLength(
      5,
    )
    expect(pluck(db.user, 'orgId')).toEqual([org.id])
    const all = Object.fromEntries(TABLES.map((name) => [name, [...built[name], ...db[name]]]))
    expect(shopFaults(all, { ordered: false })).toEqual([])
  })
})

describe('a given key', () => {
  const tenants = () =>
    loose({ seed: 1 })
      .schema('org', { id, name: { template: 'org {{id}}' } }, 1)
      .schema('user', { id, orgId: { hasOne: 'org', get: 'id' } }, 1)

  test('decides the field that its where reads', () => {
    const userId = { hasOne: 'user', get: 'id', where: { orgId: { self: 'orgId' } } }
    const f: any = factories(
      tenants().schema('task', { orgId: { hasOne: 'org', get: 'id' }, userId }, 1),
    )
    const [, user] = f.user.buildList(3)
    expect(f.task.build({ userId: user.id })).toEqual({ orgId: user.orgId, userId: user.id })
    expect(failureOf(() => f.task.build({ userId: user.id, orgId: 1 })).message).toContain(
      'userId is 2, whose orgId is 2, but orgId is 1',
    )
  })

  test('decides the virtual row that it is copied from', () => {
    const fields = {
      org: { hasOne: 'org', virtual: true },
      orgId: { self: 'org.id' },
      orgName: { self: 'org.name' },
    }
    const f: any = factories(tenants().schema('site', fields, 1))
    f.org.buildList(2)
    expect(f.site.build({ orgId: 1 })).toEqual({ orgId: 1, orgName: 'org 1' })
  })
})

test('a given date or number limits those that it follows, through keys and chains', () => {
  const f: any = factories(
    loose({ seed: 1 })
      .schema('user', { id, joined: { date: true } }, 1)
      .schema('parcel', {
        userId: { hasOne: 'user', get: 'id' },
        sent: { date: { after: 'userId.joined', within: '2d' } },
        arrived: { date: { after: 'sent', within: { min: '1d', max: '2d' } } },
        joined: { self: 'userId.joined' },
        size: { int: { min: 1, max: 9 }, unique: true },
        used: { int: { max: 'size' } },
      }),
  )
  const arrived = new Date('2024-06-10')
  const parcels = f.parcel.buildList(3, { arrived, used: 4 })
  for (const { joined, sent, size } of parcels) {
    const days = [sent - joined, +arrived - sent].map((time) => Math.ceil(time / 86_400_000))
    expect([[1, 2].includes(days[0]), days[1], size >= 4]).toEqual([true, 2, true])
  }
  const error = failureOf(() =>
    f.parcel.build({ arrived, userId: f.user.build({ joined: new Date(0) }).id }),
  )
  expect(error).toMatchObject({ code: 'NOT_ENOUGH_VALUES', path: 'sent' })
})

describe('a row that refers back to the one that needs it', () => {
  const owned = (read: string): any =>
    factories(
      loose()
        .schema('org', { ownerId: { hasOne: 'user', get: 'seen' }, id, name: () => 'Acme' }, 1)
        .schema(
          'user',
          { orgId: { hasOne: 'org', get: 'id' }, seen: { self: `orgId.${read}` } },
          1,
        ),
    )

  test('reads its later fields', () => {
    expect(JSON.stringify(owned('name').org.build())).toBe(
      '{"ownerId":"Acme","id":1,"name":"Acme"}',
    )
  })

  test('cannot read the field that it is made for', () => {
    expect(failureOf(() => owned('ownerId').org.build())).toMatchObject({ code: 'CYCLE' })
  })
})

test('partial rows in a hasMany are completed', () => {
  const f: any = factories(
    loose()
      .schema('pet', { id, name: { static: 'Rex' } }, 1)
      .schema('owner', { pets: { hasMany: 'pet' } }, 1),
  )
  expect(f.owner.build({ pets: [{ name: 'Bo' }] }).pets).toEqual([{ id: 1, name: 'Bo' }])
})

describe('with an adapter', () => {
  const client = new PGlite()
  const adapter = postgres(client)
  const mock = () => shop(mocker({ seed: 1 }), 20)
  const stored = async () => {
    const db: any = {}
    for (const name of TABLES) db[name] = (await client.query(`table "${name}" order by 1, 2`)).rows
    return db
  }
  beforeEach(() =>
    client.exec(`
      drop schema public cascade; create schema public;
      create table org (id serial primary key, name text, domain text unique);
      create table "user" (id serial primary key, "orgId" int not null references org, name text,
        login text unique, email text unique, role text, "createdAt" timestamptz);
      create table product (id serial primary key, "orgId" int not null references org, name text, price float8);
      create table "order" (id serial primary key, "placedAt" timestamptz, "userId" int not null references "user",
        "orgId" int not null references org, number int, status text, "shippedAt" timestamptz, total float8,
        note text default 'new', unique ("orgId", number));
      create table line ("orderId" int references "order", "productId" int references product, price float8,
        quantity int, amount float8, primary key ("orderId", "productId"))`),
  )
  afterAll(() => client.close())

  test.each([false, true])(
    'create works after insert, with reuse %s, and $cleanup undoes it',
    async (reuse) => {
      await insert(mock(), adapter)
      const before = await stored()
      const f: any = factories(mock(), {}, { adapter, reuse })
      expect(await f.order.create()).toMatchObject({ id: 21, note: 'new' })
      await f.order.createList(5, { userId: 7 })
      await f.order.extend({ lines: { children: 'line', by: 'orderId' } }).create({ lines: 3 })
      await Promise.all([f.user.create(), f.user.create()])

      const after = await stored()
      expect(shopFaults(after, { ordered: false })).toEqual([])
      expect(after.line).toHaveLength(before.line.length + 3)
      expect(after.org).toHaveLength(reuse ? 3 : 7)
      await f.$cleanup()
      expect(await stored()).toEqual(before)
    },
  )

  test('new rows avoid those that others add meanwhile', async () => {
    const [ours, theirs]: any[] = [0, 1].map(() => factories(mock(), {}, { adapter }))
    for (const f of [ours, theirs, ours, theirs]) await f.user.create()
    expect(pluck((await stored()).user, 'id')).toEqual([1, 2, 3, 4])
  })
})
