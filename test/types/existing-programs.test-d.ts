import { faker } from '@faker-js/faker/locale/en'
import mocker, { Mocker, type Context, type InferDb } from 'mockweave'
import { assertType, expectTypeOf, test } from 'vitest'
import type { Model } from '../../src/core/types/builder'

interface Data {
  user: { id: number }[]
}

test('unchained calls give loose tables', async () => {
  const mock = new Mocker()
  mock.addGenerator('faker', faker)
  mock.schema('user', { name: ({ faker }) => faker.person.firstName() }, 2)

  expectTypeOf(mock.buildSync().user).toEqualTypeOf<any[]>()
  expectTypeOf<InferDb<typeof mock>['user']>().toEqualTypeOf<any[]>()
  assertType<Data>(await mock.build())
  await mock.build().then((data: Data) => data.user)
  mock.build((error, data: Data) => data.user)
  mock.DB = {}
  for await (const batch of mock.stream()) expectTypeOf(batch.rows).toEqualTypeOf<any[]>()
})

test('partly chained calls keep what is known', () => {
  const mock = mocker().schema('user', { id: { incrementalId: 1 } }, 2)
  for (const name of ['a', 'b']) mock.schema(name, { user: { hasOne: 'user' } }, 2)
  const db = mock.schema(String('c'), { id: { uuid: true } }).buildSync()

  expectTypeOf(db.user).toEqualTypeOf<{ id: number }[]>()
  expectTypeOf(db.a).toEqualTypeOf<any[]>()
  expectTypeOf(db[String('b')]).toEqualTypeOf<any[]>()
})

test('schemas in plain variables compile, with what their types still say', () => {
  const user = {
    id: { incrementalId: 1 },
    name: { faker: 'person.firstName()' },
    role: { values: ['admin', 'member'] },
    secret: { static: 1, virtual: true },
    'object.role === "admin",quota': { int: { max: 9 }, nullable: 0.5 },
    group: { hasOne: 'group', get: 'id' },
    born: { date: { format: 'iso' } },
    tags: [{ uuid: true, length: 3, fixedLength: false }],
    label: {
      function(this: Context) {
        return `${this.object.name}`
      },
    },
  }
  const count = { uniqueField: 'role' }
  const db = mocker().addGenerator('faker', faker).schema('user', user, count).buildSync()

  expectTypeOf(db.user[0]).toEqualTypeOf<{
    id: number
    name: any
    role: string
    secret?: number
    quota?: number | null
    group: any
    born: any
    tags: string[]
    label: string
  }>()
})

test('schemas of which nothing is known give loose rows', () => {
  const db = mocker()
    .schema('any', JSON.parse('{}'), JSON.parse('1'))
    .schema('object', {} as object, {} as object)
    .schema('record', {} as Record<string, unknown>, undefined)
    .schema('partly', { id: { uuid: true }, rest: JSON.parse('{}') })
    .buildSync()

  expectTypeOf(db.any).toEqualTypeOf<any[]>()
  expectTypeOf(db.object).toEqualTypeOf<any[]>()
  expectTypeOf(db.record).toEqualTypeOf<any[]>()
  expectTypeOf(db.partly).toEqualTypeOf<{ id: string; rest: any }[]>()
})

test('fields that name an unseen generator are loose, whatever they are called', () => {
  const db = mocker()
    .schema('row', {
      date: { faker: 'date.past' },
      values: [{ faker: 'lorem.word', length: 2 }],
      static: { faker: 'lorem.word' },
      id: { uuid: true },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{ date: any; values: any[]; static: any; id: string }>()
})

test('this is the context', () => {
  const db = mocker()
    .schema('user', {
      name: {
        function: function () {
          this.object.seen = true
          return this.faker.random.arrayElement(this.db.later).name + this.generators.chance.word()
        },
      },
    })
    .buildSync()

  expectTypeOf(db.user[0].name).toBeAny()
})

test('functions have their context at any depth, and under any name', () => {
  const db = mocker()
    .schema('row', {
      at: ({ index }) => index,
      call: ({ index }) => index,
      values: ({ index }) => index,
      a: { b: { name: ({ index }) => index, filter: ({ index }) => index } },
      c: [{ d: { e: [{ function: (index) => index, length: 1 }] }, length: 1 }],
      f: { oneOf: [({ index }) => index, { g: { h: ({ index }) => index } }] },
      i: { record: { key: ({ index }) => index, value: ({ index }) => index, length: 1 } },
      date: {
        length: {
          function() {
            return this.index
          },
        },
      },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    at: number
    call: number
    values: number
    a: { b: { name: number; filter: number } }
    c: { d: { e: number[] } }[]
    f: number | { g: { h: number } }
    i: { [key: string]: number }
    date: { length: number }
  }>()
})

test('build takes a callback and returns its result', () => {
  const mock = mocker().schema('user', { id: { incrementalId: 1 } }, 2)
  const done = mock.build((error, db) => {
    expectTypeOf(error).toEqualTypeOf<Error | null>()
    expectTypeOf(db.user).toEqualTypeOf<{ id: number }[]>()
  })

  assertType<Promise<unknown>>(done)
  expectTypeOf(mock.build((_, db) => db.user.length)).toEqualTypeOf<number | Promise<number>>()
  expectTypeOf(mock.build(async (_, db) => db.user.length)).toEqualTypeOf<Promise<number>>()
})

test('any builder is a Mocker and a Model', () => {
  let mock = mocker()
    .addGenerator('faker', faker)
    .schema('user', { id: { incrementalId: 1 } })
  mock = mock.addGenerator('other', {}).schema('post', { id: { uuid: true } })
  class Shop extends Mocker {
    open = true
  }

  assertType<Mocker[]>([mock, new Shop(), new Shop().seed('a', [1])])
  assertType<Model>(mock)
  // @ts-expect-error it has no users
  assertType<typeof mock>(mocker().addGenerator('faker', faker))
})

test('static fields can be assigned to, inline or from a variable', () => {
  const held = { on: { static: true }, friends: { static: [] }, left: { static: null } }
  const db = mocker()
    .schema('held', held)
    .schema('inline', { on: { static: true }, state: { static: 'new' }, tags: { static: ['a'] } })
    .buildSync()

  db.inline[0].state = 'old'
  db.inline[0].on = false
  db.inline[0].tags.push('b')
  expectTypeOf(db.held[0]).toEqualTypeOf<{ on: boolean; friends: any[]; left: any }>()
})
