import { mocker } from 'mockweave/full'

export default mocker()
  // Rows that you already have.
  .seed('country', [{ code: 'PE' }, { code: 'JP' }])

  .schema('product', {
    sku: { randexp: '[A-Z]{3}-\\d{3}', unique: true },
    name: { like: 'product.name' },
    price: { like: 'product.price' },
  }, 40)

  .schema('customer', {
    id: { incrementalId: 1 },
    name: { like: 'person.fullName' },
    country: { hasOne: 'country', get: 'code' },
    wishes: {
      hasMany: 'product', get: 'sku', max: 2, unique: true,
    },
    // Filled in once the orders exist.
    orders: { children: 'order', by: 'buyerId', get: 'id' },
  }, 60)

  .schema('order', {
    id: { incrementalId: 1001 },
    buyerId: { parent: 'id' },
    lines: [{
      sku: { hasOne: 'product', get: 'sku' },
      quantity: { int: { min: 1, max: 5 } },
      length: 3,
    }],
    receipt: { uuid: true },
  }, { per: 'customer', min: 0, max: 5 })
