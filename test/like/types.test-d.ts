import { expectTypeOf, it } from 'vitest'
import { mocker, type SchemaOf } from '../../src/full'

it('infers the value of each path', () => {
  const { user } = mocker()
    .schema(
      'user',
      {
        name: { like: 'person.fullName', maxLength: 40 },
        sex: { like: 'person.sex' },
        born: { like: 'person.birthDate', nullable: 0.1 },
        billing: { lat: { like: 'address.latitude', of: 'billing' } },
        tags: [{ like: 'text.tag', length: 3 }],
        price: ({ like }) => like.product.price({ of: 'gift' }),
      },
      1,
    )
    .buildSync()
  expectTypeOf(user[0]).toEqualTypeOf<{
    name: string
    sex: 'female' | 'male'
    born: Date | null
    billing: { lat: number }
    tags: string[]
    price: number
  }>()
})

it('leaves fields and data that are called like as they were', () => {
  const { row } = mocker()
    .schema(
      'row',
      {
        filter: { static: { like: 'person.email' } },
        votes: { like: { int: { max: 9 } } },
        picks: { like: ['a', 'b'] },
      },
      1,
    )
    .buildSync()
  expectTypeOf(row[0].filter.like).toExtend<string>()
  expectTypeOf(row[0].filter).not.toHaveProperty('static')
  expectTypeOf(row[0].votes).toEqualTypeOf<{ like: number }>()
  expectTypeOf(row[0].picks.like).toExtend<string[]>()
  expectTypeOf(row[0].picks.like).not.toBeAny()
})

it("gives way to the user's own generator", () => {
  const { row } = mocker()
    .addGenerator('like', null, (_, input: string) => input.length)
    .schema('row', { size: { like: 'person.email' } }, 1)
    .buildSync()
  expectTypeOf(row[0].size).toEqualTypeOf<number>()
})

it('is checked against a declared row', () => {
  type Fields = SchemaOf<{ name: string; age: number }, ReturnType<typeof mocker>>
  void ({
    name: { like: 'person.fullName', maxLength: 9 },
    age: { like: 'person.age' },
  } satisfies Fields)
  // @ts-expect-error A name is not a number.
  void ({ name: { like: 'person.fullName' }, age: { like: 'person.firstName' } } satisfies Fields)
})
