import { faker } from '@faker-js/faker/locale/en'
import { mocker, type SchemaOf } from 'mockweave'
import { assertType, expectTypeOf, test } from 'vitest'

interface User {
  id: number
  name: string
  role: 'admin' | 'member'
  born: Date | null
  quota?: number
  address: { city: string }
  tags: string[]
  orders: { total: number }[]
}

const base = mocker().addGenerator('faker', faker)

const user: SchemaOf<User> = {
  id: { incrementalId: 1 },
  name: { faker: 'person.firstName()', unique: true },
  role: { values: ['admin', 'member'], weights: [1, 9] },
  born: { date: { to: '2000-01-01' }, nullable: 0.1 },
  'object.role === "admin",quota': { int: { max: 9 } },
  address: { city: ({ object }) => object.name },
  tags: [{ uuid: true, length: { max: 3 } }],
  orders: [{ total: { float: { max: 9 } }, length: ({ object }) => object.id }],
  secret: { uuid: true, virtual: true },
  codes: [{ function: (index) => index, length: 2, virtual: true }],
}

test('rows have the declared type, through relations too', () => {
  const db = base
    .schema('user', user, 3)
    .schema('post', { role: { hasOne: 'user', get: 'role' }, draft: user }, 3)
    .buildSync()

  expectTypeOf(db.user).toEqualTypeOf<User[]>()
  expectTypeOf(db.post).toEqualTypeOf<{ role: 'admin' | 'member'; draft: User }[]>()
})

test('functions see the row as the declared type', () => {
  assertType<SchemaOf<User>>({
    ...user,
    id: ({ object }) => expectTypeOf(object).toEqualTypeOf<User>() && 1,
    name: {
      async function() {
        expectTypeOf(this.object).toEqualTypeOf<User>()
        return this.object.role
      },
    },
  })
})

test('what cannot give the declared type is refused', () => {
  assertType<SchemaOf<User>[]>([
    // @ts-expect-error fields are missing
    { id: { incrementalId: 1 } },
    // @ts-expect-error not a number
    { ...user, id: { uuid: true } },
    // @ts-expect-error not a number
    { ...user, id: () => 'one' },
    // @ts-expect-error not a string
    { ...user, name: { function: () => 1 } },
    // @ts-expect-error not a role
    { ...user, role: { values: ['guest'] } },
    // @ts-expect-error never null
    { ...user, name: { uuid: true, nullable: 0.5 } },
    // @ts-expect-error never left out
    { ...user, name: { uuid: true, optional: true } },
    // @ts-expect-error never removed
    { ...user, name: { uuid: true, virtual: true } },
    // @ts-expect-error text, not a Date
    { ...user, born: { date: { format: 'iso' } } },
    // @ts-expect-error wrong in a nested object
    { ...user, address: { city: { int: { max: 9 } } } },
    // @ts-expect-error wrong in an array
    { ...user, tags: [{ bool: true, length: 2 }] },
    // @ts-expect-error not an array
    { ...user, tags: { uuid: true } },
    // @ts-expect-error wrong under a condition
    { ...user, 'object.id > 1,quota': { uuid: true } },
    // @ts-expect-error neither declared nor virtual
    { ...user, extra: { uuid: true } },
  ])
})

test('a schema can be spread into one for a wider type', () => {
  const named: SchemaOf<{ name: string }> = { name: { uuid: true } }
  const aged: SchemaOf<{ name: string; age: number }> = { ...named, age: { int: { max: 9 } } }

  expectTypeOf(mocker().schema('a', aged).buildSync().a[0].age).toEqualTypeOf<number>()
})

test('with a builder, library paths are checked', () => {
  type Event = SchemaOf<{ at: Date }, typeof base>
  assertType<Event[]>([
    { at: { faker: 'date.past' } },
    { at: { faker: 'date.past({ years: 2 })' } },
    { at: { faker: 'helpers.arrayElement(db.day)' } },
    { at: { faker: 'date.betweens({ from: 0, to: 9 })[0]' } },
    { at: ({ faker }) => faker.date.past() },
  ])
  assertType<Event[]>([
    // @ts-expect-error a string
    { at: { faker: 'person.firstName()' } },
    // @ts-expect-error no such generator
    { at: { fakr: 'date.past' } },
  ])
})

test('declared virtual fields can be read, and are not in the rows', () => {
  const schema: SchemaOf<{ initial: string }, typeof base, { name: string }> = {
    name: { faker: 'person.firstName', virtual: true },
    initial: ({ object }) => object.name[0],
  }

  expectTypeOf(base.schema('a', schema).buildSync().a).toEqualTypeOf<{ initial: string }[]>()
})

test('scalars, records, JSON and recursive types can be declared', () => {
  type Json = string | number | Json[] | { [key: string]: Json }
  interface Node {
    up: Node | null
    below: Node[]
    scores: Record<string, number>
    data: Json
    rest: unknown
  }
  const tag: SchemaOf<'a' | 'b'> = { values: ['a', 'b'] }
  const node: SchemaOf<Node> = {
    up: { hasOne: 'node' },
    below: { children: 'node', by: 'up' },
    scores: { record: { key: { uuid: true }, value: { int: { max: 9 } }, length: 2 } },
    data: { static: { a: [1] } },
    rest: ({ index }) => index,
  }
  const db = mocker().schema('tag', tag).schema('node', node).buildSync()

  expectTypeOf(db.tag).toEqualTypeOf<('a' | 'b')[]>()
  expectTypeOf(db.node).toEqualTypeOf<Node[]>()
})

test('satisfies keeps a schema in a variable inferable', () => {
  const schema = {
    at: { faker: 'date.past()' },
    role: { values: ['a', 'b'] },
    position: ({ index }) => index,
    secret: { uuid: true, virtual: true },
  } as const satisfies SchemaOf

  expectTypeOf(base.schema('a', schema).buildSync().a).toEqualTypeOf<
    { at: Date; role: 'a' | 'b'; position: number }[]
  >()
})
