import { PGlite } from '@electric-sql/pglite'
import { mocker, type SchemaOf } from 'mockweave'
import { postgres } from 'mockweave/db'
import { factories, type Factories, type Factory } from 'mockweave/testing'
import { expectTypeOf, it } from 'vitest'

const mock = mocker()
  .schema('tag', { id: { uuid: true }, name: { template: 'tag' } })
  .schema('order', {
    id: { incrementalId: 1 },
    codes: [{ uuid: true, length: 2 }],
    tagIds: { hasMany: 'tag', get: 'id' },
    lines: { children: 'line', by: 'orderId' },
    total: { children: 'line', by: 'orderId', sum: 'amount' },
  })
  .schema(
    'line',
    { orderId: { parent: 'id' }, amount: { int: { max: 9 } }, tags: { hasMany: 'tag' } },
    { per: 'order' },
  )
  .schema('invoice', { order: { hasOne: 'order' } })

const f = factories(mock)

it('take reuse and an adapter, with or without a configuration', async () => {
  const adapter = postgres(new PGlite())
  const plain = factories(mock, undefined, { reuse: true, adapter })
  expectTypeOf((await plain.order.create()).total).toEqualTypeOf<number>()
  expectTypeOf(factories(mock, {}, { reuse: true }).tag.build().id).toEqualTypeOf<string>()
  void (plain satisfies Factories<typeof mock>)
  factories(
    mock,
    { tag: { traits: { first: { id: ({ index }) => `${index}` } } } },
    { adapter },
  ).tag.use('first')
  // @ts-expect-error An unknown option.
  factories(mock, {}, { resue: true })
  // @ts-expect-error A client is not an adapter.
  factories(mock, {}, { adapter: new PGlite() })
})

it('take a number or partial rows for a list of related rows', () => {
  expectTypeOf(f.order.build({ lines: 3, tagIds: 2 }).lines[0].amount).toEqualTypeOf<number>()
  f.order.with({ lines: [{ amount: ({ object }) => object.orderId, tags: 1 }, f.line.build()] })
  f.order.buildList(2, [{ tagIds: ['a', { name: 'new' }] }, { total: [{ amount: 1 }] }])
  f.invoice.build({ order: { lines: 2 } })
  f.tag.extend({ orders: { hasMany: 'order' } }).build({ orders: [{ lines: 1 }] })
  factories(mock, {
    order: { traits: { big: { lines: 9 }, of: (amount: number) => ({ lines: [{ amount }] }) } },
    tag: { afterBuild: (_, { factories }) => void factories.order.build({ lines: 1 }) },
  })
  // @ts-expect-error An unknown field of the child.
  f.order.build({ lines: [{ amount: 1, amuont: 1 }] })
  // @ts-expect-error The wrong type in the child.
  f.order.build({ lines: [{ amount: 'x' }] })
  // @ts-expect-error An array that is no relation.
  f.order.build({ codes: 3 })
})

it('take the same for any array of a declared row', () => {
  const order: SchemaOf<{ id: number; lines: { sku: string; amount: number }[] }> = {
    id: { incrementalId: 1 },
    lines: { children: 'line', by: 'orderId' },
  }
  const declared = factories(mocker().schema('order', order)).order
  declared.buildList(2, [{ lines: 3 }, { lines: [{ amount: 1 }] }])
})

it('still fit an annotation that names only the row', () => {
  void (f.line satisfies Factory<ReturnType<typeof f.line.build>>)
  void (f.order satisfies Factory)
})
