import { faker } from '@faker-js/faker/locale/en'
import { describe, expect, it } from 'vitest'
import { mocker } from '../../src/full'
import { distinct, fieldsOf, letters, rowsOf, slugOf } from './support'

/** The rows that break a rule, which say more than a bare false. */
const breaking = (rows: any[], rule: (row: any) => unknown) =>
  rows.filter((row) => !rule(row)).slice(0, 3)

describe('a person', () => {
  const people = rowsOf(fieldsOf('person'), 2000)

  it('has a name that fits the sex, and women are as many as men', () => {
    const names: any = faker.rawDefinitions.person!.first_name
    expect(breaking(people, (one) => names[one.sex].includes(one.firstName))).toEqual([])
    expect(people.slice(0, 1280).filter((one) => one.sex === 'female')).toHaveLength(640)
  })

  it('has a full name, initials, username, e-mail and avatar from that name', () => {
    for (const { firstName, lastName, ...rest } of people.slice(0, 300)) {
      const [first, last] = [letters(firstName), letters(lastName)]
      expect(rest.fullName).toBe(`${firstName} ${lastName}`)
      expect(rest.initials).toBe(firstName[0] + lastName[0])
      expect(rest.username).toBe(`${first}_${last}`)
      expect(rest.email).toMatch(new RegExp(`^${first}[._]${last}@example\\.(com|org|net)$`))
      expect(decodeURIComponent(rest.avatar)).toMatch(
        new RegExp(`^data:image/svg\\+xml,<svg .*>${rest.initials}</text></svg>$`),
      )
      expect(rest.avatar.length).toBeLessThanOrEqual(255)
      expect(rest.bio.startsWith(rest.jobTitle)).toBe(true)
    }
  })

  it.each(['2025-01-01', '2024-02-29', '2031-12-31T23:59:59Z'])(
    'is an adult of the right age on %s',
    (refDate) => {
      const { row } = mocker({ seed: 2, refDate })
        .schema('row', { born: { like: 'person.birthDate' }, age: { like: 'person.age' } }, 3000)
        .buildSync()
      const stamp = (date: Date) => Number(date.toISOString().slice(0, 10).replaceAll('-', ''))
      const rule = ({ born, age }: any) =>
        age >= 18 &&
        age < 90 &&
        age === Math.floor((stamp(new Date(refDate)) - stamp(born)) / 10000)
      expect(breaking(row, rule)).toEqual([])
    },
  )

  it('has a phone number that is kept for fiction', () => {
    expect(breaking(people, (one) => /^\+1 [2-9]\d\d-555-01\d\d$/.test(one.phone))).toEqual([])
  })
})

describe('an address', () => {
  const places = rowsOf(fieldsOf('address'), 4000)

  it('is in one of over 200 cities', () => {
    expect(distinct(places.map(({ city }) => city))).toBeGreaterThan(200)
  })

  it.each([
    ['Chicago', 'Illinois', 'IL', '606', 'America/Chicago', 41.88, -87.63],
    ['Seattle', 'Washington', 'WA', '981', 'America/Los_Angeles', 47.61, -122.33],
    ['Boston', 'Massachusetts', 'MA', '021', 'America/New_York', 42.36, -71.06],
    ['Phoenix', 'Arizona', 'AZ', '850', 'America/Phoenix', 33.45, -112.07],
    ['El Paso', 'Texas', 'TX', '799', 'America/Denver', 31.76, -106.49],
  ])('is true of %s', (city, region, regionCode, zip, timeZone, latitude, longitude) => {
    const found = places.find((place) => place.city === city)
    expect(found).toMatchObject({
      region,
      regionCode,
      timeZone,
      country: 'United States',
      countryCode: 'US',
    })
    expect(found.postcode).toMatch(new RegExp(`^${zip}\\d\\d$`))
    expect(Math.hypot(found.latitude - latitude, found.longitude - longitude)).toBeLessThan(0.1)
    expect(found.full).toBe(`${found.street}, ${city}, ${regionCode} ${found.postcode}`)
  })
})

it("makes a company's slug, domain, e-mail and site from its name", () => {
  const rule = ({ name, slug, domain, email, website }: any) =>
    slug === slugOf(name) &&
    domain === `${slug}.example.com` &&
    email.endsWith(`@${domain}`) &&
    website === `https://${domain}`
  const companies = rowsOf(fieldsOf('company'), 2000)
  expect(breaking(companies, rule)).toEqual([])
  expect(companies.find(({ name }) => name.endsWith(' Bakery')).industry).toBe('Food and Drink')
})

it('gives a product the category, description and price of the thing', () => {
  const products = rowsOf(fieldsOf('product'), 2000)
  const named = (thing: string) => products.filter(({ name }) => name.endsWith(thing))
  expect(named('Sofa').length).toBeGreaterThan(5)
  const sofa = (one: any) =>
    one.category === 'Furniture' && one.price > 400 && one.description.includes('Sofa')
  expect(breaking(named('Sofa'), sofa)).toEqual([])
  expect(breaking(named('Lip Balm'), (one) => one.category === 'Beauty' && one.price < 15)).toEqual(
    [],
  )
  const rule = (one: any) =>
    one.slug === slugOf(one.name) &&
    /^[A-Z]{3}-\d{6}$/.test(one.sku) &&
    /^\d+(\.\d\d?)?$/.test(one.price)
  expect(breaking(products, rule)).toEqual([])
})

describe('text', () => {
  const pieces = rowsOf(fieldsOf('text'), 1000)

  it('is in whole sentences, on the topic of its title', () => {
    for (const name of ['sentence', 'paragraph', 'comment']) {
      expect(breaking(pieces, (one) => /^[A-Z][^{}]+[.?!]$/.test(one[name]))).toEqual([])
    }
    const roses = pieces.filter(({ title }) => title.includes('roses'))
    expect(roses.length).toBeGreaterThan(0)
    const rule = (one: any) =>
      [one.sentence, one.paragraph, one.comment].every((text) => /prun\w+ roses/i.test(text))
    expect(breaking(roses, rule)).toEqual([])
    expect(breaking(pieces, (one) => one.slug === slugOf(one.title))).toEqual([])
  })

  it('differs between two fields of a row', () => {
    const rows = rowsOf({ a: { like: 'text.paragraph' }, b: { like: 'text.paragraph' } }, 100)
    expect(breaking(rows, ({ a, b }) => a !== b)).toEqual([])
  })
})

it.each([
  ['person.fullName', 1000],
  ['person.bio', 990],
  ['company.name', 1000],
  ['company.tagline', 800],
  ['product.name', 1000],
  ['product.description', 1000],
  ['text.title', 1000],
  ['text.sentence', 970],
  ['text.comment', 960],
  ['text.paragraph', 1000],
])('a thousand of %s hold at least %i different ones', (like, least) => {
  expect(distinct(rowsOf({ like }, 1000))).toBeGreaterThanOrEqual(least)
})
