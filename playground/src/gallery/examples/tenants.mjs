import { mocker } from 'mockweave/full'

// Change anything: the tables rebuild as you type.
export default mocker()
  .schema('org', {
    id: { incrementalId: 1 },
    name: { like: 'company.name' },
    domain: { like: 'company.domain' },
  }, 3)

  .schema('user', {
    id: { incrementalId: 1 },
    orgId: { hasOne: 'org', get: 'id' },
    name: { like: 'person.fullName' },
    login: { like: 'person.username' },
    email: { template: '{{login}}@{{orgId.domain}}' },
    role: { values: ['admin', 'member'], weights: [1, 9] },
    city: { like: 'address.city' },
    postcode: { like: 'address.postcode' },
    createdAt: {
      date: { from: '-3y', to: '-1y' }, sorted: true,
    },
  }, {
    count: 40,
    rows: [{ email: 'admin@example.com', role: 'admin' }],
  })

  .schema('product', {
    id: { incrementalId: 1 },
    orgId: { parent: 'id' },
    name: { like: 'product.name' },
    price: { like: 'product.price' },
  }, { per: 'org', count: 8 })

  .schema('order', {
    id: { incrementalId: 1 },
    placedAt: {
      date: { from: '-2y' },
      sorted: true,
      distribution: { exponential: { bias: 2 } },
    },
    // Only a user who had signed up by then.
    userId: {
      hasOne: 'user', get: 'id',
      where: { createdAt: { lt: { self: 'placedAt' } } },
    },
    orgId: { self: 'userId.orgId' },
    number: { sequence: 1, by: 'orgId' },
    status: { values: ['open', 'shipped'], weights: [1, 4] },
    shippedAt: {
      date: {
        after: 'placedAt', within: { min: '1d', max: '5d' },
      },
      when: { status: 'shipped' },
    },
    total: { children: 'line', by: 'orderId', sum: 'amount' },
  }, 300)

  .schema('line', {
    orderId: { parent: 'id' },
    // Only a product of the order's own org.
    productId: {
      hasOne: 'product', get: 'id',
      where: { orgId: { self: 'orderId.orgId' } },
    },
    price: { self: 'productId.price' },
    quantity: { int: { min: 1, max: 4 } },
    amount: ({ object }) => object.price * object.quantity,
  }, {
    per: 'order', min: 1, max: 4,
    unique: [['orderId', 'productId']],
  })
