import { describe, expect, it } from 'vitest'
import { mocker } from '../../src/full'
import { factories } from '../../src/testing'
import { distinct, letters, rowsOf } from './support'

const user = {
  email: { like: 'person.email', unique: true },
  sex: { like: 'person.sex' },
  name: { like: 'person.fullName' },
  initials: { like: 'person.initials' },
  last: ({ like }) => like.person.lastName(),
}
const ada = {
  email: expect.stringMatching(/^ada.lovelace\d*@/),
  sex: 'female',
  name: 'Ada Lovelace',
  initials: 'AL',
  last: 'Lovelace',
}
const strangers = (rows: any[]) =>
  rows.filter(({ email, name }) => letters(email.split('@')[0]) !== letters(name))
const factory = (schema: any = user): any => factories(mocker({ seed: 1 }).schema('u', schema)).u

describe.each<[string, any]>([
  ['a value', 'Ada Lovelace'],
  ['a function', () => 'Ada Lovelace'],
])('a name that is given as %s', (_, name) => {
  it('is followed in `rows`, and only there', () => {
    const [first, ...rest] = rowsOf(user, { count: 4, rows: [{ name }] })
    expect(first).toEqual(ada)
    expect(Object.keys(first)).toEqual(Object.keys(user))
    expect(rest).toEqual(rowsOf(user, 4).slice(1))
  })

  it('is followed in a factory, with a new e-mail each time', () => {
    const rows = factory().buildList(3, { name })
    expect(rows).toEqual([ada, ada, ada])
    expect(distinct(rows.map(({ email }) => email))).toBe(3)
  })
})

it('follows a name that is awaited', async () => {
  expect(await factory().buildAsync({ name: async () => 'Ada Lovelace' })).toEqual(ada)
})

it('lets a given name be made from the e-mail', () => {
  const row = factory().build({ name: ({ object }) => object.email.split('@')[0] })
  expect(row.email.split('@')[0]).toBe(row.name)
})

it('follows a given city', () => {
  const place = { zone: { like: 'address.timeZone' }, city: { like: 'address.city' } }
  expect(factory(place).build({ city: 'Denver' }).zone).toBe('America/Denver')
})

it('numbers an e-mail that is taken, and keeps its person', () => {
  const { email } = rowsOf(user, 3)[2]
  const [, ...rows] = rowsOf(user, { count: 3, rows: [{ email }] })
  expect(rows[1].email).not.toBe(email)
  expect(strangers(rows)).toEqual([])
})

it('draws the whole person again for a key of several fields', () => {
  const schema = { ...user, team: { static: 1 } }
  const rows = rowsOf(schema, { count: 150, unique: [['team', 'initials']] })
  expect(distinct(rows.map(({ initials }) => initials))).toBe(150)
  expect(rows.filter(({ name, initials }) => name[0] !== initials[0])).toEqual([])
  expect(strangers(rows)).toEqual([])
})

it('streams and shards rows with given names as it builds them', async () => {
  const count = { count: 30, rows: [{ name: 'Ada Lovelace' }] }
  const mock = () => mocker({ seed: 1 }).schema('u', user, count)
  const [streamed, sharded] = [[], []]
  for await (const { rows } of mock().stream({ batchSize: 7 })) streamed.push(...rows)
  for (const index of [0, 1, 2]) {
    for await (const { rows } of mock().stream({ shard: { index, count: 3 } }))
      sharded.push(...rows)
  }
  const built = mock().buildSync().u
  expect([streamed, sharded]).toEqual([built, built])
})
