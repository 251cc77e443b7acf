import { allFakers, en, Faker } from '@faker-js/faker'
import { expect, it } from 'vitest'
import { distinct, fieldsOf, rowsOf } from './support'

const schema = { person: fieldsOf('person'), address: fieldsOf('address') }
const first = (locale: keyof typeof allFakers) => rowsOf(schema, 1, allFakers[locale])[0]

it.each(Object.entries(allFakers))('%s has whole people and consistent places', (_, faker) => {
  const rows = rowsOf(schema, 150, faker)
  const faults: string[] = []
  const check = (holds: unknown, what: unknown) => holds || faults.push(JSON.stringify(what))
  const cities = new Map()
  for (const { person, address } of rows) {
    for (const [name, value] of [...Object.entries(person), ...Object.entries(address)]) {
      const text = `${value}`
      check(text && text === text.trim() && !/undefined|^null|NaN|[{}#[\]]| {2}/.test(text), [
        name,
        value,
      ])
    }
    check(/^[a-z]+[._][a-z]+\d*@example\.(com|org|net)$/.test(person.email), person.email)
    check(/^[a-z]+_[a-z]+\d*$/.test(person.username), person.username)
    check(/^\+\d[\d -]{6,18}$/.test(person.phone), person.phone)
    check(
      person.fullName.includes(person.firstName) && person.fullName.includes(person.lastName),
      person,
    )
    check(address.full.includes(address.street) && address.full.includes(address.city), address)
    const known = cities.get(address.city) ?? address
    cities.set(address.city, known)
    check(
      ['region', 'regionCode', 'country', 'timeZone'].every((key) => known[key] === address[key]),
      address,
    )
    check(
      Math.hypot(known.latitude - address.latitude, known.longitude - address.longitude) < 0.05,
      address,
    )
  }
  expect(faults.slice(0, 3)).toEqual([])
  expect(distinct(rows.map(({ person }) => person.email))).toBe(150)
  for (const timeZone of new Set(rows.map(({ address }) => address.timeZone))) {
    expect(() => new Intl.DateTimeFormat('en', { timeZone })).not.toThrow()
  }
})

it("puts names in the locale's order", () => {
  const order = (locale: keyof typeof allFakers) => {
    const { fullName, firstName, lastName } = first(locale).person
    return fullName.replace(firstName, 'F').replace(lastName, 'L')
  }
  expect((['de', 'hu', 'ja', 'ko', 'zh_CN'] as const).map(order)).toEqual([
    'F L',
    'L F',
    'L F',
    'LF',
    'LF',
  ])
})

it('gives a woman the feminine form of a surname', () => {
  const women = rowsOf(fieldsOf('person'), 200, allFakers.ru).filter(({ sex }) => sex === 'female')
  expect(women.filter(({ lastName }) => !lastName.endsWith('а'))).toEqual([])
})

it.each([
  [
    'de',
    'DE',
    /^\D+ \d+\w?, \d{5} \D+$/,
    /^\+49 (30 23125|69 90009|40 66969|221 4710|89 99998)\d{3}$/,
  ],
  ['fr', 'FR', /^\d+ \D+, \d{5} \D+$/, /^\+33 (1 99 00|2 61 91|3 53 01|4 65 71|5 36 49|6 39 98) /],
  [
    'en_GB',
    'GB',
    /^\d+ \D+, \D+ [A-Z]{1,2}\d+ \d[A-Z]{2}$/,
    /^\+44 (7700 900|20 7946 0|1\d\d 496 0)\d{3}$/,
  ],
  ['en_CA', 'CA', /, [A-Z]{2} [A-Z]\d[A-Z] \d[A-Z]\d$/, /^\+1 \d{3}-555-01\d\d$/],
  ['ja', 'JP', /^〒\d{3}-\d{4} .+[都道府県].+号$/, /^\+81/],
] as const)('writes addresses and phone numbers as %s does', (locale, countryCode, full, phone) => {
  const { person, address } = first(locale)
  expect(address).toMatchObject({ countryCode, full: expect.stringMatching(full) })
  expect(person.phone).toMatch(phone)
})

it.each([
  ['Jürgen', 'Weiß', 'jurgen_weiss'],
  ['Łucja', "D'Arc-Ørn", 'lucja_darcorn'],
  ['Наталья', 'Жукова', 'natalya_zhukova'],
  ['Νίκος', 'Παππάς', 'nikos_pappas'],
  ['민영', '강', 'minyeong_gang'],
  ['नीता', 'शर्मा', 'nita_sharma'],
])('spells %s %s in ASCII', (firstName, lastName, username) => {
  const person = {
    first_name: { female: [firstName], male: ['Al'] },
    last_name: { generic: [lastName] },
  }
  const rows = rowsOf({ like: 'person.username' }, 64, new Faker({ locale: [{ person }, en] }))
  expect(rows).toContain(username)
  expect(distinct(rows)).toBe(64)
})
