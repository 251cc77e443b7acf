import { allFakers } from '@faker-js/faker'
import { describe, expect, it } from 'vitest'
import { mocker } from '../../src/full'
import { distinct, fieldsOf, letters, rowsOf, slugOf, SUBJECTS } from './support'

const everything = Object.fromEntries(SUBJECTS.map((subject) => [subject, fieldsOf(subject)]))
const HANDLES = [
  'person.username',
  'person.email',
  'company.slug',
  'company.domain',
  'company.email',
  'product.slug',
  'product.sku',
  'text.slug',
]

describe('subjects', () => {
  it('are the same whichever paths a schema lists, under whatever names and in whatever order', () => {
    const all = rowsOf(everything, 50)
    const few = rowsOf(
      { zip: { like: 'address.postcode' }, id: { uuid: true }, mail: { like: 'person.email' } },
      20,
    )
    expect(few.map(({ zip, mail }) => [zip, mail])).toEqual(
      all.slice(0, 20).map(({ person, address }) => [address.postcode, person.email]),
    )
  })

  it('are told apart by `of`', () => {
    const rows = rowsOf(
      {
        own: fieldsOf('address'),
        billing: fieldsOf('address', { of: 'billing' }),
        again: { like: 'address.full', of: 'billing' },
      },
      30,
    )
    expect(rows.filter((row) => row.own.full === row.billing.full)).toEqual([])
    expect(rows.filter((row) => row.again !== row.billing.full)).toEqual([])
  })

  it('are new for each item of each array', () => {
    const contact = { name: { like: 'person.fullName' }, login: { like: 'person.username' } }
    const list = [{ ...contact, length: 3, fixedLength: true }]
    const [row] = rowsOf({ ...contact, to: list, cc: list }, 1)
    const people = [row, ...row.to, ...row.cc]
    expect(distinct(people.map(({ name }) => name))).toBe(7)
    expect(people.map(({ login }) => letters(login))).toEqual(
      people.map(({ name }) => letters(name)),
    )
  })

  it('are the same in shards as in one build', async () => {
    const schema = {
      ...everything,
      city: { like: 'address.city', of: 'work', unique: true },
      zip: { like: 'address.postcode', of: 'work' },
    }
    const mock = () => mocker({ seed: 1 }).schema('row', schema, 90)
    const rows = []
    for (const index of [0, 1, 2]) {
      for await (const batch of mock().stream({ shard: { index, count: 3 } }))
        rows.push(...batch.rows)
    }
    expect(rows).toEqual(mock().buildSync().row)
  })

  it('follow a field that `unique` drew again', () => {
    const regions = new Map(rowsOf(fieldsOf('address'), 3000).map((one) => [one.city, one.region]))
    const rows = rowsOf(
      {
        region: { like: 'address.region' },
        city: { like: 'address.city', unique: true },
        full: { like: 'address.full' },
      },
      180,
    )
    expect(distinct(rows.map(({ city }) => city))).toBe(180)
    expect(
      rows.filter(({ city, region, full }) => regions.get(city) !== region || !full.includes(city)),
    ).toEqual([])

    const people = rowsOf(
      { ...fieldsOf('person'), lastName: { like: 'person.lastName', unique: true } },
      400,
    )
    expect(people.filter((one) => !one.email.includes(letters(one.lastName)))).toEqual([])
    expect(distinct(people.map(({ email }) => email))).toBe(400)
  })

  it('follow a unique birth date or description', () => {
    const people = rowsOf(
      { ...fieldsOf('person'), birthDate: { like: 'person.birthDate', unique: true } },
      1500,
    )
    const ageOf = (born: Date) => 2024 - born.getUTCFullYear()
    expect(distinct(people.map(({ birthDate }) => +birthDate))).toBe(1500)
    expect(people.filter(({ age, birthDate }) => age !== ageOf(birthDate))).toEqual([])
    expect(distinct(people.map(({ email }) => email))).toBe(1500)

    const description = { like: 'product.description', maxLength: 30, unique: true }
    const products = rowsOf({ name: { like: 'product.name' }, description }, 1500)
    const start = (text: string) => text.split(/[ ,]/)[0]
    expect(products.filter((one) => one.name.split(' ')[1] !== start(one.description))).toEqual([])
  })

  it('follow a unique name before a unique birth date, and warn when that is drawn again', () => {
    const schema = {
      born: { like: 'person.birthDate', unique: true },
      last: { like: 'person.lastName', unique: true },
      email: { like: 'person.email' },
    } as const
    const warnings: string[] = []
    const build = (count: number) =>
      mocker({ seed: 1, onWarning: (warning) => warnings.push(`${warning}`) })
        .schema('row', schema, count)
        .buildSync().row
    build(5)
    expect(warnings).toEqual([])
    expect(build(400).filter((one) => !one.email.includes(letters(one.last)))).toEqual([])
    expect(warnings).toEqual([expect.stringMatching(/born: may not fit/)])
  })

  it('follow a field with a `pool`, and keep streets of their own', () => {
    const rows = rowsOf({ ...fieldsOf('address'), city: { like: 'address.city', pool: 3 } }, 100)
    expect(distinct(rows.map(({ city, region, timeZone }) => city + region + timeZone))).toBe(3)
    expect(distinct(rows.map(({ street }) => street))).toBeGreaterThan(95)
  })
})

describe('values that never repeat', () => {
  it.each([
    ['person.email', 20_000, allFakers.az],
    ['person.username', 20_000, allFakers.zh_CN],
    ['text.slug', 25_000, undefined],
    ['product.sku', 20_000, undefined],
    ['company.domain', 20_000, undefined],
  ])('%s, in %i rows', (like, count, faker) => {
    const values = rowsOf({ like }, count, faker)
    expect(distinct(values)).toBe(count)
    expect(rowsOf({ like }, 50, faker)).toEqual(values.slice(0, 50))
  })

  it.each(HANDLES)('%s, when shortened', (like) => {
    const maxLength = like.includes('email') ? 22 : 12
    const values = rowsOf({ like, maxLength }, 3000)
    expect(distinct(values)).toBe(3000)
    expect(
      values.filter((value) => value.length > maxLength || /[-._]{2}|^[-._]/.test(value)),
    ).toEqual([])
  })

  it('holds when an unseeded builder appends', () => {
    const mock = mocker()
      .addGenerator('faker', allFakers.az)
      .schema('row', { email: { like: 'person.username' } }, 300)
    mock.buildSync()
    expect(distinct(mock.buildSync().row.map(({ email }) => email))).toBe(600)
  })

  it('says what room they need', () => {
    expect(() => rowsOf({ login: { like: 'person.username', maxLength: 2 } }, 10)).toThrow(
      /row\.login.*person\.username needs a maxLength of at least 3/,
    )
  })
})

describe('maxLength', () => {
  it.each([1, 3, 8, 15, 40, 100])('of %i is kept by all other text', (maxLength) => {
    for (const subject of SUBJECTS) {
      for (const { like } of Object.values(fieldsOf(subject))) {
        if (HANDLES.includes(like) || /avatar|website|age$|birthDate|itude|price/.test(like))
          continue
        const bad = rowsOf({ like, maxLength }, 8).filter(
          (text) => !text || text.length > maxLength,
        )
        expect(bad, like).toEqual([])
      }
    }
  })

  it('picks a subject that fits, so the other fields still agree', () => {
    const rows = rowsOf(
      {
        ...fieldsOf('person'),
        firstName: { like: 'person.firstName', maxLength: 5 },
        title: { like: 'text.title', maxLength: 40 },
        slug: { like: 'text.slug' },
      },
      300,
    )
    const fits = (one: any) =>
      one.firstName.length <= 5 &&
      one.fullName === `${one.firstName} ${one.lastName}` &&
      one.slug.startsWith(slugOf(one.title))
    expect(rows.filter((one) => !fits(one))).toEqual([])
    expect(distinct(rows.map(({ email }) => email))).toBe(300)
  })

  it('ends prose at a sentence', () => {
    const texts = rowsOf({ like: 'text.paragraph', maxLength: 140 }, 100)
    expect(texts.filter((text) => !text.endsWith('.'))).toEqual([])
  })
})

describe('schemas from before `like`', () => {
  it.each([
    [{ static: { like: 'x' } }, { like: 'x' }],
    [{ static: { like: 'person.email' } }, { like: 'person.email' }],
    [{ static: { filter: { like: 'text.title' } } }, { filter: { like: 'text.title' } }],
    [{ values: [{ like: 'x', length: 2 }] }, { like: 'x', length: 2 }],
    [[{ like: '%x%' }], [{ like: '%x%' }]],
    [{ like: { static: 3 } }, { like: 3 }],
    [{ like: ['a'] }, { like: ['a'] }],
    [
      { like: () => 1, of: { static: 2 } },
      { like: 1, of: 2 },
    ],
    [{ static: 1, like: 'x' }, 1],
  ])('keep their meaning: %j', (field, value) => {
    expect(rowsOf({ field }, 1)).toEqual([{ field: value }])
  })

  it("keep a generator of the user's that is named like, and the input of any other", () => {
    const { row } = mocker()
      .addGenerator('echo', null, (_, input: object) => input)
      .schema('row', { filter: { echo: { like: 'person.email' } } }, 1)
      .buildSync()
    expect(row).toEqual([{ filter: { like: 'person.email' } }])
    const own = mocker().addGenerator('like', { person: { email: () => 'mine' } })
    expect(own.schema('row', { like: 'person.email' }, 1).buildSync().row).toEqual(['mine'])
  })
})

it.each([
  [{ like: 'person.emial' }, 'Did you mean "person.email"?'],
  [{ like: 'location.city' }, 'Did you mean "address.city"?'],
  [{ like: 'product.weight' }, 'Its product has name, slug, category'],
  [{ like: 'animal' }, 'Its subjects are person, address, company, product, text'],
  [{ like: 5 }, 'like must be a path such as "person.email", not 5.'],
  [{ like: 'person.age', maxLength: 2 }, 'person.age is not text'],
  [{ like: 'person.email', maxLength: 0 }, 'maxLength must be a whole number of 1 or more'],
  [{ like: 'person.email', maxlength: 9 }, 'Did you mean "maxLength"?'],
  [{ like: 'person.email', of: 2 }, 'of must be a name'],
])('refuses %j', (field, message) => {
  expect(() => rowsOf({ field }, 1)).toThrow(message)
})

it('finds a field that is named after a descriptor', () => {
  expect(rowsOf({ event: { date: { like: 'person.birthDate' } } }, 1)[0].event.date).toBeInstanceOf(
    Date,
  )
})
