import fc from 'fast-check'
import { test } from 'vitest'
import { expectSameForAll, type Build } from './builds'
import { builderOf, shops, wideTables } from './random-models'

const id = { incrementalId: 1 }

const blog = ({ full }: Build, seed: number) =>
  full
    .mocker({ seed })
    .schema(
      'user',
      {
        id,
        name: { faker: 'person.firstName' },
        shout: { bool: 0.5, virtual: true },
        handle: ({ object }) => (object.shout ? `${object.name}!` : object.name),
        email: { template: '{{name}}@example.com' },
        role: { values: ['admin', 'member', 'guest'] },
        seat: { int: { max: 9999 }, unique: true },
        address: { city: { faker: 'location.city' }, zip: { int: { min: 1000, max: 9999 } } },
        items: [{ qty: { int: { max: 9 } }, length: 2, fixedLength: true }],
        postIds: { children: 'post', by: 'authorId', get: 'id' },
      },
      3,
    )
    .schema('tag', { id, label: { chance: 'word' } }, 3)
    .schema(
      'post',
      {
        id,
        authorId: { hasOne: 'user', get: 'id' },
        editor: { hasOne: 'user', where: { role: 'admin' }, nullable: 0.3 },
        byline: ({ object }) => `edited by ${object.editor?.name}`,
        tagIds: { hasMany: 'tag', get: 'id', min: 0, max: 2 },
      },
      2,
    )
    .schema(
      'comment',
      { id, postId: { parent: 'id' }, by: { parent: 'authorId' } },
      { per: 'post' },
    )

/** Hooks that stand for a database with its own keys, and write down all that they are asked. */
function configOf(log: unknown[]) {
  let nextId = 500
  const saved = (entity: string) => ({
    create: async (row) => (log.push(['create', entity, row]), { ...row, id: nextId++ }),
    destroy: (row) => void log.push(['destroy', entity, row.id]),
  })
  const traits = {
    admin: { role: 'admin' },
    from: (city = 'Oslo') => ({ address: { city } }),
    marked: { afterBuild: (user, { object }) => ({ ...user, loud: object.shout }) },
    writer: {
      afterCreate: (user, { factories }) => factories.post.createList(2, { authorId: user.id }),
    },
  }
  return { user: { ...saved('user'), traits }, post: saved('post'), comment: saved('comment') }
}

const overrides = {
  user: [
    { name: 'Ann' },
    { shout: true },
    { address: { city: 'Lima' } },
    { 'address.zip': 1 },
    { 'items.0.qty': 77 },
    { items: [] },
    { email: null },
    { name: ({ object }) => `the ${object.role}` },
    { handle: ({ index, faker }) => faker.lorem.word() + index },
  ],
  post: [
    { authorId: 42 },
    { editor: null },
    { editor: { name: 'Bo' } },
    { tagIds: [7, 8] },
    { authorId: ({ factories }) => factories.user.use('admin').build().id },
  ],
  comment: [{ id: 9 }],
}

const derivations = {
  user: [
    (user) => user.use('admin'),
    (user) => user.use(['from', 'Rome'], 'marked'),
    (user) => user.use('writer'),
    (user) => user.with({ role: 'guest' }),
    (user) => user.omit('seat'),
    (user) => user.extend({ age: { int: { max: 99 } }, twice: { eval: 'object.age * 2' } }),
  ],
  post: [(post) => post.with({ byline: 'none' }), (post) => post.extend({ key: { uuid: true } })],
  comment: [(comment) => comment.extend({ stars: { int: { max: 5 } } })],
}

const method = fc.constantFrom<any>(
  (factory, given) => factory.build(given),
  (factory, given) => factory.buildList(2, given),
  (factory, given) => factory.buildList(2, (index) => (index ? given : {})),
  (factory, given) => factory.buildAsync(given),
  (factory, given) => factory.attributes(given),
  (factory, given) => factory.pick('id').build(given),
  (factory, given) => factory.create(given),
  (factory, given) => factory.createList(2, given),
)

const call = fc.constantFrom('user', 'user', 'post', 'post', 'comment').chain((entity) =>
  fc.record({
    entity: fc.constant(entity),
    derive: fc.subarray<any>(derivations[entity], { maxLength: 1 }),
    given: fc.subarray<object>(overrides[entity], { maxLength: 1 + +(entity !== 'comment') }),
    method,
    after: fc.constantFrom(undefined, undefined, undefined, '$reset', '$cleanup'),
  }),
)

test('calls with overrides, traits, relations and hooks give and save what they did', () =>
  expectSameForAll(
    fc.tuple(fc.integer(), fc.boolean(), fc.array(call, { minLength: 1, maxLength: 5 })),
    300,
    async (build, [seed, built, calls]) => {
      const mock = blog(build, seed)
      if (built) mock.buildSync()
      const log: unknown[] = []
      const f = build.testing.factories(mock, configOf(log))
      for (const { entity, derive, given, method, after } of calls) {
        const factory = derive.reduce((factory, step) => step(factory), f[entity])
        log.push(await method(factory, Object.assign({}, ...given)))
        if (after) await f[after]()
      }
      await f.$cleanup()
      return log
    },
  ))

test('the factory of a table of random fields gives the rows that it did', () =>
  expectSameForAll(wideTables, 100, (build, model) => {
    const mock = builderOf(build, model)
    return build.testing.factories(mock).row.buildList(3)
  }))

test('the factories of a random shop give the rows that they did', () =>
  expectSameForAll(
    fc.tuple(shops, fc.constantFrom('org', 'user', 'product', 'order', 'line', 'profile')),
    150,
    (build, [model, entity]) =>
      build.testing.factories(builderOf(build, model))[entity].buildList(2),
  ))
