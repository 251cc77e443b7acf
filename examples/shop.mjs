// A shop: users, products, and orders that refer to both.
import { mocker } from 'mockweave/full'

const user = {
  id: { incrementalId: 1 },
  name: { like: 'person.fullName' },
  email: { like: 'person.email' },
  city: { like: 'address.city' },
  plan: { values: ['free', 'plus'], weights: [3, 1] },
}

const product = {
  id: { incrementalId: 1 },
  name: { like: 'product.name' },
  category: { like: 'product.category' },
  price: { like: 'product.price' },
}

const order = {
  id: { incrementalId: 1001 },
  userId: { parent: 'id' },
  placedOn: { date: { from: '2024-01-01', format: 'day' } },
  basket: { hasMany: 'product', max: 3, unique: true, virtual: true },
  productIds: ({ object }) => object.basket.map((item) => item.id),
  total: ({ object }) =>
    Number(object.basket.reduce((sum, item) => sum + item.price, 0).toFixed(2)),
}

const db = mocker({ seed: 42 })
  .schema('user', user, 20)
  .schema('product', product, 12)
  .schema('order', order, { per: 'user', min: 0, max: 4 })
  .buildSync()

console.log(`${db.user.length} users, ${db.product.length} products, ${db.order.length} orders`)
for (const rows of Object.values(db)) console.table(rows.slice(0, 3))
