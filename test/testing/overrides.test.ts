import { describe, expect, it, vi } from 'vitest'
import { failureOf, pluck } from '../support'
import { factoryOf, looseFactories, shop } from './shop'

const user = (config?: object) => looseFactories(shop(), { user: config }).user

describe('an override', () => {
  it('is seen by derived fields, and moves no other value', () => {
    const plain = user().build()
    expect(user().build({ name: 'Ann' })).toEqual({
      ...plain,
      name: 'Ann',
      handle: '@Ann',
      label: `Ann of ${plain.address.city}`,
    })
  })

  it('replaces the generator, which is not called', () => {
    const generator = vi.fn()
    expect(factoryOf({ a: generator }).build({ a: 1 })).toEqual({ a: 1 })
    expect(generator).not.toHaveBeenCalled()
  })

  it('merges into a nested schema, also by dotted path', () => {
    const { zip } = user().build().address
    for (const given of [{ address: { city: 'Oslo' } }, { 'address.city': 'Oslo' }]) {
      expect(user().build(given)).toMatchObject({
        address: { city: 'Oslo', zip },
        label: expect.stringMatching(/of Oslo$/),
      })
    }
  })

  it.each([[[]], [undefined], [null], [new Date(0)], [new URL('https://example.com')]])(
    'of %o is exactly that value',
    (value) => {
      const row = user().build({ tags: value, address: value, joined: value })
      for (const key of ['tags', 'address', 'joined']) {
        expect(Object.hasOwn(row, key)).toBe(true)
        expect(row[key]).toBe(value)
      }
    },
  )

  it('replaces a value that is not a nested schema, unless it is a path into it', () => {
    const shared = { a: 1, b: 2 }
    const row = factoryOf({
      meta: { values: [shared] },
      items: [{ n: { static: 1 }, length: 2, fixedLength: true }],
    })
    expect(row.build({ meta: { a: 5 } }).meta).toEqual({ a: 5 })
    expect(row.build({ 'meta.a': 5, 'items.1.n': () => 7 })).toEqual({
      meta: { a: 5, b: 2 },
      items: [{ n: 1 }, { n: 7 }],
    })
    expect(shared).toEqual({ a: 1, b: 2 })
    expect(failureOf(() => row.build({ 'items.2.n': 1 })).message).toContain('an array of 2')
    expect(failureOf(() => row.build({ 'items.0.m': 1 })).code).toBe('UNKNOWN_FIELD')
  })

  it('reaches into a choice, whose virtual fields still go', () => {
    const row = factoryOf({ oneOf: [{ a: { static: 1 }, v: { static: 2, virtual: true } }] })
    expect(row.build({ a: 3 })).toEqual({ a: 3 })
  })

  it('beats a condition and the chance of a gap', () => {
    const row = factoryOf({
      'false,a': { static: 1 },
      b: { c: { static: 1 }, d: { static: 2 }, nullable: 1 },
      e: { bool: true, optional: 1 },
    })
    expect(row.build({ a: 5, 'b.c': 6, e: 7 })).toEqual({ a: 5, b: { c: 6, d: 2 }, e: 7 })
  })

  it('may be a function of the context, which may read a later field', () => {
    const row = user().build({ name: ({ object, index }: any) => `${object.role}${index}` })
    expect(Object.keys(row)).toEqual(Object.keys(user().build()))
    expect(row).toMatchObject({ name: `${row.role}0`, handle: `@${row.role}0` })
  })

  it('may read a later function, while the fields that derive from it wait', () => {
    const row = factoryOf({ a: { static: 0 }, b: ({ object }: any) => object.a + 1, c: () => 10 })
    expect(row.build({ a: ({ object }: any) => object.c })).toEqual({ a: 10, b: 11, c: 10 })
    expect(failureOf(() => row.build({ a: ({ object }: any) => object.b })).code).toBe('CYCLE')
  })

  it('may be async, or a promise', async () => {
    const row = await user().buildAsync({ name: async () => 'Ann', role: Promise.resolve('x') })
    expect(row).toMatchObject({ handle: '@Ann', role: 'x' })
  })

  it('differs for each item of a list, by array or by function', () => {
    expect(
      pluck(
        user()
          .with({ name: 'c' })
          .buildList(3, [{ name: 'a' }, { name: 'b' }]),
        'name',
      ),
    ).toEqual(['a', 'b', 'c'])
    expect(
      pluck(
        user().buildList(2, (i: number) => ({ name: `n${i}` })),
        'handle',
      ),
    ).toEqual(['@n0', '@n1'])
  })

  it('that several rows get is copied for each', () => {
    const tags = [{ a: 1 }]
    const rows = [...user().buildList(2, { tags }), ...user().with({ tags }).buildList(2)]
    expect(new Set([tags[0], ...rows.map((row) => row.tags[0])]).size).toBe(5)
    expect(rows[3].tags).toEqual(tags)
  })

  it('of an unknown field is refused with a suggestion', () => {
    expect(failureOf(() => user().build({ nmae: 1 })).message).toBe(
      'user: there is no field "nmae". Did you mean "name"?',
    )
    expect(failureOf(() => user().with({ 'address.ctiy': 1 })).message).toBe(
      'user.address: there is no field "ctiy". Did you mean "city"?',
    )
    expect(failureOf(() => user().build({ 'id.x': 1 })).code).toBe('UNKNOWN_FIELD')
  })

  it('is refused when it is a descriptor or a factory, unless the field holds such data', () => {
    const f = looseFactories(shop())
    const refusal = (given: object) => failureOf(() => f.user.build(given)).message
    expect(refusal({ name: { faker: 'person.lastName' } })).toMatch(
      /^user.name: .*not a descriptor/,
    )
    expect(refusal({ role: { values: ['x'] } })).toContain('not a descriptor')
    expect(refusal({ address: { zip: { int: { max: 9 } } } })).toContain('not a descriptor')
    expect(refusal({ address: f.post })).toContain('not a factory')
    const data = { values: [1] }
    expect(factoryOf({ chart: { static: {} } }).build({ chart: data })).toEqual({ chart: data })
    expect(f.user.build({ name: () => data }).name).toBe(data)
  })

  it('may look like a descriptor in a field that copies an object from another row', () => {
    const mock = shop().schema('site', { look: { hasOne: 'user', get: 'address' } })
    const { site, post } = looseFactories(mock)
    expect(site.build({ look: { template: 'dark' } })).toEqual({ look: { template: 'dark' } })
    expect(() => post.build({ authorId: { values: [1] } })).toThrow('not a descriptor')
  })

  it('cannot change a prototype', () => {
    const row = factoryOf({ meta: () => ({}) })
    for (const given of [JSON.parse('{ "__proto__": { "x": 1 } }'), { 'meta.__proto__.x': 1 }]) {
      expect(failureOf(() => row.build(given)).code).toBe('UNKNOWN_FIELD')
    }
    row.build({ 'meta.constructor.prototype.x': 1 })
    const [{ meta }] = row.buildList(1, { meta: JSON.parse('{ "__proto__": { "x": 1 } }') })
    expect([({} as any).x, meta.x]).toEqual([undefined, undefined])
  })
})

describe('a trait', () => {
  const traits = {
    admin: { role: 'admin', address: { city: 'Oslo' } },
    guest: { role: 'guest', 'address.zip': 1 },
    homeless: { address: null },
    named: (name = 'Ann') => ({ name }),
  }

  it('combines with others, the later one winning, and gives way to overrides', () => {
    expect(user({ traits }).use('admin', 'guest').build()).toMatchObject({
      role: 'guest',
      address: { city: 'Oslo', zip: 1 },
    })
    expect(user({ traits }).with({ role: 'x' }).use('admin').build().role).toBe('x')
    expect(user({ traits }).with({ role: 'x' }).build({ role: 'y' }).role).toBe('y')
    expect(user({ traits }).use('admin', 'homeless').build().address).toBeNull()
    expect(user({ traits }).use('homeless', 'guest').build().address).toEqual({
      city: expect.any(String),
      zip: 1,
    })
  })

  it('takes parameters', () => {
    expect(user({ traits }).use('named').build().handle).toBe('@Ann')
    expect(user({ traits }).use(['named', 'Bo'], 'admin').build().handle).toBe('@Bo')
  })

  it('makes separate children for each row of a list', () => {
    const f = looseFactories(shop(), {
      user: {
        traits: {
          byField: {
            tags: ({ object, factories }: any) =>
              factories.post.buildList(2, { authorId: object.id }),
          },
          byTrait: () => ({ tags: f.post.buildList(2, { authorId: 0 }) }),
        },
      },
    })
    const users = f.user.use('byField').buildList(5)
    expect(users.map((row: any) => pluck(row.tags, 'authorId'))).toEqual(
      [1, 2, 3, 4, 5].map((id) => [id, id]),
    )
    const posts = [...users, ...f.user.use('byTrait').buildList(5)].flatMap((row) => row.tags)
    expect(new Set(pluck(posts, 'id')).size).toBe(20)
  })

  it('that is unknown is refused with a suggestion', () => {
    expect(failureOf(() => user({ traits }).use('admn'))).toMatchObject({
      code: 'UNKNOWN_TRAIT',
      message: 'user: there is no trait "admn". Did you mean "admin"?',
    })
    expect(failureOf(() => user({ traits }).use('constructor')).code).toBe('UNKNOWN_TRAIT')
    expect(failureOf(() => user({ traits }).use(['admin', 'guest'])).message).toContain(
      'no parameters',
    )
  })
})

describe('a required field', () => {
  const config = {
    required: ['name', 'address.city'],
    traits: { local: { 'address.city': 'Oslo' } },
  }

  it('must come from an override or a trait, unless it is omitted', () => {
    expect(failureOf(() => user(config).build())).toMatchObject({
      code: 'FIELD_REQUIRED',
      path: 'name',
    })
    expect(failureOf(() => user(config).build({ name: 'A', 'address.zip': 1 })).path).toBe(
      'address.city',
    )
    expect(user(config).use('local').build({ name: 'A' }).label).toBe('A of Oslo')
    expect(user(config).pick('id').build()).toEqual({ id: 1 })
  })

  it('stops a relation from making the row', () => {
    const f = looseFactories(shop(), { user: config })
    expect(failureOf(() => f.post.build()).message).toContain('give it to the "post" that needs it')
  })
})

it('is not changed by later changes to the object that with() was given', () => {
  const given = { address: { city: 'Oslo' }, tags: ['a'] }
  const user = looseFactories(shop()).user.with(given)
  given.address.city = 'Lima'
  given.tags.push('b')
  expect(user.build()).toMatchObject({ address: { city: 'Oslo' }, tags: ['a'] })
})
