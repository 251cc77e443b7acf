import { faker } from '@faker-js/faker/locale/en'
import { mocker } from 'mockweave/full'
import { describe, expect, it, vi } from 'vitest'
import { distinct, failureOf, loose, pluck, rowsOf } from '../support'
import { factoryOf, looseFactories, pause, rejectionOf, shop } from './shop'

describe('a factory and a build', () => {
  it('give the same rows for the same seed, however the calls are cut', () => {
    const f = looseFactories(shop())
    const rows = [f.user.build(), ...f.user.buildList(3), f.user.attributes()]
    expect(JSON.stringify(rows)).toBe(JSON.stringify(shop(5).buildSync().user))
  })

  it('agree when the methods are taken off the factory', async () => {
    const { build, buildList, buildAsync, omit } = looseFactories(shop()).user
    const rows = [build(), ...buildList(2), await buildAsync(), omit().build()]
    expect(rows).toEqual(shop(5).buildSync().user)
  })

  it.each<[string, any, any?]>([
    ['unique and pools', { a: { int: { max: 30 }, unique: true }, b: { uuid: true, pool: 2 } }],
    ['gaps', { a: { b: { uuid: true }, nullable: 0.5 }, c: { bool: true, optional: 0.5 } }],
    [
      'conditions',
      { a: { bool: true }, 'object.a,b': { uuid: true }, '!object.a,b': { static: 1 } },
    ],
    ['reading ahead', { a: { template: '{{b.c}}!' }, b: { c: { uuid: true, virtual: true } } }],
    [
      'a composite key',
      { a: { int: { max: 4 } }, b: { int: { max: 4 } } },
      { unique: [['a', 'b']] },
    ],
    ['a table of scalars', { int: { max: 99 } }],
    [
      'choices',
      { oneOf: [{ a: { uuid: true }, v: { uuid: true, virtual: true } }, { bool: true }] },
    ],
    [
      'a virtual field read between two draws',
      {
        v: {
          function(this: any) {
            return this.random()
          },
          virtual: true,
        },
        a: ({ object, random }: any) => [random(), object.v, random()],
      },
    ],
    [
      'virtual fields read without naming them',
      {
        a: [{ v: { uuid: true, virtual: true }, n: { bool: true }, length: 3 }],
        b: (c: any) => JSON.stringify(c.object),
      },
    ],
    [
      'a copy of an object with a virtual field',
      { a: { v: { uuid: true, virtual: true }, n: { bool: true } }, b: { self: 'a' } },
    ],
  ])('agree on %s', (_, schema, count = {}) => {
    const built = factoryOf(schema, {}, count).buildList(20)
    expect(JSON.stringify(built)).toBe(JSON.stringify(rowsOf(schema, { ...count, count: 20 })))
  })

  it('agree on a builder from mockweave/full', () => {
    const schema = {
      name: { faker: 'name.findName' },
      age: { chance: 'age' },
      code: { randexp: /\d{4}/ },
    }
    const mock = mocker({ seed: 1 }).schema('user', schema, 3)
    expect(looseFactories(mock).user.buildList(3)).toEqual(mock.buildSync().user)
  })

  it('leave the builder alone, and count on from its preloaded rows', () => {
    const mock = shop().seed('user', [{ id: 1 }, { id: 2 }])
    expect(looseFactories(mock).user.build().id).toBe(3)
    expect(mock.DB).toEqual({ user: [{ id: 1 }, { id: 2 }] })
  })
})

describe('sequences and uniqueness', () => {
  it('hold across calls and derived factories, until $reset', () => {
    const schema = {
      id: { incrementalId: 1 },
      n: { int: { max: 5 }, unique: true },
      x: { bool: true },
    }
    const f = looseFactories(loose({ seed: 1 }).schema('row', schema), {
      row: { traits: { on: { x: true } } },
    })
    const all = [
      f.row,
      f.row.use('on'),
      f.row.with({ x: false }),
      f.row.omit('x'),
      f.row.pick('id', 'n'),
      f.row.extend({ y: { uuid: true } }),
    ]
    const rows = all.map((factory) => factory.build())
    expect(pluck(rows, 'id')).toEqual([1, 2, 3, 4, 5, 6])
    expect(distinct(pluck(rows, 'n'))).toBe(6)
    expect(failureOf(() => f.row.build()).code).toBe('NOT_ENOUGH_VALUES')
    f.$reset()
    expect(all.map((factory) => factory.build())).toEqual(rows)
  })

  it('never generate a value that an override has used', () => {
    const row = factoryOf({
      id: { incrementalId: 1, unique: true },
      a: { n: { int: { max: 3 }, unique: true } },
    })
    row.build({ id: 2, 'a.n': 0 })
    row.build({ id: 3, a: () => ({ n: 1 }) })
    const rest = row.buildList(2)
    expect(pluck(rest, 'id')).toEqual([4, 5])
    expect(rest.map(({ a }: any) => a.n).sort()).toEqual([2, 3])
  })

  it('keep a composite key unique round given columns, but let a test repeat a whole key', () => {
    const row = factoryOf(
      { a: { int: { max: 1 } }, b: { int: { max: 1 } } },
      {},
      { unique: [['a', 'b']] },
    )
    expect(row.buildList(2, { a: 0, b: 0 })).toEqual([
      { a: 0, b: 0 },
      { a: 0, b: 0 },
    ])
    expect(row.build({ a: 0 })).toEqual({ a: 0, b: 1 })
    expect(pluck(row.buildList(2), 'a')).toEqual([1, 1])
  })

  it('run out with a cure that fits a factory', () => {
    const factory = factoryOf({ on: { bool: 0.5, unique: true } })
    expect(failureOf(() => factory.buildList(3)).message).toContain('override it, or call $reset()')
  })

  it('go through the values of a uniqueField', () => {
    const row = factoryOf({ name: { values: ['a', 'b', 'c'] } }, {}, { uniqueField: 'name' })
    expect(pluck(row.buildList(3, [{ name: 'b' }]), 'name')).toEqual(['b', 'a', 'c'])
    expect(failureOf(() => row.build()).code).toBe('NOT_ENOUGH_VALUES')
  })

  it('count array items against maxRows for each row, not for the suite', () => {
    const mock = loose({ maxRows: 10 }).schema('row', {
      a: [{ bool: true, length: 8, fixedLength: true }],
    })
    const { row } = looseFactories(mock)
    expect(row.buildList(5)).toHaveLength(5)
    expect(failureOf(() => row.buildList(11)).code).toBe('LIMIT')
  })
})

describe('pick, omit and virtual fields', () => {
  const costly = () => {
    const slow = vi.fn(() => 'slow')
    const hidden = vi.fn(() => 'hidden')
    const row = factoryOf({
      reveal: { static: false, virtual: true },
      secret: { function: hidden, virtual: true },
      slow,
      items: [{ v: { function: hidden, virtual: true }, n: { static: 1 }, length: 1 }],
      shown: ({ object }: any) => (object.reveal ? object.secret + object.secret : 'none'),
      echo: { self: 'slow' },
    })
    return { row, slow, hidden }
  }

  it('do not compute what nothing reads', () => {
    const { row, slow, hidden } = costly()
    expect(row.omit('slow', 'echo').build()).toEqual({ items: [{ n: 1 }], shown: 'none' })
    expect(row.pick('shown').build()).toEqual({ shown: 'none' })
    expect([slow.mock.calls.length, hidden.mock.calls.length]).toEqual([0, 0])
  })

  it('compute once what something reads, and take a virtual field as a parameter', () => {
    const { row, hidden } = costly()
    expect(row.pick('shown', 'echo').build({ reveal: true })).toEqual({
      shown: 'hiddenhidden',
      echo: 'slow',
    })
    expect(hidden).toHaveBeenCalledOnce()
  })

  it('refuse an unknown field', () => {
    expect(failureOf(() => costly().row.omit('slwo')).message).toContain('Did you mean "slow"?')
    expect(failureOf(() => costly().row.pick('x')).code).toBe('UNKNOWN_FIELD')
  })
})

describe('extend', () => {
  it('adds and replaces fields, inherits traits, and leaves its base alone', () => {
    const { user } = looseFactories(shop(), { user: { traits: { admin: { role: 'admin' } } } })
    const staff = user.extend(
      { name: { static: 'Ann' }, badge: { template: '{{role}}-{{id}}' }, floor: { static: 1 } },
      { traits: { upstairs: { floor: 2 } } },
    )
    expect(staff.use('admin', 'upstairs').build()).toMatchObject({
      handle: '@Ann',
      badge: 'admin-1',
      floor: 2,
    })
    expect(user.build()).not.toHaveProperty('badge')
    expect(failureOf(() => user.use('upstairs')).code).toBe('UNKNOWN_TRAIT')
  })

  it('shows its fields after pick, and checks them at once', () => {
    const { user } = looseFactories(shop())
    expect(
      user
        .pick('id')
        .extend({ role: { static: 'x' } })
        .build(),
    ).toEqual({ id: 1, role: 'x' })
    expect(failureOf(() => user.extend({ a: { hasOne: 'psot' } })).code).toBe('UNKNOWN_TABLE')
    expect(failureOf(() => user.extend({ a: 1 })).message).toContain('{ static: 1 }')
  })
})

describe('async fields', () => {
  const schema = {
    id: { incrementalId: 1 },
    v: { function: async () => 'late', virtual: true },
    items: [
      {
        wait: ({ index }: any) => pause(5 - index).then(() => index),
        n: { uuid: true },
        length: 2,
      },
    ],
    code: ({ object, faker }: any) => `${object.id} ${object.v} ${faker.string.alpha(5)}`,
  }
  const mock = () => loose({ seed: 1 }).addGenerator('faker', faker).schema('row', schema, 5)

  it('give the rows of build(), also when rows are under way at once', async () => {
    const { row } = looseFactories(mock())
    const rows = await Promise.all(Array.from({ length: 5 }, () => row.buildAsync()))
    expect(rows).toEqual((await mock().build()).row)
  })

  it('are refused by build(), which points at buildAsync()', () => {
    const error = failureOf(() => looseFactories(mock()).row.build())
    expect(error).toMatchObject({ code: 'ASYNC_FIELD', path: 'items[].wait' })
    expect(error.message).toContain('buildAsync()')
  })

  it('are refused when virtual and read by a function that does not name them', async () => {
    const read = (row: any) => row.secret
    const row = factoryOf({
      secret: { function: async () => 1, virtual: true },
      a: (c: any) => read(c.object),
    })
    expect((await rejectionOf(row.buildAsync())).message).toContain(
      'Write object.secret in the function',
    )
  })
})

describe('a field that calls a factory', () => {
  it('leaves the rest of its own row as it would have been', () => {
    const inner = ({ factories, random }: any) => (factories.user.buildList(2), `${random()}`)
    const plain = ({ random }: any) => `${random()}`
    const row = (name: unknown) => looseFactories(shop()).user.build({ name })
    expect(row(inner)).toEqual(row(plain))
  })

  it('is stopped when it never ends', () => {
    const row = factoryOf({ next: ({ factories }: any) => factories.row.build() })
    expect(failureOf(() => row.build()).code).toBe('LIMIT')
    expect(row.build({ next: null })).toEqual({ next: null })
  })
})

describe('bad input', () => {
  it.each<[(mock: any) => unknown, string]>([
    [(mock) => looseFactories(mock.DB), 'must be a builder'],
    [(mock) => looseFactories(mock, { usr: {} }), 'Did you mean "user"?'],
    [(mock) => looseFactories(mock, { user: { destory() {} } }), 'Did you mean "destroy"?'],
    [(mock) => looseFactories(mock, { user: { create: 1 } }), 'must be a function'],
    [
      (mock) => looseFactories(mock, { user: { traits: { a: { rol: 1 } } } }),
      'Did you mean "role"?',
    ],
    [(mock) => looseFactories(mock, { user: { required: ['nmae'] } }), 'Did you mean "name"?'],
    [
      (mock) => looseFactories(mock.schema('bad', { a: { hasOne: 'nobody' } })),
      'no schema or rows',
    ],
    [(mock) => looseFactories(mock).user.buildList(-1), 'a whole number'],
    [(mock) => looseFactories(mock).user.buildList(1, [{}, {}]), 'overrides for 2 rows'],
    [(mock) => looseFactories(mock).user.build('admin'), 'an object of fields'],
  ])('is refused with its cure: %#', (work, cure) => {
    expect(failureOf(() => work(shop())).message).toContain(cure)
  })
})
