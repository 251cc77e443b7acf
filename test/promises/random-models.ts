import { join } from 'node:path'
import fc from 'fast-check'
import type { Build } from './builds'
import { releasedSource } from './folders'

// The release's own random fields, which use nothing that came later.
const { randomFields, schemaOf } = await import(join(releasedSource, 'test/core/random-models.ts'))

export interface Model {
  seed: number | string
  entities: [name: string, schema: any, count: any][]
}

const seed = fc.oneof(fc.integer(), fc.string({ minLength: 1 }))
const id = { incrementalId: 1 }
const sum = (list: number[] | undefined) => (list ?? []).reduce((a, b) => a + b, 0)
const key = (entity: string, options?: object) => ({ hasOne: entity, get: 'id', ...options })

/** A field in one of these forms. */
const one = (...forms: unknown[]) => fc.constantFrom(...forms)
/** The same, or no field. */
const maybe = (...forms: unknown[]) => fc.option(one(...forms), { nil: undefined, freq: 3 })

const shuffled = <T>(items: T[]) => fc.shuffledSubarray(items, { minLength: items.length })

/**
 * A schema of these fields, now and then in another order, so that some read ahead. Code stays after
 * what it reads, by `readers`: where fields wait, the release gave it undefined for some later ones.
 */
const schema = (
  fields: Record<string, fc.Arbitrary<unknown>>,
  readers: Record<string, string[]> = {},
) =>
  fc
    .tuple(
      fc.record(fields),
      fc.oneof({ weight: 3, arbitrary: one(Object.keys(fields)) }, shuffled(Object.keys(fields))),
    )
    .map(([forms, order]: any) => {
      for (const [reader, read] of Object.entries(readers)) {
        const last = Math.max(...read.map((name) => order.indexOf(name)))
        if (last > order.indexOf(reader))
          order = order.toSpliced(last + 1, 0, reader).toSpliced(order.indexOf(reader), 1)
      }
      return [forms, order]
    })
    .map(([forms, order]: any) =>
      Object.fromEntries(order.flatMap((name) => (forms[name] ? [[name, forms[name]]] : []))),
    )

const org = schema(
  {
    id: one(id),
    name: one({ faker: 'company.name' }, { chance: 'word' }, { randexp: '[A-Z]{3}-\\d\\d' }),
    plan: one({ values: ['free', 'pro'], weights: [3, 1] }, { cycle: ['free', 'pro'] }),
    ownerId: maybe(key('user'), key('user', { unique: true }), key('user', { nullable: 0.3 })),
    ownerLabel: maybe({ eval: '"owner " + object.ownerId' }, ({ object }) => [object.ownerId]),
    userIds: maybe({ children: 'user', by: 'orgId', get: 'id' }),
    seats: maybe(({ object }) => object.userIds?.length, { eval: 'object.userIds?.length' }),
    motto: maybe(({ faker, random }) => faker.lorem.word() + random(), { template: '{{name}}!' }),
  },
  { ownerLabel: ['ownerId'], seats: ['userIds'] },
)

const user = schema(
  {
    id: one(id, { incrementalId: 100 }),
    orgId: one(key('org'), key('org', { distribution: { zipf: 1.1 } })),
    name: one(
      { faker: 'person.firstName' },
      { faker: 'name.findName' },
      ({ index }) => `u${index}`,
    ),
    role: one({ cycle: ['admin', 'member', 'member'] }),
    secret: maybe({ int: { max: 99 }, virtual: true }, { uuid: true, virtual: true }),
    email: maybe(
      { template: '{{name}}@example.com' },
      { faker: 'internet.email({ firstName: object.name })' },
      { faker: 'internet.email', unique: true },
      ({ object }) => `${object.name}.${object.secret}@example.com`,
      {
        function(this: any) {
          return `${this.object.role}${this.chance.integer({ min: 1, max: 99 })}@example.com`
        },
      },
    ),
    'object.role === "admin",badge': maybe(
      { int: { max: 9 } },
      { colour: { faker: 'color.human' } },
    ),
    address: maybe(
      { city: { faker: 'location.city', pool: 2 }, label: { self: 'name' } },
      {
        zip: { int: { max: 999 } },
        line: ({ object }) => `at ${object.address.zip}`,
        optional: 0.3,
      },
    ),
    bossId: maybe(key('user'), key('user', { where: { orgId: { self: 'orgId' } }, nullable: 0.1 })),
    friendIds: maybe({ hasMany: 'user', get: 'id', min: 0, max: 3, unique: true }),
    joined: maybe({ date: true }, { date: { from: '2020-01-01', format: 'iso' } }),
    totals: maybe({ children: 'order', by: 'userId', get: 'cents' }),
    spent: maybe(({ object }) => sum(object.totals), { eval: '(object.totals ?? []).length' }),
    seen: maybe(({ db }) => db.user.length, { eval: 'refDate.getTime() + index' }),
  },
  {
    email: ['name', 'secret', 'role'],
    'object.role === "admin",badge': ['role'],
    spent: ['totals'],
  },
)

const product = schema({
  id: one(id, { uuid: true }),
  price: one({ int: { min: 1, max: 900 } }, { float: { min: 1, max: 9, precision: 2 } }),
  sku: maybe({ int: { max: 30 }, unique: true }, { randexp: '[a-z]{2}', unique: true }),
  tags: maybe(
    [{ values: ['a', 'b', 'c'], length: 3, unique: true }],
    ['x', 'y', 'z'],
    [{ function: (index, length, soFar) => [index, length, soFar.length], length: 3 }],
    [{ int: { max: 5 }, length: 4, fixedLength: true, concat: '[1, 1]', strictConcat: true }],
    [{ n: { cycle: [1, 2] }, of: { self: 'price' }, length: ({ index }) => index % 3 }],
  ),
  maker: maybe({ hasOne: 'org', get: 'name' }, { hasOne: 'org', get: 'plan.length', eval: true }),
  first: maybe({ db: 'org[0].name' }, { eval: 'db.org?.length' }, ({ db }) => db.org?.length),
})

const order = schema(
  {
    id: one(id),
    orgId: one({ hasOne: 'user', get: 'orgId' }),
    userId: one(
      key('user'),
      key('user', { where: { orgId: { self: 'orgId' } } }),
      key('user', { where: { role: ['admin', 'owner'] } }),
      key('user', { where: (row) => row.role === 'member' }),
      key('user', { where: (row, { index }) => row.id % 2 === index % 2 }),
    ),
    cents: one({ int: { min: 1, max: 5000 } }, ({ random }) => Math.floor(random() * 100)),
    gift: maybe({ hasOne: 'product' }, { hasOne: 'product', virtual: true }),
    giftPrice: maybe(({ object }) => object.gift?.price, { eval: 'object.gift?.id' }),
    extras: maybe({ hasMany: 'product', max: 2 }, { hasMany: 'product', get: 'id', amount: 2 }),
    amounts: maybe(
      { children: 'line', by: 'orderId', get: 'amount' },
      { children: 'line', by: 'orderId', get: 'amount', virtual: true },
    ),
    total: maybe(({ object }) => sum(object.amounts), {
      function(this: any) {
        return sum(this.object.amounts) + this.random()
      },
    }),
    lines: maybe({ children: 'line', by: 'orderId' }),
    payer: maybe({ oneOf: [key('user'), { static: 'guest' }, { card: { int: { max: 99 } } }] }),
  },
  { giftPrice: ['gift'], total: ['amounts'] },
)

const line = schema({
  orderId: one({ parent: 'id' }),
  productId: one(key('product')),
  quantity: one({ int: { min: 1, max: 4 } }),
  amount: one(
    { eval: 'object.quantity * 5' },
    ({ object, parent }) => (object.quantity ?? 1) * parent.cents,
  ),
  buyerId: maybe({ parent: 'userId' }),
})

const entity = (name: string, fields: fc.Arbitrary<unknown>, ...counts: unknown[]) =>
  fc.tuple(fc.constant(name), fields, one(...counts))

/** A shop whose tables refer to each other in many ways, registered in any order. */
export const shops = fc.record({
  seed,
  entities: fc
    .tuple(
      entity('org', org, 2, 3, { min: 1, max: 3 }),
      entity('user', user, 6, { min: 4, max: 9 }, { count: 5, after: ['product'] }),
      entity('product', product, 4, { count: 6, after: ['org'] }),
      entity('order', order, 7, { min: 1, max: 9 }, { count: 3, unique: [['userId', 'cents']] }),
      entity(
        'line',
        line,
        { per: 'order' },
        { per: 'order', max: 3 },
        { per: 'order', min: 1, max: 3, unique: [['orderId', 'productId']] },
      ),
      entity('profile', one({ userId: key('user'), n: { bool: 0.5 } }), { uniqueField: 'userId' }),
      entity('size', one({ values: ['S', 'M', 'L'] }), 2, { uniqueField: '.' }),
    )
    .chain((entities) => fc.oneof(fc.constant(entities), shuffled(entities))),
}) as fc.Arbitrary<Model>

/** One table of nested fields, with every descriptor and option. */
export const wideTables = fc.record({
  seed,
  entities: fc.tuple(
    entity('row', randomFields.map(schemaOf), 1, 12, { min: 1, max: 25 }),
    entity('user', one({ id: { incrementalId: 0 }, even: { cycle: [true, false] } }), 60),
  ),
}) as fc.Arbitrary<Model>

export function builderOf({ full }: Build, { seed, entities }: Model) {
  const mock = full.mocker({ seed })
  for (const [name, fields, count] of entities) mock.schema(name, fields, count)
  return mock
}
