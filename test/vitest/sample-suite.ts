// Run by adapters.test.ts in a Vitest of its own. Some of these tests fail on purpose.
import { appendFileSync } from 'node:fs'
import { mocker } from 'mockweave'
import { factories, fixtures } from 'mockweave/testing'
import { dbFixture, factoriesFixture, resourceFixtures, rowFixture } from 'mockweave/vitest'
import { test as base, describe } from 'vitest'

const log = (key: string, value: unknown) =>
  appendFileSync(process.env.SAMPLE_LOG!, `${JSON.stringify([key, value])}\n`)
const pause = () => new Promise((resolve) => setTimeout(resolve, 2))

const mock = mocker()
  .seed('country', [{ code: 'NO' }])
  .schema('user', { id: { incrementalId: 1 }, token: { uuid: true } }, 2)
  .schema('post', { authorId: { hasOne: 'user', get: 'id' } })

const saving = (key: string, stuck = '') => {
  const config = (name: string) => ({
    create: () => log(key, `+${name}`),
    destroy: () => (name === stuck ? Promise.reject(new Error('stuck')) : log(key, `-${name}`)),
  })
  return factories(mock, { user: config('user'), post: config('post') })
}

const resources = fixtures().add('server', {
  setup: () => (log('server', 'up'), { port: 80 }),
  teardown: () => log('server', 'down'),
})

describe.concurrent('data', () => {
  const test = base.extend({
    f: factoriesFixture(factories(mock)),
    db: dbFixture(mock),
    copy: dbFixture({ tag: [{ n: 0 }] }),
  })
  for (const [name, key] of [
    ['one', 'one'],
    ['two', 'two'],
    ['two', 'namesake'],
  ]) {
    test(name, async ({ f, db, copy }) => {
      const first = f.user.build()
      const changed = [(db.country[0].code += '!'), ++copy.tag[0].n]
      await pause()
      log(key, { users: [first, f.user.build()], table: db.user, changed })
    })
  }
  test('fails', ({ f }) => {
    log('fails', f.user.build().token)
    throw new Error('on purpose')
  })
})

describe('rows', () => {
  const f = saving('rows')
  const test = base
    .extend({ f: factoriesFixture(f), user: rowFixture(f.user) })
    .extend({
      other: async ({ user }, use) => (await use(user.id), log('rows', 'other ends')),
    })
    .extend({
      post: rowFixture(({ other }: { other: number }) => f.post.with({ authorId: other })),
      broken: rowFixture(
        saving('broken').post.extend({ late: () => Promise.reject(new Error('no')) }),
      ),
      kept: rowFixture(saving('kept').user, { keep: true }),
    })
  test('chained', async ({ f, post }) =>
    log('chained', [post.authorId, (await f.user.create()).id]))
  test('broken', ({ broken }) => log('broken', broken))
  test('kept', ({ kept }) => log('kept', kept.id))
})

describe('after a name', () => {
  const f = saving('named')
  const test = base
    .extend('user', rowFixture(f.user))
    .extend(
      'post',
      rowFixture(({ user }: { user: { id: number } }) => f.post.with({ authorId: user.id })),
    )
    .extend(
      'broken',
      rowFixture(saving('half').post.extend({ late: () => Promise.reject(new Error('no')) })),
    )
  test('named', ({ post }) => log('named', post.authorId))
  test('half', ({ broken }) => log('half', broken))
})

describe('resources', () => {
  const client = resources.add('client', {
    needs: ['server'],
    setup: ({ server }) => server.port + 1,
  })
  const test = base.extend(resourceFixtures(client)).extend({
    f: factoriesFixture(({ client }: { client: number }) => saving(`port ${client}`, 'post')),
  })
  test('stuck', ({ f }) => f.post.create())
})

const perFile = base.extend(
  resourceFixtures(
    fixtures().add('list', () => [] as number[]),
    { scope: 'file' },
  ),
)
perFile.for([1, 2])('shared %i', (n, { list }) => log('shared', list.push(n)))
