// A multi-tenant shop with every kind of rule between values, as a model and as a hand-written loop.
const id = { incrementalId: 1 }
const DAY = 86_400_000
const NOW = Date.UTC(2025, 0, 1)

/** The counts of the other tables grow with the orders. An order has `min` to `max` lines. */
export const shopModel = (orders, { min = 1, max = 4, orgs = orders / 100 } = {}) => ({
  org: {
    count: orgs,
    fields: { id, name: { like: 'company.name' }, domain: { like: 'company.domain' } },
  },
  user: {
    count: Math.round((orgs * 40) / 3),
    rows: [{ email: 'admin@example.com', role: 'admin' }],
    fields: {
      id,
      orgId: { hasOne: 'org', get: 'id' },
      name: { like: 'person.fullName' },
      login: { like: 'person.username' },
      email: { template: '{{login}}@{{orgId.domain}}' },
      role: { values: ['admin', 'member'], weights: [1, 9] },
      city: { like: 'address.city' },
      postcode: { like: 'address.postcode' },
      createdAt: { date: { from: '-3y', to: '-1y' }, sorted: true },
    },
  },
  product: {
    per: 'org',
    count: 8,
    fields: {
      id,
      orgId: { parent: 'id' },
      name: { like: 'product.name' },
      price: { like: 'product.price' },
    },
  },
  order: {
    count: orders,
    fields: {
      id,
      placedAt: { date: { from: '-2y' }, sorted: true, distribution: { exponential: { bias: 2 } } },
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
  },
  line: {
    per: 'order',
    min,
    max,
    unique: [['orderId', 'productId']],
    fields: {
      orderId: { parent: 'id' },
      productId: { hasOne: 'product', get: 'id', where: { orgId: { self: 'orderId.orgId' } } },
      price: { self: 'productId.price' },
      quantity: { int: { min: 1, max: 4 } },
      amount: { eval: 'object.price * object.quantity' },
    },
  },
})

const below = (size) => Math.floor(Math.random() * size)
const pick = (list) => list[below(list.length)]
const words = (prefix) => Array.from({ length: 200 }, (_, i) => prefix + i)
const [FIRST, LAST, CITIES, THINGS] = ['Ann', 'Lee', 'Town', 'Lamp'].map(words)
const sortedTimes = (count, from, to, draw) =>
  Float64Array.from({ length: count }, () => Math.floor(from + draw() * (to - from))).sort()

export function shopByHand(orders) {
  const db = { org: [], user: [], product: [], order: [], line: [] }
  const catalogues = []
  for (let id = 1; id <= orders / 100; id++) {
    const name = pick(LAST)
    db.org.push({ id, name: `${name} Ltd`, domain: `${name.toLowerCase()}${id}.example` })
    catalogues[id] = []
    for (let n = 0; n < 8; n++) {
      const price = (100 + below(9900)) / 100
      const product = { id: db.product.length + 1, orgId: id, name: pick(THINGS), price }
      db.product.push(product)
      catalogues[id].push(product)
    }
  }

  const users = Math.round((db.org.length * 40) / 3)
  const joined = sortedTimes(users, NOW - 1095 * DAY, NOW - 365 * DAY, Math.random)
  for (let id = 1; id <= users; id++) {
    const [org, first, last, town] = [pick(db.org), pick(FIRST), pick(LAST), below(200)]
    const login = `${first.toLowerCase()}.${last.toLowerCase()}${id}`
    db.user.push({
      id,
      orgId: org.id,
      name: `${first} ${last}`,
      login,
      email: id === 1 ? 'admin@example.com' : `${login}@${org.domain}`,
      role: id === 1 || Math.random() < 0.1 ? 'admin' : 'member',
      city: CITIES[town],
      postcode: `${10_000 + town * 100 + below(100)}`,
      createdAt: new Date(joined[id - 1]),
    })
  }

  const placed = sortedTimes(orders, NOW - 730 * DAY, NOW, () => Math.sqrt(Math.random()))
  const numbers = new Map()
  let members = 0
  for (let id = 1; id <= orders; id++) {
    const at = placed[id - 1]
    while (members < users && joined[members] < at) members++
    const { id: userId, orgId } = db.user[below(members)]
    const number = (numbers.get(orgId) ?? 0) + 1
    numbers.set(orgId, number)
    const status = Math.random() < 0.2 ? 'open' : 'shipped'
    const shippedAt = status === 'shipped' ? new Date(at + DAY + below(4 * DAY)) : null
    const taken = new Set()
    let cents = 0
    for (const count = 1 + below(4); taken.size < count;) {
      const { id: productId, price } = pick(catalogues[orgId])
      if (taken.size === taken.add(productId).size) continue
      const quantity = 1 + below(4)
      db.line.push({ orderId: id, productId, price, quantity, amount: price * quantity })
      cents += Math.round(price * quantity * 100)
    }
    const total = cents / 100
    db.order.push({ id, placedAt: new Date(at), userId, orgId, number, status, shippedAt, total })
  }
  return db
}
