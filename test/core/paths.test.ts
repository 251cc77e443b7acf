import { describe, expect, test } from 'vitest'
import { failureOf, loose, pluck, rowsOf } from '../support'

const id = { incrementalId: 1 }
const byId = (rows: any[], key: unknown) => rows.find((row) => row.id === key)
const tenants = () =>
  loose({ seed: 1 })
    .schema('org', { id, name: { template: 'org {{id}}' }, code: { template: 'c{{id}}' } }, 4)
    .schema('user', { id, orgId: { hasOne: 'org', get: 'id' } }, 12)

describe('a path through a key', () => {
  test('goes on for any number of hops, and through a copy of a key', () => {
    const db = tenants()
      .schema(
        'task',
        {
          orgName: { self: 'userId.orgId.name' },
          userId: { hasOne: 'user', get: 'id' },
          orgId: { self: 'userId.orgId' },
          label: { template: '{{orgId.name}}!' },
        },
        30,
      )
      .buildSync()
    for (const task of db.task) {
      const { name, id } = byId(db.org, byId(db.user, task.userId).orgId)
      expect(task).toEqual({ orgName: name, userId: task.userId, orgId: id, label: `${name}!` })
    }
  })

  test('holds in get, parent, where and when', () => {
    const db = tenants()
      .schema(
        'note',
        {
          own: { parent: 'orgId.name' },
          other: { hasOne: 'user', get: 'orgId.name', where: { 'orgId.code': 'c2' } },
          userId: { parent: 'id' },
          flag: { static: true, when: { 'userId.orgId.code': 'c2' } },
        },
        { per: 'user', count: 1 },
      )
      .buildSync()
    expect(db.note).toEqual(
      db.user.map(({ id, orgId }) => ({
        own: `org ${orgId}`,
        other: 'org 2',
        userId: id,
        flag: orgId === 2 || null,
      })),
    )
  })

  test("reads the value's own property first", () => {
    const fields = { code: { hasOne: 'org', get: 'code' }, size: { self: 'code.length' } }
    expect(pluck(tenants().schema('row', fields, 2).buildSync().row, 'size')).toEqual([2, 2])
  })

  test('gives null for a null key', () => {
    const fields = { orgId: { hasOne: 'org', get: 'id', nullable: 0.5 }, n: { self: 'orgId.id' } }
    const rows = tenants().schema('row', fields, 20).buildSync().row
    expect(pluck(rows, 'orgId')).toContain(null)
    expect(pluck(rows, 'n')).toEqual(pluck(rows, 'orgId'))
  })

  test('reads the row that was picked, where several have the key', () => {
    const db = loose({ seed: 1 })
      .schema('city', { name: { static: 'Paris' }, land: { cycle: ['FR', 'US'] } }, 2)
      .schema(
        'trip',
        { to: { hasOne: 'city', get: 'name', where: { land: 'US' } }, land: { self: 'to.land' } },
        3,
      )
      .buildSync()
    expect(pluck(db.trip, 'land')).toEqual(['US', 'US', 'US'])
  })

  test('reads preloaded rows', () => {
    const mock = loose().schema('u', { org: { hasOne: 'o', get: 'id' }, n: { self: 'org.n' } }, 1)
    mock.DB.o = [{ id: 'a', n: 7 }]
    expect(mock.buildSync().u).toEqual([{ org: 'a', n: 7 }])
  })

  test.each([
    [{ self: 'userId.orgId.nmae' }, /nmae.*name/s],
    [{ template: '{{userId.email}}' }, /email/],
    [{ date: { after: 'userId.joined' } }, /joined/],
    [{ static: 1, when: { 'userId.rol': 'a' } }, /rol/],
    [{ int: { max: 'limit' } }, /limit/],
    [{ sequence: 1, by: 'tenant' }, /tenant/],
    [{ template: '{{userId|shout}}' }, /shout/],
  ])('to nothing is refused before any row: %j', (field, message) => {
    let made = 0
    const mock = tenants()
      .schema('first', { n: () => made++ }, 1)
      .schema('row', { userId: { hasOne: 'user', get: 'id' }, field }, 3)
    const error = failureOf(() => mock.buildSync())
    expect(error).toMatchObject({ entity: 'row', path: 'field' })
    expect(error.message).toMatch(message)
    expect(made).toBe(0)
  })

  test('in a loop is a CYCLE that names its fields', () => {
    const error = failureOf(() =>
      rowsOf({ start: { date: { after: 'end' } }, end: { date: { after: 'start' } } }),
    )
    expect(error.code).toBe('CYCLE')
    expect(error.message).toMatch(/start.*end|end.*start/)
  })
})

describe('a path in an array item', () => {
  const items = (fields: object) => [{ ...fields, length: 2, fixedLength: true }]

  test('starts at the item after "./", and else at the row if that has the field', () => {
    const [row] = rowsOf({
      id: { static: 'row' },
      list: items({
        own: { self: './id' },
        id: { sequence: 5 },
        outer: { self: 'id' },
        only: { template: '#{{own}}' },
        seen: ({ item }) => item.id * 2,
      }),
    })
    expect(row.list).toEqual([
      { own: 5, id: 5, outer: 'row', only: '#5', seen: 10 },
      { own: 6, id: 6, outer: 'row', only: '#6', seen: 12 },
    ])
  })

  test("goes on through the item's key", () => {
    const list = items({ orgId: { hasOne: 'org', get: 'id' }, name: { self: './orgId.name' } })
    const [row] = tenants().schema('row', { list }, 1).buildSync().row
    expect(pluck(row.list, 'name')).toEqual(row.list.map(({ orgId }) => `org ${orgId}`))
  })

  test('is refused outside an array', () => {
    expect(failureOf(() => rowsOf({ id, b: { self: './id' } })).message).toContain('leave out "./"')
  })
})

test.each([
  ['{{v|lower}}', 'Ab C', 'ab c'],
  ['{{ v | upper }}', 'Ab C', 'AB C'],
  ['{{v|slug}}', " Søren's Café & Straße! ", 'sorens-cafe-strasse'],
  ['{{v|slug}}', '東京 タワー', '東京-タワー'],
  ['{{v|slug|upper}}', 'a b', 'A-B'],
  ['{{v|pad:5}}', 42, '00042'],
  ['{{v|pad:5}}', -42, '-0042'],
  ['{{v|pad:2}}', 1234, '1234'],
  ['{{v|pad:5}}', null, ''],
])('the template %s makes %j into %j', (template, value, text) => {
  expect(rowsOf({ v: { static: value }, text: { template } })[0].text).toBe(text)
})
