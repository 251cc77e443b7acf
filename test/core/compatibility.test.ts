import { faker } from '@faker-js/faker/locale/en'
import casual from 'casual'
import Chance from 'chance'
import * as peerModule from 'mocker-data-generator'
import { mocker } from 'mockweave'
import RandExp from 'randexp'
import { expect, test } from 'vitest'

const peer: any = peerModule.mocker
const id = { incrementalId: 1 }

/** Runs one program through both packages. Each gets its own schemas, since the peer changes them. */
const both = (program: (mock: any) => any) =>
  [mocker(), peer()].map((mock) => program(mock).buildSync())

const exact = {
  'ids, paths and expressions': (mock) =>
    mock
      .schema(
        'user',
        {
          id: { incrementalId: '5' },
          zero: { incrementalId: true },
          info: { name: { static: 'x' }, same: { self: 'info.name' } },
        },
        3,
      )
      .schema(
        'row',
        {
          a: { db: 'user.1.id' },
          b: { db: 'user[2].id', eval: true },
          c: { self: 'a + 1', eval: true },
          d: { eval: 'db.user.length + object.a' },
        },
        2,
      ),
  'conditions and virtual fields': (mock) =>
    mock.schema(
      'row',
      {
        id,
        v: { static: 2, virtual: true },
        'object.id==object.v,hit': { static: true },
        deep: { v: { static: 1, virtual: true }, kept: { self: 'deep.v' } },
      },
      3,
    ),
  'functions, in rows and arrays': (mock) =>
    mock.schema(
      'row',
      {
        id,
        twice: {
          function(this: any) {
            return this.object.id * 2 + this.db.row.length
          },
        },
        list: [
          {
            function: (i, length, soFar) => i + length + soFar.length,
            length: 3,
            fixedLength: true,
          },
        ],
        sized: [
          {
            static: 0,
            length(this: any) {
              return this.object.id + this.DB.row.length
            },
          },
        ],
        joined: [
          { static: 0, length: 4, fixedLength: true, concat: '[object.id, 1]', concatStrict: true },
        ],
      },
      3,
    ),
  'uniqueField, preloaded rows and one name twice': (mock) =>
    mock
      .seed('a', [{ id: 1 }])
      .schema('a', { id, n: { values: ['x', 'y'] } }, { uniqueField: 'n' })
      .schema('b', { n: { eval: 'db.a.length' } }, 1)
      .schema('a', { id, n: ['p', 'q'] }, { uniqueField: 'n' }),
  'functions with default arguments, and helpers that add fields': (mock) => {
    const add = (context) => (context.object.x = 1)
    const schema = {
      a: { function: (n = 3) => n },
      b: {
        function() {
          return add(this)
        },
      },
      c: { self: 'x' },
      d: { db: 'settings.a.b' },
    }
    return mock.seed('settings', { a: { b: 2 } }).schema('row', schema, 1)
  },
  'a table of scalars and a custom run': (mock) =>
    mock
      .addGenerator('twice', 2, (n, input) => input.repeat(n))
      .schema('a', { twice: 'ab', ignored: 1 }, 2),
  "a user's own seeded libraries": (mock) => {
    faker.seed(3)
    casual.seed(3)
    const schema = {
      name: { faker: 'person.firstName()' },
      n: { faker: 'number.int({"max": 99})' },
      guid: { chance: 'guid' },
      suffix: { chance: 'street_suffixes()[1]["name"]' },
      city: { casual: 'integer()' },
      direct: {
        function(this: any) {
          return this.generators.faker.library.lorem.word()
        },
      },
    }
    return mock
      .addGenerator('faker', faker)
      .addGenerator('chance', new Chance(3))
      .addGenerator('casual', casual)
      .schema('row', schema, 5)
  },
}

test.each(Object.keys(exact))('the same bytes as mocker-data-generator: %s', (name) => {
  const [ours, theirs] = both(exact[name])
  expect(JSON.stringify(ours)).toBe(JSON.stringify(theirs))
})

test.each(
  [
    { values: ['a', 'b', 'c'] },
    ['a', 'b'],
    [{ values: [1, 2], length: 2 }],
    [{ static: 0, length: 2, concat: '[9]' }],
    { hasOne: 'user' },
    { hasOne: 'user', get: 'id' },
    { hasMany: 'user', get: 'id' },
    { hasMany: 'user', get: 'id', min: 0, max: 1 },
    { hasMany: 'user', amount: 3 },
    { randexp: /a[bc]?/ },
  ].map((field) => [field]),
)('the same set of values as mocker-data-generator: %j', (field) => {
  const [ours, theirs] = both((mock) =>
    mock
      .addGenerator('randexp', RandExp, (Generator, input) => new Generator(input).gen())
      .schema('user', { id }, 2)
      .schema('row', { field, beside: { static: 1 } }, 600),
  ).map((db) => new Set(db.row.map((row) => JSON.stringify(row))))
  expect(ours).toEqual(theirs)
})
