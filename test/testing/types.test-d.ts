import { faker } from '@faker-js/faker/locale/en'
import { mocker, type Mocker, type SchemaOf } from 'mockweave'
import { collection, connection, factories, fixtures, type Factories } from 'mockweave/testing'
import { describe, expectTypeOf, it } from 'vitest'

const mock = mocker()
  .addGenerator('faker', faker)
  .schema('user', {
    id: { incrementalId: 1 },
    name: { faker: 'person.firstName()' },
    role: { values: ['admin', 'member'] },
    active: { static: true },
    posts: { static: 0, virtual: true },
    address: { city: { faker: 'location.city()' }, zip: { int: { max: 9 } } },
    tags: [{ uuid: true, length: 2 }],
  })
  .schema('post', { id: { incrementalId: 1 }, author: { hasOne: 'user' } })

class Post {
  constructor(public id: number) {}
  publish() {}
}

const f = factories(mock, {
  user: {
    traits: {
      admin: { role: 'admin', name: ({ faker, object }) => faker.lorem.word() + object.id },
      named: (name: string) => ({ name, role: 'member', tags: ['a'] }),
      prolific: (count: number = 3) => ({
        afterCreate: (user, { factories }) => factories.post.createList(count, { author: user }),
      }),
    },
    required: ['address.city'],
    create: async (row) => ({ ...row, savedAt: new Date() }),
    destroy: (row) => expectTypeOf(row.id).toEqualTypeOf<number>(),
  },
  post: { construct: ({ id }) => new Post(id), create: (post: Post) => post.publish() },
})

describe('factories', () => {
  it('give rows, instances and saved rows their types', async () => {
    expectTypeOf(f.user.build().role).toEqualTypeOf<'admin' | 'member'>()
    expectTypeOf(f.user.build()).not.toHaveProperty('posts')
    expectTypeOf((await f.user.createList(2))[0].savedAt).toEqualTypeOf<Date>()
    expectTypeOf(f.post.buildList(2)).toEqualTypeOf<Post[]>()
    expectTypeOf(await f.post.create()).toEqualTypeOf<Post>()
    expectTypeOf(f.post.attributes().author.name).toEqualTypeOf<string>()
  })

  it('check overrides', () => {
    f.user.build({
      posts: 2,
      active: false,
      address: { zip: 1 },
      'address.city': 'Oslo',
      'tags.0': 'a',
      name: undefined,
    })
    f.user.buildList(2, (index) => ({ id: index, name: ({ object }) => `${object.posts}` }))
    f.user.buildList(2, [{ role: 'admin' }, undefined])
    f.post.build({ author: { name: 'Ann' }, 'author.address.zip': 1 })
    // @ts-expect-error An unknown field.
    f.user.build({ nmae: 'Ann' })
    // @ts-expect-error An unknown nested field.
    f.user.with({ address: { ctiy: 'Oslo' } })
    // @ts-expect-error An unknown path.
    f.user.build({ 'address.ctiy': 'Oslo' })
    // @ts-expect-error Not one of its values.
    f.user.build({ role: 'owner' })
    // @ts-expect-error A function that gives the wrong type.
    f.user.build({ id: () => 'x' })
  })

  it('let a static field take any value of its kind, but not a declared one', () => {
    const kind: SchemaOf<{ is: 'user' }> = { is: { static: 'user' } }
    const { post, declared } = factories(
      mocker()
        .schema('post', { state: { static: 'draft' }, tags: { static: ['a'] } })
        .schema('declared', kind),
      { post: { afterBuild: (row) => void (row.state = 'seen') } },
    )
    expectTypeOf(post.build({ state: 'live', tags: ['b'] }).state).toEqualTypeOf<string>()
    collection(post.buildList(1)).override({ state: 'live' })
    // @ts-expect-error Not what the interface declares.
    declared.build({ is: 'admin' })
  })

  it('take the saved row out of a list', async () => {
    const { post } = factories(mock, { post: { create: async ({ id }) => [{ key: id }] } })
    expectTypeOf(await post.create()).toEqualTypeOf<{ key: number }>()
  })

  it('check traits and their parameters', () => {
    f.user.use('admin', ['named', 'Ann'], 'prolific', ['prolific', 2])
    // @ts-expect-error An unknown trait.
    f.user.use('admn')
    // @ts-expect-error It needs its parameter.
    f.user.use('named')
    // @ts-expect-error A parameter of the wrong type.
    f.user.use(['named', 1])
  })

  it('check the configuration', () => {
    // @ts-expect-error An unknown entity.
    factories(mock, { user: {}, psot: {} })
    // @ts-expect-error An unknown option.
    factories(mock, { user: { required: [], destory() {} } })
    // @ts-expect-error An unknown field in a trait.
    factories(mock, { user: { traits: { a: { id: 1, rol: 'admin' } } } })
    // @ts-expect-error The same from a function.
    factories(mock, { user: { traits: { a: (id: number) => ({ id, rol: 'admin' }) } } })
  })

  it('follow pick, omit and extend', () => {
    expectTypeOf(f.user.pick('id', 'name').omit('name').build()).toEqualTypeOf<{ id: number }>()
    const staff = f.user
      .pick('id')
      .extend(
        { floor: { int: { max: 9 } }, code: ({ faker }) => faker.string.uuid() },
        { traits: { upstairs: { floor: 2 } } },
      )
    expectTypeOf(staff.use('admin', 'upstairs').build({ floor: 1 })).toEqualTypeOf<{
      id: number
      floor: number
      code: string
    }>()
    f.user
      .extend({ floor: { bool: true } })
      .use('admin')
      .build({ floor: true })
  })

  it('are loose for a builder whose type knows no entities', async () => {
    const anything = factories(mock as Mocker, { thing: { traits: { a: { x: 1 } } } })
    expectTypeOf(anything.thing.use('a').build({ y: ({ index }) => index })).toBeAny()
    await using plain: Factories<typeof mock> = factories(mock)
    plain.$reset()
  })
})

describe('fixtures, collections and connections', () => {
  it('infer their values', async () => {
    const resources = fixtures()
      .add('port', async () => 80)
      .add('url', {
        needs: ['port'],
        setup: async ({ port }) => `:${port.toFixed()}`,
        teardown: (url) => expectTypeOf(url).toEqualTypeOf<string>(),
      })
    await using env = await resources.setup('url')
    expectTypeOf(env.url).toEqualTypeOf<string>()
    // @ts-expect-error An unknown fixture.
    resources.add('a', { needs: ['prot'], setup() {} })

    const users = collection()
      .generate(2, f.user)
      .override({ 'address.zip': (row) => row.id })
    expectTypeOf(users.omit('name').all()[0]).not.toHaveProperty('name')
    // @ts-expect-error An unknown field.
    users.override({ nmae: 'Ann' })
    expectTypeOf(connection(users.all()).edges[0].node.id).toEqualTypeOf<number>()
  })
})
