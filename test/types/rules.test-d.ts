import { mocker, type InferDb, type Mocker, type SchemaOf } from 'mockweave'
import { mocker as full } from 'mockweave/full'
import { describe, expectTypeOf, test } from 'vitest'

test('a multi-tenant shop needs no annotations', () => {
  const shop = full({ seed: 1 })
    .schema(
      'org',
      { id: { uuid: true }, name: { like: 'company.name' }, domain: { like: 'company.domain' } },
      3,
    )
    .schema(
      'user',
      {
        id: { incrementalId: 1 },
        orgId: { hasOne: 'org', get: 'id' },
        name: { like: 'person.fullName' },
        login: { like: 'person.username' },
        email: { template: '{{login}}@{{orgId.domain}}' },
        role: { values: ['admin', 'member'], weights: [1, 9] },
        city: { like: 'address.city' },
        createdAt: { date: { from: '-3y', to: '-1y' }, sorted: true },
      },
      { count: 40, rows: [{ email: 'admin@example.com', role: 'admin' }] },
    )
    .schema(
      'product',
      {
        id: { incrementalId: 1 },
        orgId: { parent: 'id' },
        name: { like: 'product.name' },
        price: { like: 'product.price' },
      },
      { per: 'org', count: 8 },
    )
    .schema(
      'order',
      {
        id: { incrementalId: 1 },
        placedAt: {
          date: { from: '-2y' },
          sorted: true,
          distribution: { exponential: { bias: 2 } },
        },
        userId: { hasOne: 'user', get: 'id', where: { createdAt: { lt: { self: 'placedAt' } } } },
        orgId: { self: 'userId.orgId' },
        number: { sequence: 1, by: 'orgId' },
        status: { values: ['open', 'shipped'], weights: [1, 4] },
        shippedAt: {
          date: { after: 'placedAt', within: { min: '1d', max: '5d' } },
          when: { status: 'shipped' },
        },
        total: { children: 'line', by: 'orderId', sum: 'amount' },
      },
      300,
    )
    .schema(
      'line',
      {
        orderId: { parent: 'id' },
        productId: { hasOne: 'product', get: 'id', where: { orgId: { self: 'orderId.orgId' } } },
        price: { self: 'productId.price' },
        quantity: { int: { min: 1, max: 4 } },
        amount: ({ object }) => object.price * object.quantity,
        seller: { self: 'orderId.userId.orgId.name' },
        tenant: { self: 'orderId.orgId' },
        domain: { self: 'tenant.domain' },
      },
      { per: 'order', min: 1, max: 4, unique: [['orderId', 'productId']] },
    )

  expectTypeOf(shop.buildSync() as InferDb<typeof shop>).toEqualTypeOf<{
    org: { id: string; name: string; domain: string }[]
    user: {
      id: number
      orgId: string
      name: string
      login: string
      email: string
      role: 'admin' | 'member'
      city: string
      createdAt: Date
    }[]
    product: { id: number; orgId: string; name: string; price: number }[]
    order: {
      id: number
      placedAt: Date
      userId: number
      orgId: string
      number: number
      status: 'open' | 'shipped'
      shippedAt: Date | null
      total: number
    }[]
    line: {
      orderId: number
      productId: number
      price: number
      quantity: number
      amount: number
      seller: string
      tenant: string
      domain: string
    }[]
  }>()
})

const base = mocker()
  .seed('country', [{ code: 'NO', since: 1905 }])
  .schema('org', {
    id: { uuid: true },
    code: { hasOne: 'country', get: 'code' },
    plan: { values: ['free', 'pro'] },
    link: { bool: true },
    address: { zip: { int: { max: 9 } } },
    note: { uuid: true, optional: true },
  })
  .schema('user', {
    id: { incrementalId: 1 },
    orgId: { hasOne: 'org', get: 'id' },
    bossId: { hasOne: 'user', get: 'id' },
    joined: { date: true },
    big: () => 1n,
  })

describe('a path through a key', () => {
  test('has the type at its end', () => {
    const { row } = base
      .schema(
        'row',
        {
          userId: { parent: 'id' },
          orgId: { hasOne: 'user', get: 'orgId' },
          user: { hasOne: 'user' },
          meta: { orgId: { hasOne: 'org', get: 'id', virtual: true } },
          got: { hasOne: 'user', get: 'orgId.plan' },
          all: { hasMany: 'user', get: 'orgId.address.zip' },
          fromParent: { parent: 'orgId.plan' },
          viaCopy: { self: 'orgId.plan' },
          viaRow: { self: 'user.orgId.plan' },
          viaObject: { self: 'meta.orgId.plan' },
          preloaded: { self: 'userId.orgId.code.since' },
          own: { self: 'orgId.length' },
          noMethod: { self: 'orgId.link' },
        },
        { per: 'user' },
      )
      .buildSync()

    type Plan = 'free' | 'pro'
    expectTypeOf(row[0]).omit<'userId' | 'orgId' | 'user'>().toEqualTypeOf<{
      got: Plan
      all: number[]
      fromParent: Plan
      viaCopy: Plan
      viaRow: Plan
      viaObject: Plan
      preloaded: number
      own: number
      noMethod: boolean
    }>()
  })

  test('may be null where a key or the end may be missing', () => {
    const [row] = base
      .schema('row', {
        userId: { hasOne: 'user', get: 'id' },
        maybe: { hasOne: 'org', get: 'id', nullable: 0.5 },
        'index > 1,rare': { hasOne: 'org', get: 'id' },
        a: { self: 'maybe.link' },
        b: { self: 'rare.address.zip' },
        c: { self: 'userId.bossId.joined' },
        d: { self: 'userId.orgId.note' },
      })
      .buildSync().row

    expectTypeOf([row.a, row.b, row.c, row.d] as const).toEqualTypeOf<
      readonly [boolean | null, number | null, Date | null, string | null]
    >()
  })

  test('is loose where it leads nowhere, or in a circle', () => {
    const [row] = base
      .schema('row', {
        userId: { hasOne: 'user', get: 'id' },
        otherId: { hasOne: 'other', get: 'id' },
        a: { self: 'userId.nope' },
        b: { self: 'otherId.name' },
        c: { self: 'd.x' },
        d: { self: 'c.x' },
      })
      .buildSync().row

    expectTypeOf(row.a).toBeAny()
    expectTypeOf(row.b).toBeAny()
    expectTypeOf(row.c).toBeAny()
  })
})

test('a path in an item starts in the nearest one that has the field', () => {
  const [row] = base
    .schema('row', {
      id: { uuid: true },
      items: [
        {
          id: { sequence: 1 },
          orgId: { hasOne: 'org', get: 'id', virtual: true },
          own: { self: './id' },
          rows: { self: 'id' },
          plan: { self: 'orgId.plan' },
          evaluated: { eval: 'item.id' },
          label: ({ item }) => `${item.id}`,
          parts: [{ of: { self: './orgId.link' }, length: 2 }],
          length: 3,
        },
      ],
    })
    .buildSync().row

  expectTypeOf(row.items).toEqualTypeOf<
    {
      id: number
      own: number
      rows: string
      plan: 'free' | 'pro'
      evaluated: number
      label: string
      parts: { of: boolean }[]
    }[]
  >()
})

test('when adds null', () => {
  const [row] = base
    .schema('row', {
      n: { int: { max: 9 } },
      a: { values: ['x'], when: { n: [1, 2] } },
      b: { static: { x: 1 }, when: { n: { gt: { self: 'n' } } } },
      c: { x: { uuid: true }, when: { n: { lte: 3 } } },
      d: [{ uuid: true, length: 2, when: { n: 1 } }],
      e: [{ on: { bool: true }, length: 2, when: { n: 1 } }],
      f: [{ on: { bool: true }, x: { uuid: true, when: { './on': true } }, length: 2 }],
    })
    .buildSync().row

  expectTypeOf(row).toEqualTypeOf<{
    n: number
    a: 'x' | null
    b: { x: number } | null
    c: { x: string } | null
    d: string[] | null
    e: { on: boolean }[] | null
    f: { on: boolean; x: string | null }[]
  }>()
})

test('totals, bounds and orders have their types', () => {
  const [row] = base
    .schema('row', {
      count: { children: 'user', by: 'orgId', count: true },
      sum: { children: 'user', by: 'orgId', sum: 'id' },
      bigSum: { children: 'user', by: 'orgId', sum: 'big' },
      avg: { children: 'user', by: 'orgId', avg: 'id' },
      first: { children: 'user', by: 'orgId', min: 'joined' },
      last: { children: 'user', by: 'orgId', max: 'orgId.plan' },
      int: { int: { max: 'count' }, sorted: true },
      float: { float: { min: 'count' } },
      day: { date: { before: ['first'], within: '2w', format: 'day' } },
      turn: { hasOne: 'user', get: 'id', inTurn: true },
      pair: [{ oneOf: [{ uuid: true }, { bool: true }], byIndex: true, length: 2 }],
    })
    .buildSync().row

  expectTypeOf(row).toEqualTypeOf<{
    count: number
    sum: number
    bigSum: number | bigint
    avg: number | null
    first: Date | null
    last: 'free' | 'pro' | null
    int: number
    float: number
    day: string
    turn: number
    pair: (string | boolean)[]
  }>()
})

test('fields and data that have the new names stay what they were', () => {
  const [row] = mocker()
    .addGenerator('echo', null, (_, input: object) => String(input))
    .schema('row', {
      sequence: { uuid: true },
      when: { date: 'now' },
      sorted: { bool: true },
      item: { uuid: true },
      a: { sequence: [1, 2] },
      b: { when: { at: { date: true } } },
      c: { values: ['x'], when: { date: 'now' } },
      d: { id: { uuid: true }, when: ({ index }) => index },
      e: { id: { uuid: true }, when: { unseen: 'date.past' } },
      f: { static: { sequence: 1 } },
      g: { values: [{ sequence: 1 }] },
      h: { echo: { sequence: 1 } },
      i: { date: { after: { date: true } } },
    })
    .buildSync().row

  expectTypeOf(row).toEqualTypeOf<{
    sequence: string
    when: Date
    sorted: boolean
    item: string
    a: { sequence: (1 | 2)[] }
    b: { when: { at: Date } }
    c: { values: 'x'[]; when: Date }
    d: { id: string; when: number }
    e: { id: string; when: any }
    f: { sequence: number }
    g: { sequence: 1 }
    h: string
    i: { date: { after: Date } }
  }>()
})

describe('rows', () => {
  const user = {
    id: { incrementalId: 1 },
    orgId: { parent: 'id' },
    role: { values: ['admin', 'member'] },
    address: { city: { uuid: true }, zip: { int: { max: 9 } } },
    secret: { uuid: true, virtual: true },
  } as const

  test('take what overrides do, and leave the row as it is', () => {
    const db = base
      .schema('row', user, {
        per: 'org',
        count: 'address.zip',
        rows: [
          { role: 'admin', secret: 'x', address: { zip: 1 } },
          { 'address.city': 'Oslo', id: ({ index, object }) => index + object.address.zip },
        ],
      })
      .buildSync()

    expectTypeOf(db.row[0].orgId).toEqualTypeOf<string>()
    expectTypeOf(db.row[0].role).toEqualTypeOf<'admin' | 'member'>()
  })

  test('are checked against the row', () => {
    // @ts-expect-error An unknown field.
    base.schema('row', user, { rows: [{ id: 1, rol: 'admin' }] })
    // @ts-expect-error Not one of its values.
    base.schema('row', user, { rows: [{ role: 'owner' }] })
    // @ts-expect-error The parent's key is text.
    base.schema('row', user, { per: 'org', rows: [{ orgId: 1 }] })
    // @ts-expect-error An unknown nested field.
    base.schema('row', user, { rows: [{ address: { zip: 1, ctiy: 'Oslo' } }] })
  })

  test('are free where the row is loose', () => {
    base.loose().schema('row', user, { rows: [{ role: 'owner' }] })
    base.schema('row' as string, user, { rows: [{ role: 'owner' }] })
    base.schema('row', user, { rows: JSON.parse('[]') })
  })

  test('leave other counts unchecked', () => {
    const add = <C extends number | object>(mock: Mocker, count: C) => mock.schema('a', {}, count)
    add(base, 1)
      .schema('b', {}, {} as Record<string, unknown>)
      .schema('c', {}, undefined)
      .schema('d', {}, '3')
  })
})

test('SchemaOf checks the new forms', () => {
  interface Order {
    number: number
    total: number
    latest: Date | null
    shipped: Date | null
    note: string | null
    refund: { amount: number } | null
    event: { when: Date }
    tags: string[] | null
  }
  const order: SchemaOf<Order> = {
    number: { sequence: 1, by: ['orgId'] },
    total: { children: 'line', by: 'orderId', sum: 'amount' },
    latest: { children: 'line', by: 'orderId', max: 'at' },
    shipped: { date: { after: 'latest', within: '5d' }, when: { total: { gt: 0 } } },
    note: { faker: 'lorem.word', when: { total: 0 } },
    refund: { amount: { int: { max: 'total' } }, when: { total: { not: 0 } } },
    event: { when: { date: 'now' } },
    tags: [{ uuid: true, length: 2, when: { total: 0 } }],
  }
  expectTypeOf(base.schema('order', order).buildSync().order[0]).toEqualTypeOf<Order>()

  type One<T> = SchemaOf<{ a: T }>
  // @ts-expect-error when gives null.
  void ({ a: { uuid: true, when: { b: 1 } } } satisfies One<string>)
  // @ts-expect-error The same for a nested object.
  void ({ a: { x: { uuid: true }, when: { b: 1 } } } satisfies One<{ x: string }>)
  // @ts-expect-error A mean may be null.
  void ({ a: { children: 'line', by: 'orderId', avg: 'amount' } } satisfies One<number>)
  // @ts-expect-error A total is not a list.
  void ({ a: { children: 'line', by: 'orderId', count: true } } satisfies One<number[]>)
  // @ts-expect-error A sequence is not text.
  void ({ a: { sequence: 1 } } satisfies One<string>)
})
