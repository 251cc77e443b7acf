import { describe, expect, test, vi } from 'vitest'
import { distinct, evenly, failureOf, loose, misfit, pluck } from '../support'

const id = { incrementalId: 1 }
const idOf = (table: string, more = {}) => ({ hasOne: table, get: 'id', ...more })
const withUsers = (count: number) =>
  loose({ seed: 1 }).schema('user', { id, role: { cycle: ['admin', 'member', 'guest'] } }, count)
const picks = (field, users = 6, rows = 200) =>
  pluck(withUsers(users).schema('row', { field }, rows).buildSync().row, 'field')
const sorted = (values) => [...new Set<number>(values)].sort((a, b) => a - b)

test('entities are built after those that they refer to, and come out as registered', () => {
  const db = loose()
    .schema('post', { by: idOf('user'), first: { db: 'tag[0].id' } }, 1)
    .schema('user', { id }, 1)
    .schema('tag', { id }, 1)
    .buildSync()
  expect(JSON.stringify(db)).toBe(
    '{"post":[{"by":1,"first":1}],"user":[{"id":1}],"tag":[{"id":1}]}',
  )
})

test.each([
  ['a key', { org: idOf('org') }],
  ['children', { orgs: { children: 'org', by: 'owner', get: 'id' } }],
])('a function sees a table registered before it that waits for %s', (_, waiting) => {
  const db = loose()
    .schema('user', { id, ...waiting }, 3)
    .schema('stats', { users: ({ db }) => db.user.length }, 1)
    .schema('unpacked', { users: ({ db: { user } }) => user.length }, 1)
    .schema('guarded', { users: ({ db }) => db?.user.length }, 1)
    .schema('org', { id, owner: { static: 1 } }, 2)
    .buildSync()
  expect([db.stats, db.unpacked, db.guarded]).toEqual(Array(3).fill([{ users: 3 }]))
})

describe('a path through an embedded row', () => {
  const read = (fields) =>
    loose()
      .seed('org', [{ name: 'Acme' }])
      .schema(
        'user',
        { age: { static: 30 }, org: { hasOne: 'org' }, pin: { static: 1, virtual: true } },
        1,
      )
      .schema('row', { user: { hasOne: 'user' }, all: { hasMany: 'user' }, ...fields }, 1)
      .buildSync().row[0].value

  test.each([
    [
      { self: 'user.agee' },
      'row.value: self reads "agee", which "user" does not have. Did you mean "age"?',
    ],
    [{ template: '{{all[0].agee}}' }, 'Did you mean "age"?'],
    [{ self: 'user.org.nme' }, '"org" does not have. Did you mean "name"?'],
    [{ self: 'user.pin' }, 'It is virtual'],
    [{ hasOne: 'user', where: { age: { self: 'user.agee' } } }, 'Did you mean "age"?'],
  ])('to no field is refused: %j', (value, message) => {
    expect(failureOf(() => read({ value })).message).toContain(message)
  })

  test.each([
    ['all.length', 1],
    ['all[0].org.name.length', 4],
    ['user.rank', 2],
  ])('may be %s', (self, value) => {
    const promote = ({ object }) => (object.user.rank = 2)
    expect(read({ promote, value: { self } })).toBe(value)
  })
})

test('a relation sees the parts of a table that were registered before it, however it is reordered', () => {
  const db = withUsers(2)
    .schema('post', { tag: idOf('tag') }, { per: 'user' })
    .schema('user', { id }, 2)
    .schema('tag', { id }, 1)
    .buildSync()
  expect([db.user.length, db.post.length]).toEqual([4, 2])
})

test('after orders a table that a function reads', () => {
  const db = loose()
    .schema('stats', { users: ({ db }) => db.user.length }, { count: 1, after: ['user'] })
    .schema('user', { id }, 3)
    .buildSync()
  expect(db.stats).toEqual([{ users: 3 }])
})

describe('hasOne', () => {
  test('gives the row itself, a path of it, or an expression over it', () => {
    const db = withUsers(1)
      .schema(
        'row',
        {
          row: { hasOne: 'user' },
          path: { hasOne: 'user', get: 'role[0]' },
          code: { hasOne: 'user', get: 'role.toUpperCase()', eval: true },
        },
        1,
      )
      .buildSync()
    expect(db.row[0].row).toBe(db.user[0])
    expect(db.row[0]).toMatchObject({ path: 'a', code: 'ADMIN' })
  })

  test('with unique is one-to-one', () => {
    expect(sorted(picks(idOf('user', { unique: true }), 500, 500))).toHaveLength(500)
    const error = failureOf(() => picks(idOf('user', { unique: true }), 500, 501))
    expect(error.message).toMatch(/^row\.field: .*"user".*501.*500/)
  })

  test('with unique tells equal rows apart, and equal values not', () => {
    const twins = loose().schema('twin', { n: { static: 1 } }, 3)
    expect(
      new Set(twins.schema('row', { hasOne: 'twin', unique: true }, 3).buildSync().row).size,
    ).toBe(3)
    expect(
      failureOf(() => picks({ hasOne: 'user', get: 'role', unique: true }, 6, 4)).message,
    ).toMatch(/4.*3/)
  })

  test('on its own table makes a tree', () => {
    const { node } = loose()
      .schema('node', { up: idOf('node'), id }, 300)
      .buildSync()
    expect(node[0].up).toBeNull()
    expect(node.slice(1).filter((row) => !(row.up >= 1 && row.up < row.id))).toEqual([])
  })

  test('on its own table, with unique, makes a chain', () => {
    const { node } = loose()
      .schema('node', { id, up: idOf('node', { unique: true }) }, 4)
      .buildSync()
    expect(pluck(node, 'up')).toEqual([null, 1, 2, 3])
  })

  test('on an empty table is an error, or null if nullable', () => {
    const error = failureOf(() => picks(idOf('user'), 0))
    expect(error).toMatchObject({ code: 'NOT_ENOUGH_ROWS', entity: 'row', path: 'field' })
    expect(error.message).toContain('"user"')
    expect(picks(idOf('user', { nullable: 0.01 }), 0, 2)).toEqual([null, null])
  })

  test('as uniqueField gives each target one row, also over two builds', () => {
    const mock = withUsers(3).schema('profile', { id: idOf('user') }, { uniqueField: 'id' })
    expect(pluck(mock.buildSync().profile, 'id')).toEqual([1, 2, 3])
    expect(pluck(mock.buildSync().profile, 'id')).toEqual([1, 2, 3, 4, 5, 6])
  })
})

describe('hasMany', () => {
  const many = (options) => ({ hasMany: 'user', get: 'id', ...options })

  test.each([
    [{}, [1, 2, 3]],
    [{ amount: 5 }, [5]],
    [{ amount: 0 }, [0]],
    [{ max: 0 }, [0]],
    [{ min: 0, max: 2 }, [0, 1, 2]],
    [{ min: 2 }, [2, 3]],
    [{ max: 9, unique: true }, [1, 2, 3]],
  ])('%j of three rows', (options, lengths) => {
    expect(sorted(pluck(picks(many(options), 3), 'length'))).toEqual(lengths)
  })

  test('unique gives different pairs, evenly spread', () => {
    const pairs = picks(many({ amount: 2, unique: true }), 50, 50_000)
    expect(pairs.filter(([a, b]) => a === b)).toEqual([])
    expect(
      misfit(
        pairs.map(([a, b]) => (a - 1) * 49 + b - (b > a ? 2 : 1)),
        evenly(50 * 49),
      ),
    ).toBeLessThan(4)
  })

  test('unique over ids 12, 1 and 2 gives all three', () => {
    const db = loose()
      .seed('user', [{ id: 12 }, { id: 1 }, { id: 2 }])
      .schema('row', many({ amount: 3, unique: true }), 1)
      .buildSync()
    expect(sorted(db.row[0])).toEqual([1, 2, 12])
  })

  test('unique repeats no value that several rows share, and refuses to take more than there are', () => {
    const roles = picks({ hasMany: 'user', get: 'role', amount: 3, unique: true }, 30, 20)
    expect(roles.map(distinct)).toEqual(Array(20).fill(3))
    expect(failureOf(() => picks(many({ amount: 7, unique: true }))).message).toMatch(
      /7 .*"user".* 6/,
    )
  })

  test('a unique sample can be 50,000 long', () => {
    expect(new Set(picks(many({ amount: 50_000, unique: true }), 50_000, 1)[0]).size).toBe(50_000)
  })
})

describe('where', () => {
  test('matches values, or any in a list', () => {
    expect(sorted(picks(idOf('user', { where: { role: 'admin' } })))).toEqual([1, 4])
    expect(
      sorted(picks({ hasMany: 'user', get: 'id', where: { role: ['admin', 'guest'] } }).flat()),
    ).toEqual([1, 3, 4, 6])
  })

  test('runs a function once for each candidate', () => {
    const where = vi.fn((user) => user.id > 4)
    expect(sorted(picks(idOf('user', { where })))).toEqual([5, 6])
    expect(where).toHaveBeenCalledTimes(6)
  })

  test.each([
    ['a function', (user, { object }) => user.role === object.role],
    ['self', { role: { self: 'role' } }],
  ])('reads the current row through %s', (_, where) => {
    const schema = {
      role: { cycle: ['guest', 'admin'] },
      user: idOf('user', { where, unique: true }),
    }
    const db = withUsers(30).schema('row', schema, 20).buildSync()
    expect(db.row.map((row) => db.user[row.user - 1].role)).toEqual(pluck(db.row, 'role'))
    expect(distinct(pluck(db.row, 'user'))).toBe(20)
  })

  test('that changes refDate has it anew for each row', () => {
    const where = (user, { refDate }) =>
      refDate.setUTCFullYear(refDate.getUTCFullYear() - user.id) > Date.UTC(2021, 6)
    expect(sorted(picks(idOf('user', { where })))).toEqual([1, 2, 3])
  })

  test('with an unknown operator says which forms it has', () => {
    const error = failureOf(() => picks(idOf('user', { where: { id: { above: 1 } } })))
    expect(error.message).toMatch(/"id\.above".*where holds values/)
  })

  test('that nothing matches is an error', () => {
    expect(failureOf(() => picks(idOf('user', { where: { role: 'boss' } }))).message).toMatch(
      /^row\.field: .*0 that match/,
    )
  })
})

describe('per', () => {
  test('gives each parent one row by default, so a profile can share its key', () => {
    const db = withUsers(3)
      .schema(
        'profile',
        { id: { parent: 'id' }, user: { parent: true }, role: ({ parent }) => parent.role },
        { per: 'user' },
      )
      .buildSync()
    expect(db.profile).toEqual(db.user.map((user) => ({ ...user, user })))
  })

  test('gives each parent a number of rows in the range', () => {
    const db = withUsers(100)
      .schema('post', { by: { parent: 'id' } }, { per: 'user', min: 1, max: 3 })
      .buildSync()
    expect(
      sorted(db.user.map((user) => db.post.filter((post) => post.by === user.id).length)),
    ).toEqual([1, 2, 3])
  })

  test('with uniqueField gives each parent every value', () => {
    const db = withUsers(2)
      .schema(
        'row',
        { by: { parent: 'id' }, n: { values: ['a', 'b'] } },
        { per: 'user', uniqueField: 'n' },
      )
      .buildSync()
    expect(db.row.map((row) => row.by + row.n)).toEqual(['1a', '1b', '2a', '2b'])
  })
})

describe('children', () => {
  test('are filled in once they exist, at any depth, for later fields to read', () => {
    const db = loose()
      .schema('comment', { on: { parent: 'id' } }, { per: 'post' })
      .schema(
        'user',
        { posts: { children: 'post', by: 'by' }, total: ({ object }) => object.posts.length, id },
        2,
      )
      .schema(
        'post',
        { id, by: { parent: 'id' }, comments: { children: 'comment', by: 'on', get: 'on' } },
        { per: 'user', count: 2 },
      )
      .buildSync()
    expect(JSON.stringify(db.user[1])).toBe(
      '{"posts":[{"id":3,"by":2,"comments":[3]},{"id":4,"by":2,"comments":[4]}],"total":2,"id":2}',
    )
    expect(db.user[0].posts[0]).toBe(db.post[0])
  })

  test('hold back only the functions that read them, and those that read these', () => {
    const user = {
      id,
      stats: { posts: { children: 'post', by: 'by', get: 'by' } },
      slug: ({ object }) => `/posts/${object.id}`,
      summary: ({ object }) => JSON.stringify(object.stats),
    }
    const post = {
      by: { parent: 'id' },
      url: ({ parent }) => parent.slug,
      about: ({ parent }) => parent.summary,
    }
    const db = loose().schema('user', user, 1).schema('post', post, { per: 'user' }).buildSync()
    expect(db.post).toEqual([{ by: 1, url: '/posts/1', about: '{"posts":[1]}' }])
  })

  const sum = (rows, value) => rows.reduce((total, row) => total + value(row), 0)
  const shop = (user, line = {}) =>
    loose()
      .schema('user', { id, orders: { children: 'order', by: 'user' }, ...user }, 1)
      .schema(
        'order',
        {
          id,
          user: { parent: 'id' },
          rate: { static: 2 },
          lines: { children: 'line', by: 'order' },
          total: ({ object }) => sum(object.lines, (line) => line.total + (line.tax ?? 0)),
        },
        { per: 'user', count: 2 },
      )
      .schema('line', { order: { parent: 'id' }, total: { static: 5 }, ...line }, { per: 'order' })
      .buildSync()

  test.each([
    ['a function', ({ object }) => sum(object.orders, (order) => order.total), 10],
    ['self', { self: 'orders[0].total' }, 5],
    ['a template', { template: '{{orders.0.lines.0.total}}' }, '5'],
    ['where', idOf('order', { where: (order) => order.total * order.id === 10 }), 2],
    ['get', { hasOne: 'order', get: 'total + 1', eval: true }, 6],
  ])('have the fields that wait for their own children when %s reads them', (_, read, value) => {
    expect(shop({ read }).user[0].read).toBe(value)
  })

  test('are there for a path that goes through an embedded row', () => {
    const users = { children: 'user', by: 'org.id', get: 'id' }
    const sizes = (by) => ({ children: 'post', by, get: 'size' })
    const db = loose()
      .schema('org', { id, users, size: { self: 'users.length' }, sizes: sizes('org') }, 1)
      .schema('user', { id, org: { parent: true }, sizes: sizes('user') }, { per: 'org', count: 2 })
      .schema(
        'post',
        { user: { parent: 'id' }, org: { parent: 'org.id' }, size: { parent: 'org.size' } },
        { per: 'user' },
      )
      .buildSync()
    expect(db.org[0].sizes).toEqual([2, 2])
  })

  test.each([
    ['post ids', 'object["post ids"].length'],
    ['post-ids', "object['post-ids'].length"],
    ['posts', 'object[`posts`].length'],
    ['posts', 'const {\n  // Filled in late.\n  posts\n} = object; posts.length'],
  ])('called %j are there for %j', (name, source) => {
    const user = { id, [name]: { children: 'post', by: 'by' }, n: { eval: source } }
    const mock = loose()
      .schema('user', user, 1)
      .schema('post', { by: idOf('user') }, 2)
    expect(mock.buildSync().user[0].n).toBe(2)
  })

  test.each([
    ['get', { buyer: { parent: 'buyer' } }],
    ['self', { someone: { hasOne: 'user' }, buyer: { self: 'someone' } }],
    ['a longer path', { whole: { parent: true }, buyer: { self: 'whole.buyer' } }],
  ])('are there in an embedded row that %s copies', (_, copy) => {
    const sizes = (table, by) => ({ children: table, by, get: 'size' })
    const db = loose()
      .schema(
        'user',
        { id, ids: { children: 'order', by: 'user', get: 'id' }, sizes: sizes('order', 'user') },
        1,
      )
      .schema(
        'order',
        { id, user: { parent: 'id' }, buyer: { parent: true }, size: sizes('line', 'order') },
        { per: 'user' },
      )
      .schema(
        'line',
        { order: { parent: 'id' }, ...copy, size: ({ object }) => object.buyer.ids?.length },
        { per: 'order' },
      )
      .buildSync()
    expect(db.line[0].size).toBe(1)
  })

  test('roll up under one name at every level', () => {
    const total = ({ object }) => sum(object.orders, (order) => order.total)
    expect(shop({ total }).user[0].total).toBe(10)
  })

  test.each([
    ['their own row', ({ object: { total } }) => total * 2],
    ['their own row, beside the parent', ({ object: line, parent }) => line.total * parent.rate],
    ['an embedded row', ({ object }) => object.owner.id * { total: 10 }['total']],
    ['a library', ({ faker = { total: () => 10 } }) => faker.total()],
  ])("may use the name of their parent's total on %s", (_, tax) => {
    const db = shop({}, { owner: { hasOne: 'user' }, tax })
    expect(pluck(db.order, 'total')).toEqual([15, 15])
  })

  test.each([
    [({ parent }) => parent.total],
    [({ parent: { total } }) => total],
    [({ parent }) => ({ ...parent }).total],
  ])('that read the total which they add up to are refused: %s', (tax) => {
    expect(failureOf(() => shop({}, { tax })).code).toBe('CYCLE')
  })

  test("may read their own field where their parent's of that name waits for them", () => {
    const db = shop({}, { tax: ({ object, parent }) => object.total * parent.rate })
    expect(pluck(db.order, 'total')).toEqual([15, 15])
  })

  test.each([
    [{ hasOne: 'user' }, 'post.by holds whole rows'],
    [{ parent: true }, 'post.by holds whole rows'],
    [{ hasMany: 'user', get: 'name' }, 'post.by holds "name". Add key: "name".'],
  ])('that could never match are refused: by is %j', (by, cure) => {
    const mock = loose()
      .schema('user', { id, name: { uuid: true }, posts: { children: 'post', by: 'by' } }, 1)
      .schema('post', { by }, { per: 'user' })
    expect(failureOf(() => mock.buildSync()).message).toContain(cure)
  })

  test('match another key, lists of keys, and the own table', () => {
    const db = loose({ seed: 1 })
      .schema(
        'tag',
        {
          name: { cycle: ['a', 'b'] },
          posts: { children: 'post', by: 'tags', key: 'name', get: 'id' },
        },
        2,
      )
      .schema(
        'post',
        {
          id,
          tags: { hasMany: 'tag', get: 'name' },
          up: idOf('post'),
          replies: { children: 'post', by: 'up', get: 'id' },
        },
        20,
      )
      .buildSync()
    const ids = (test) => pluck(db.post.filter(test), 'id')
    for (const tag of db.tag) expect(tag.posts).toEqual(ids((post) => post.tags.includes(tag.name)))
    for (const post of db.post) expect(post.replies).toEqual(ids((reply) => reply.up === post.id))
  })
})

describe('entities that refer to each other', () => {
  test('both get valid keys, and so do fields made from them', () => {
    const db = loose()
      .schema(
        'user',
        { teamId: idOf('team'), label: { template: 'in {{teamId}}' }, id: { uuid: true } },
        9,
      )
      .schema('team', { id: { uuid: true }, ownerId: idOf('user', { unique: true }) }, 3)
      .buildSync()
    expect(pluck(db.team, 'id')).toEqual(expect.arrayContaining(pluck(db.user, 'teamId')))
    expect(pluck(db.user, 'id')).toEqual(expect.arrayContaining(pluck(db.team, 'ownerId')))
    expect(Object.entries(db.user[0])[1]).toEqual(['label', `in ${db.user[0].teamId}`])
  })

  test('also when there are five hundred of them', () => {
    const mock = loose({ seed: 1 })
    for (let i = 0; i < 500; i++)
      mock.schema(
        `t${i}`,
        { id, a: idOf(`t${(i + 1) % 500}`), b: idOf(`t${(i * 7 + 3) % 500}`) },
        2,
      )
    const rows: any[] = Object.values(mock.buildSync()).flat()
    expect(rows).toHaveLength(1000)
    expect(sorted(rows.flatMap(({ a, b }) => [a, b]))).toEqual([1, 2])
  })

  test('also when one is counted by the other', () => {
    const db = loose()
      .schema('post', { id, by: { parent: 'id' } }, { per: 'user', count: 2 })
      .schema('user', { id, pinned: idOf('post', { where: { by: { self: 'id' } } }) }, 5)
      .buildSync()
    expect(db.user.map((user) => db.post[user.pinned - 1].by)).toEqual([1, 2, 3, 4, 5])
  })

  test.each([
    ['by whole rows', { x: { hasOne: 'b' } }, { y: { hasOne: 'a' } }],
    ['by keys that come from each other', { id: idOf('b') }, { id: idOf('a') }],
  ])('are refused %s', (_, a, b) => {
    const error = failureOf(() => loose().schema('a', a, 1).schema('b', b, 1).buildSync())
    expect(error.code).toBe('CYCLE')
    expect(error.message).toContain('a → b → a')
  })
})

describe('composite keys', () => {
  test("a column that is unique by itself loses no values to another key's retries", () => {
    const seat = {
      ticket: { int: { min: 1, max: 40 }, unique: true },
      row: ({ random }) => Math.floor(random() * 8),
      place: ({ random }) => Math.floor(random() * 5),
    }
    const unique = [
      ['ticket', 'row'],
      ['row', 'place'],
    ]
    const rows = loose({ seed: 1 }).schema('seat', seat, { count: 40, unique }).buildSync().seat

    expect(distinct(pluck(rows, 'ticket'))).toBe(40)
    expect(distinct(rows.map(({ row, place }) => [row, place]))).toBe(40)
  })

  const join = (schema, count) =>
    withUsers(30).schema('group', { id }, 20).schema('row', schema, count)
  const pair = { user: idOf('user'), group: idOf('group') }
  const keys = (rows, ...columns) =>
    distinct(rows.map((row) => columns.map((column) => row[column])))
  const unique = [['user', 'group']]

  test('fill every pair once, and refuse one more before any row is made', () => {
    expect(distinct(join(pair, { count: 600, unique }).buildSync().row)).toBe(600)
    const spy = vi.fn()
    const error = failureOf(() =>
      join(pair, { count: 601, unique }).schema('first', { spy }, 1).buildSync(),
    )
    expect(error.message).toMatch(/^row: unique \(user, group\).*601.*600/)
    expect(spy).not.toHaveBeenCalled()
  })

  test('fill every pair even when the columns are skewed', () => {
    const distribution = { zipf: 2 }
    const skewed = { user: idOf('user', { distribution }), group: idOf('group', { distribution }) }
    expect(distinct(join(skewed, { count: 600, unique }).buildSync().row)).toBe(600)
  })

  test('keep to the weights after a parent has used up its likely values', () => {
    const schema = { user: { parent: 'id' }, group: { values: [1, 2, 3], weights: [998, 1, 1] } }
    const { row } = withUsers(500)
      .schema('row', schema, { per: 'user', count: 3, unique })
      .buildSync()
    expect(distinct(row)).toBe(1500)
    expect(row.filter(({ group }, i) => i % 3 === 0 && group === 1).length).toBeGreaterThan(490)
  })

  test('keep a unique field unique while skewed columns run out', () => {
    const schema = {
      user: { parent: 'id' },
      group: { values: [1, 2], weights: [999, 1] },
      n: { int: { max: 9999 }, unique: true },
    }
    const count = { per: 'user', count: 2, unique: [...unique, ['n']] }
    expect(keys(join(schema, count).buildSync().row, 'n')).toBe(60)
  })

  test('two keys may share a column', () => {
    const schema = { ...pair, slot: { int: { max: 9 } } }
    const { row } = join(schema, { count: 300, unique: [...unique, ['user', 'slot']] }).buildSync()
    expect([keys(row, 'user', 'group'), keys(row, 'user', 'slot')]).toEqual([300, 300])
  })

  test('a key may include the parent', () => {
    const schema = { ...pair, user: { parent: 'id' } }
    expect(distinct(join(schema, { per: 'user', count: 20, unique }).buildSync().row)).toBe(600)
    expect(
      failureOf(() => join(schema, { per: 'user', min: 10, max: 21, unique }).buildSync()).message,
    ).toMatch(/21.*20/)
  })

  test('make the fields that a column reads again, and later fields read the final values', () => {
    const schema = {
      copy: { self: 'name' },
      a: { int: { max: 9 } },
      b: { int: { max: 9 } },
      name: { template: '{{a}}.{{b}}' },
    }
    const { row } = join(schema, { count: 80, unique: [['name']] }).buildSync()
    expect(keys(row, 'name')).toBe(80)
    expect(pluck(row, 'copy')).toEqual(row.map(({ a, b }) => `${a}.${b}`))
  })

  test('make a unique object again when the key is only a part of it', () => {
    const seat = { row: { int: { max: 9 } }, code: { uuid: true }, unique: true }
    const { row } = join({ seat }, { count: 10, unique: [['seat.row']] }).buildSync()
    expect(distinct(row.map(({ seat }) => seat.row))).toBe(10)
  })

  test('of one column may have any number of gaps, as a unique field may', () => {
    const schema = { n: { int: { max: 9999 } }, code: { template: 'c{{n}}', nullable: 0.5 } }
    const codes = pluck(join(schema, { count: 400, unique: [['code']] }).buildSync().row, 'code')
    const given = codes.filter((code) => code !== null)
    expect(given.length / 400).toBeCloseTo(0.5, 0.8)
    expect(distinct(given)).toBe(given.length)
  })

  test('leave the fields that a function column does not name alone', () => {
    const schema = {
      user: idOf('user', { unique: true }),
      other: { int: { max: 999 } },
      kids: { children: 'row', by: 'user', key: 'other', get: 'user' },
      n: { int: { max: 29 } },
      slug: ({ object }) => `s${object.n}`,
    }
    const { row } = join(schema, { count: 30, unique: [['slug']] }).buildSync()
    expect([keys(row, 'slug'), keys(row, 'user')]).toEqual([30, 30])
    expect(pluck(row, 'other')).toEqual(pluck(join(schema, 30).buildSync().row, 'other'))
  })

  test('compare embedded rows by reference, circular ones too', () => {
    const { row } = loose({ seed: 1 })
      .schema('user', { id, posts: { children: 'post', by: 'by.id' } }, 3)
      .schema('post', { by: { parent: true } }, { per: 'user' })
      .schema(
        'row',
        { user: { parent: true }, n: { values: [1, 2, 3], weights: [9, 1, 1] } },
        { per: 'user', count: 3, unique: [['user', 'n']] },
      )
      .buildSync()
    expect(distinct(row.map(({ user, n }) => [user.id, n]))).toBe(9)
  })

  test('are each settled when their own columns are made', () => {
    const digit = { int: { max: 9 } }
    const { b } = loose({ seed: 1 })
      .schema('a', { id, b: idOf('b') }, { uniqueField: 'b' })
      .schema(
        'b',
        { id, p: digit, q: digit, a: idOf('a'), r: digit },
        {
          count: 90,
          unique: [
            ['p', 'q'],
            ['a', 'r'],
          ],
        },
      )
      .buildSync()
    expect([keys(b, 'p', 'q'), keys(b, 'a', 'r')]).toEqual([90, 90])
  })

  test('fill their space in a cycle', () => {
    const k = { values: [1, 2, 3] }
    const db = loose({ seed: 1 })
      .schema('a', { id, other: idOf('b'), k }, { count: 12, unique: [['other', 'k']] })
      .schema('b', { id, other: idOf('a'), k }, { count: 4, unique: [['other', 'k']] })
      .buildSync()
    expect(keys(db.a, 'other', 'k')).toBe(12)
  })

  test('count the rows of an earlier build', () => {
    const mock = loose().schema(
      'row',
      { a: { bool: true }, b: { int: { max: 4 } } },
      { count: 5, unique: [['a', 'b']] },
    )
    mock.buildSync()
    expect(distinct(mock.buildSync().row)).toBe(10)
    expect(failureOf(() => mock.buildSync()).code).toBe('NOT_ENOUGH_VALUES')
  })
})
