import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { integer, numeric, pgTable } from 'drizzle-orm/pg-core'
import * as v from 'valibot'
import { expectTypeOf, it } from 'vitest'
import { z } from 'zod'
import { fromSchema, mocker } from '../../src/full'
import { factories } from '../../src/testing'

const User = z.object({
  id: z.uuid(),
  age: z.int(),
  role: z.enum(['admin', 'member']).default('member'),
  size: z.string().transform((text) => text.length),
  address: z.object({ city: z.string(), zip: z.string() }),
})
type User = z.output<typeof User>

it("gives rows the validator's output type, in builds, relations and factories", () => {
  const mock = mocker()
    .schema('user', fromSchema(User), 1)
    .schema('tag', fromSchema(toStandardJsonSchema(v.object({ at: v.date() }))), 1)
    .schema('post', { age: { hasOne: 'user', get: 'age' } }, 1)
  const db = mock.buildSync()
  expectTypeOf(db.user).toEqualTypeOf<User[]>()
  expectTypeOf(db.tag[0]).toEqualTypeOf<{ at: Date }>()
  expectTypeOf(db.post[0].age).toEqualTypeOf<number>()
  expectTypeOf(factories(mock).user.build({ age: 3 }).role).toEqualTypeOf<'admin' | 'member'>()
})

it('adds the types of added fields', () => {
  const schema = fromSchema(User, {
    age: { unique: true },
    stars: { int: { max: 5 } },
    label: ({ object }) => object.id.toUpperCase(),
    secret: { uuid: true, virtual: true },
  })
  const [user] = mocker().schema('user', schema, 1).buildSync().user
  expectTypeOf(user.stars).toEqualTypeOf<number>()
  expectTypeOf(user.label).toEqualTypeOf<string>()
  expectTypeOf(user.age).toEqualTypeOf<number>()
  expectTypeOf(user).not.toHaveProperty('secret')
})

it('infers added relations from the other tables', () => {
  const Post = z.object({ id: z.int() })
  const db = mocker()
    .schema('user', fromSchema(User, { postIds: { children: 'post', by: 'by', get: 'id' } }), 1)
    .schema(
      'post',
      fromSchema(Post, { by: { hasOne: 'user', get: 'id' }, n: { int: { max: 1 } } }),
      1,
    )
    .buildSync()
  expectTypeOf(db.post[0]).toEqualTypeOf<{ id: number; by: string; n: number }>()
  expectTypeOf(db.user[0].postIds).toEqualTypeOf<number[]>()
})

it("gives the rows of a Drizzle table that table's type", () => {
  const items = pgTable('items', { id: integer().primaryKey(), price: numeric() })
  const db = mocker()
    .schema('items', fromSchema(items, { price: { static: '1.50' } }), 1)
    .buildSync()
  expectTypeOf(db.items[0]).toEqualTypeOf<{ id: number; price: string | null }>()
})

it('checks the second argument', () => {
  fromSchema(User, {
    id: { hasOne: 'account', get: 'id' },
    age: ({ index }) => index,
    role: { values: ['admin'] },
    size: { like: 'text.tag' },
    address: { city: { static: 'Oslo' } },
  })
  // @ts-expect-error Not a number.
  fromSchema(User, { age: { like: 'person.email' } })
  // @ts-expect-error Not a role.
  fromSchema(User, { role: { static: 'owner' } })
  // @ts-expect-error Not a number.
  fromSchema(User, { age: () => 'old' })
  // @ts-expect-error It may not be null.
  fromSchema(User, { age: { nullable: 0.5 } })
  // @ts-expect-error Not text.
  fromSchema(User, { address: { city: { int: { max: 9 } } } })
  // @ts-expect-error A plain value is not a field.
  fromSchema(User, { age: 3 })
})

it('leaves the rows of a plain JSON Schema loose', () => {
  const schema = fromSchema({ type: 'object' }, { id: ({ index }) => index })
  expectTypeOf(mocker().schema('row', schema, 1).buildSync().row[0]).toBeAny()
})
