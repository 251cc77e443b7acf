// A million rows across five related tables, with unique keys.
import { mocker } from 'mockweave'
import { figure, heading, race } from './measure.mjs'

const id = { incrementalId: 1 }
const shop = (scale) => () =>
  mocker({ seed: 1 })
    .schema(
      'user',
      { id, token: { uuid: true, unique: true }, email: { template: 'user{{id}}@example.com' } },
      10 * scale,
    )
    .schema(
      'profile',
      { userId: { hasOne: 'user', get: 'id', unique: true }, age: { int: { min: 18, max: 90 } } },
      10 * scale,
    )
    .schema(
      'product',
      {
        id,
        sku: { int: { min: 100_000, max: 999_999 }, unique: true },
        price: { float: { min: 1, max: 500, precision: 2 } },
      },
      5 * scale,
    )
    .schema(
      'order',
      {
        id,
        userId: { hasOne: 'user', get: 'id', distribution: { zipf: 1.1 } },
        placedAt: { date: true },
      },
      25 * scale,
    )
    .schema(
      'item',
      {
        orderId: { parent: 'id' },
        productId: { hasOne: 'product', get: 'id' },
        quantity: { int: { min: 1, max: 5 } },
      },
      { per: 'order', count: 2, unique: [['orderId', 'productId']] },
    )
    .buildSync()

const times = await race({ '100,000 rows': shop(1000), '1,000,000 rows': shop(10_000) }, 3)
heading('Five related tables with unique keys', times)
figure('rows a second', 1000 / times['1,000,000 rows'], { unit: 'million' })
figure('time for ten times the rows', times['1,000,000 rows'] / times['100,000 rows'], {
  atMost: 15,
})
