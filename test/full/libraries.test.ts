import { faker as german } from '@faker-js/faker/locale/de'
import { faker as english } from '@faker-js/faker/locale/en'
import { faker as american } from '@faker-js/faker/locale/en_US'
import * as core from 'mockweave'
import * as full from 'mockweave/full'
import { describe, expect, it } from 'vitest'

const { mocker, Mocker, MockerError } = full
const rowsOf = (mock, schema, count = 5) => mock.schema('t', schema, count).buildSync().t

describe('mockweave/full', () => {
  it('has the exports of the core, and fromSchema', () => {
    expect(Object.keys(full).sort()).toEqual([...Object.keys(core), 'fromSchema'].sort())
    expect(full.default).toBe(mocker)
    expect(MockerError).toBe(core.MockerError)
    expect(mocker()).toBeInstanceOf(Mocker)
    expect(mocker()).toBeInstanceOf(core.Mocker)
  })

  it('runs a schema that registers nothing', async () => {
    const author = {
      id: { faker: 'random.uuid' },
      age: { chance: 'integer({"min": 18, "max": 20})' },
      badge: { randexp: /[A-C]\d/ },
    }
    const book = {
      authorId: {
        function(this: any) {
          return this.faker.random.arrayElement(this.db.author).id
        },
      },
      editorId: { faker: 'random.arrayElement(db.author).id' },
    }
    const db: any = await new Mocker().schema('author', author, 3).schema('book', book, 9).build()
    const ids = db.author.map((row) => row.id)
    expect(new Set(ids).size).toBe(3)
    for (const row of db.author) expect(`${row.age} ${row.badge}`).toMatch(/^(18|19|20) [A-C]\d$/)
    for (const row of db.book) expect(ids).toEqual(expect.arrayContaining(Object.values(row)))
  })

  const mixed = { a: { faker: 'random.uuid' }, b: { chance: 'guid' }, c: { randexp: /\w{20}/ } }

  it('repeats all three libraries by seed', () => {
    expect(rowsOf(mocker({ seed: 1 }), mixed)).toEqual(rowsOf(mocker({ seed: 1 }), mixed))
  })

  it('differs with no seed, even straight after a seeded build', () => {
    const [first, second] = [0, 1].map(() => {
      rowsOf(mocker({ seed: 1 }), mixed)
      return rowsOf(mocker(), mixed)[0]
    })
    for (const key in mixed) expect(first[key]).not.toBe(second[key])
  })

  it('gives its faker the reference date, with no seed too', () => {
    const now = (options) => rowsOf(mocker(options), { faker: 'time.recent' }, 1)[0]
    expect(now({ refDate: '2000-01-01' })).toBe(Date.UTC(2000, 0))
    expect(now({})).toBeGreaterThan(Date.UTC(2025, 0))
  })

  it('keeps its libraries over a restart', () => {
    expect(rowsOf(mocker().restart(), mixed)).toHaveLength(5)
  })

  it('leaves the shared English faker alone', () => {
    english.seed(4)
    const expected = english.string.uuid()
    english.seed(4)
    rowsOf(mocker({ seed: 1 }), mixed)
    rowsOf(mocker(), mixed)
    expect(english.string.uuid()).toBe(expected)
    expect(english).not.toHaveProperty('random')
  })
})

describe("the user's own faker", () => {
  it.each([{ seed: 1 }, {}])('keeps its locale and gains the old names, with %o', (options) => {
    const mock = mocker(options).addGenerator('de', german)
    const schema = {
      state: { de: 'fake("{{address.state}}")' },
      phone: { de: 'phone.phoneFormats' },
    }
    for (const row of rowsOf(mock, schema)) {
      expect(german.definitions.location.state).toContain(row.state)
      expect(german.definitions.phone_number.format.human).toContain(row.phone)
    }
  })

  it('has its own postcodes by state', () => {
    const mock = mocker().addGenerator('faker', american)
    expect(rowsOf(mock, { zip: { faker: 'address.zipCodeByState("CA")' } })[0].zip).toMatch(/^9/)
  })

  it('obeys its own seed and reference date, set before or after registering', () => {
    const own = new (german.constructor as any)({ locale: german.rawDefinitions })
    const mock = mocker().addGenerator('faker', own)
    own.setDefaultRefDate('2001-01-01')
    own.seed(1)
    const expected = { name: own.person.fullName(), at: own.date.past({ years: 2 }) }
    own.seed(1)
    const schema = { name: { faker: 'name.findName' }, at: { faker: 'date.past(2)' } }
    expect(rowsOf(mock, schema, 1)).toEqual([expected])
  })

  it('is not changed', () => {
    const members = () => [german, ...Object.values(german)].map(Object.getOwnPropertyDescriptors)
    const own = new (german.constructor as any)({ locale: german.rawDefinitions })
    const before = members()
    rowsOf(mocker().addGenerator('faker', german), { name: { faker: 'name.findName' } })
    expect(members()).toEqual(before)
    mocker().addGenerator('faker', own)
    expect(Object.keys(own)).toEqual(Object.keys(english))
    expect(own.internet.userName).toBeUndefined()
  })

  it('is used as given when it is not a modern one', () => {
    const old = { name: { findName: () => 'Ann' } }
    const mock = mocker().addGenerator('faker', old)
    expect(rowsOf(mock, { name: { faker: 'name.findName' } }, 1)).toEqual([{ name: 'Ann' }])
  })
})
