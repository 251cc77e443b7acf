/** A multi-tenant shop with every kind of rule, and no code but one multiplication. */
export const shop = (mock: any, orders = 300) =>
  mock
    .schema(
      'org',
      {
        id: { incrementalId: 1 },
        name: { like: 'company.name' },
        domain: { like: 'company.domain' },
      },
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
      orders,
    )
    .schema(
      'line',
      {
        orderId: { parent: 'id' },
        productId: { hasOne: 'product', get: 'id', where: { orgId: { self: 'orderId.orgId' } } },
        price: { self: 'productId.price' },
        quantity: { int: { min: 1, max: 4 } },
        amount: { eval: 'object.price * object.quantity' },
      },
      { per: 'order', min: 1, max: 4, unique: [['orderId', 'productId']] },
    )

const DAY = 86_400_000

/** The rules that rows of the shop break, worked out without the engine. */
export function shopFaults(db: any, { ordered = true } = {}): string[] {
  const faults: string[] = []
  const check = (rule: string, row: any, holds: unknown) =>
    holds || faults.push(`${rule}: ${JSON.stringify(row)}`)
  const find = (table: string, id: unknown) => db[table].find((row) => row.id === id)
  db.user.forEach((user, i) => {
    const email = `${user.login}@${find('org', user.orgId).domain}`
    check('email', user, user.email === email || user.email === 'admin@example.com')
    check('sorted', user, !ordered || !i || db.user[i - 1].createdAt <= user.createdAt)
  })
  db.order.forEach((order, i) => {
    const user = find('user', order.userId)
    const lines = db.line.filter(({ orderId }) => orderId === order.id)
    const earlier = db.order.slice(0, i).filter(({ orgId }) => orgId === order.orgId)
    const days = (order.shippedAt - order.placedAt) / DAY
    const cents = lines.reduce((sum, line) => sum + Math.round(line.amount * 100), 0)
    check('after its user', order, user.createdAt < order.placedAt)
    check('tenant', order, user.orgId === order.orgId)
    check('number', order, order.number === earlier.length + 1)
    check('shipped', order, order.status === 'open' ? !order.shippedAt : days >= 1 && days <= 5)
    check('total', order, order.total === cents / 100)
    check('sorted', order, !ordered || !i || db.order[i - 1].placedAt <= order.placedAt)
    check('products', order, new Set(lines.map((line) => line.productId)).size === lines.length)
  })
  for (const line of db.line) {
    const product = find('product', line.productId)
    check('tenant', line, product.orgId === find('order', line.orderId).orgId)
    check('price', line, line.price === product.price && line.amount === line.price * line.quantity)
  }
  return faults
}
