import { faker } from '@faker-js/faker/locale/de'
import type { Mocker as CoreMocker } from 'mockweave'
import mocker, { Mocker } from 'mockweave/full'
import { expectTypeOf, it } from 'vitest'

it('infers modern paths and leaves old names and chance loose', () => {
  const mock = mocker().schema(
    'user',
    {
      name: { faker: 'person.fullName' },
      joined: { faker: 'date.past(2)' },
      born: { faker: 'date.birthdate' },
      score: { faker: 'number.float()' },
      code: { randexp: /a+/ },
      old: { faker: 'name.findName' },
      login: { faker: 'internet.userName' },
      age: { chance: 'age' },
    },
    1,
  )
  expectTypeOf(mock.buildSync().user[0]).toEqualTypeOf<{
    name: string
    joined: Date
    born: Date
    score: number
    code: string
    old: any
    login: any
    age: any
  }>()
})

it('compiles old calls in functions', () => {
  mocker().schema('user', {
    all: {
      function() {
        expectTypeOf(this.faker.date.between('2020', '2021')).toEqualTypeOf<Date>()
        expectTypeOf(this.faker.internet.email('a', 'b')).toEqualTypeOf<string>()
        expectTypeOf(this.faker.helpers.arrayElement([true, false])).toEqualTypeOf<boolean>()
        expectTypeOf(this.faker.random.arrayElement([1])).toBeAny()
        expectTypeOf(this.faker.datatype.number(9)).toBeAny()
        expectTypeOf(this.chance.guid()).toBeAny()
        expectTypeOf(new this.randexp(/a/).gen()).toEqualTypeOf<string>()
      },
    },
  })
})

it('is a Mocker of either entry, whatever is chained', () => {
  const mock = new Mocker().addGenerator('faker', faker).schema('user', { faker: 'word.noun' }, 1)
  expectTypeOf(mock).toExtend<Mocker>()
  expectTypeOf(mock).toExtend<CoreMocker>()
  expectTypeOf(mock.buildSync().user).toEqualTypeOf<string[]>()
})
