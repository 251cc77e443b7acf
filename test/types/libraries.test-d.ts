import { faker } from '@faker-js/faker/locale/en'
import casual from 'casual'
import Chance from 'chance'
import { mocker } from 'mockweave'
import RandExp from 'randexp'
import { expectTypeOf, test } from 'vitest'

const base = mocker()
  .addGenerator('faker', faker)
  .addGenerator('chance', new Chance())
  .addGenerator('casual', casual)
  .addGenerator('randexp', RandExp)

test('a path has the type that the library declares', () => {
  const db = base
    .schema('row', {
      bare: { faker: 'person.firstName' },
      called: { faker: 'date.past()', nullable: true },
      json: { faker: 'number.int({ max: 9 })' },
      brackets: { faker: 'number.int(Math.max(1, Math.abs(2)))' },
      structured: { faker: 'number.int', args: [{ max: 9 }] },
      member: { faker: 'finance.currency().code' },
      chained: { faker: 'date.past({ years: 2 }).toISOString()' },
      indexed: { chance: 'months({ raw: true })[0]["name"]' },
      chance: { chance: 'integer' },
      property: { casual: 'city' },
      method: { casual: 'integer(1, 9)' },
      pattern: { randexp: /a+/ },
      expression: { eval: 'faker.lorem.word()' },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    bare: string
    called: Date | null
    json: number
    brackets: number
    structured: number
    member: string
    chained: string
    indexed: string
    chance: number
    property: string
    method: number
    pattern: string
    expression: string
  }>()
})

test('an overload is chosen where the arguments are known, and is loose otherwise', () => {
  const db = base
    .schema('row', {
      none: { faker: 'color.rgb()' },
      birthday: { chance: 'birthday' },
      structured: { faker: 'color.rgb', args: [{ format: 'decimal' }] },
      agreed: { faker: 'date.birthdate({ mode: "age", min: 18, max: 65 })' },
      text: { faker: 'color.rgb({ format: "hex" })' },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    none: string
    birthday: Date
    structured: number[]
    agreed: Date
    text: any
  }>()
})

test('generic methods and unknown paths are loose', () => {
  const db = base
    .schema('row', {
      one: { faker: 'helpers.arrayElement(db.user).id' },
      several: { chance: 'pickset(db.cats, 2)' },
      constrained: { faker: 'helpers.enumValue(object.kinds)' },
      old: { faker: 'name.findName' },
      unregistered: { other: 'path' },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    one: any
    several: any[]
    constrained: any
    old: any
    unregistered: any
  }>()
})

test('a custom generator has the return type of its run', () => {
  const db = base
    .addGenerator('randexp', RandExp, (Library, input) => new Library(input).gen().length)
    .addGenerator('twice', 2, async (times, input: { of: number }, { index }) => [
      times * input.of + index,
    ])
    .addGenerator('uuid', null, () => 1n)
    .schema('row', { size: { randexp: /a+/ }, pair: { twice: { of: 2 } }, id: { uuid: true } })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{ size: number; pair: number[]; id: bigint }>()
})

test('the context holds each library in three places', () => {
  const db = base
    .schema('row', {
      bare: ({ faker }) => faker.date.past(),
      all: {
        function() {
          const { faker } = this.generators
          return [this.faker.number.int(), faker.number.int(), faker.library.number.int()]
        },
      },
      faker: { faker: 'lorem.word' },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{ bare: Date; all: number[]; faker: string }>()
})
