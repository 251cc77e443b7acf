import { mocker } from 'mockweave/full'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { OLD_METHODS } from './old-methods'

const typeOf = (value) =>
  Array.isArray(value) ? 'array' : value instanceof Date ? 'date' : typeof value
const rowsOf = (schema, options?) => mocker(options).schema('t', schema, 3).buildSync().t as any[]
const fieldName = (path) => path.replaceAll('.', '_')
const schemaOf = (field) =>
  Object.fromEntries(OLD_METHODS.map(({ path }) => [fieldName(path), field(path)]))
const descriptors = schemaOf((path) => ({ faker: path }))
const functions = schemaOf((path) => ({
  function(this: any) {
    return path.split('.').reduce((owner, name) => owner[name], this.faker)()
  },
}))

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

describe('the methods of faker 3 to 9', () => {
  const types = Object.fromEntries(OLD_METHODS.map(({ path, type }) => [fieldName(path), type]))

  it.each([
    ['descriptors', descriptors, { seed: 1 }],
    ['functions', functions, { seed: 1 }],
    ['descriptors, with no seed', descriptors, undefined],
    ['functions, with no seed', functions, undefined],
  ])('return the types that they did, in %s', (_, schema, options) => {
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    for (const row of rowsOf(schema, options)) {
      const found = Object.entries(row).map(([name, value]) => [name, typeOf(value)])
      expect(Object.fromEntries(found)).toEqual(types)
      expect(Object.values(row).filter((value) => /undefined$|NaN$|\{\{/.test(`${value}`))).toEqual(
        [],
      )
    }
  })

  it('take all their randomness and their "now" from the seed', () => {
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    const first = rowsOf(descriptors, { seed: 7 })
    vi.useFakeTimers({ now: new Date('2041-06-01') })
    expect(rowsOf(descriptors, { seed: 7 })).toEqual(first)
    expect(rowsOf(functions, { seed: 7 })).toEqual(first)
    expect(rowsOf(descriptors, { seed: 8 })).not.toEqual(first)
  })

  it.each([
    ['name.findName', 'person.fullName'],
    ['name.title', 'person.jobTitle'],
    ['address.country', 'location.country'],
    ['address.streetName', 'location.street'],
    ['address.stateAbbr', 'location.state({ abbreviated: true })'],
    ['commerce.color', 'color.human'],
    ['company.companyName', 'company.name'],
    ['company.bsBuzz', 'company.buzzVerb'],
    ['finance.account', 'finance.accountNumber'],
    ['image.image', 'image.url({ width: 640, height: 480 })'],
    ['internet.userName', 'internet.username'],
    ['phone.phoneNumber', 'phone.number'],
    ['random.number', 'number.int(99999)'],
    ['random.uuid', 'string.uuid'],
  ])('%s gives the values of %s', (old, modern) => {
    const values = (faker) => rowsOf({ value: { faker } }, { seed: 3 })
    expect(values(old)).toEqual(values(modern))
  })

  it('work in expressions', () => {
    expect(rowsOf({ n: { eval: 'faker.random.number({ min: 4, max: 4 })' } })[0]).toEqual({ n: 4 })
  })
})

describe('a method with no successor', () => {
  it.each([
    ['helpers.createCard', 'person.fullName'],
    ['helpers.contextualCard', 'person.fullName'],
    ['helpers.userCard()', 'person.fullName'],
    ['helpers.createTransaction', 'finance.amount'],
    ['helpers.unique', 'unique: true'],
    ['unique', 'unique: true'],
    ['mersenne.seed(1)', 'mocker({ seed })'],
    ['mersenne.seed_array([1])', 'mocker({ seed })'],
    ['setLocale("de")', 'addGenerator'],
  ])('%s is refused before any row is made, with what to use', (faker, cure) => {
    const earlier = vi.fn()
    const build = () => rowsOf({ earlier, value: { faker } })
    expect(build).toThrow(
      expect.objectContaining({ name: 'MockerError', entity: 't', path: 'value' }),
    )
    expect(build).toThrow('has no successor')
    expect(build).toThrow(cure)
    expect(earlier).not.toHaveBeenCalled()
  })

  it('is refused in a function and in a pattern', () => {
    expect(() => rowsOf({ v: ({ faker }) => faker.helpers.createCard() })).toThrow('no successor')
    expect(() => rowsOf({ v: { faker: 'fake("{{helpers.userCard}}")' } })).toThrow('no successor')
  })

  it('includes setting faker.locale, which would otherwise do nothing', () => {
    expect(() => rowsOf({ v: ({ faker }) => (faker.locale = 'de') })).toThrow('addGenerator')
  })
})

it('suggests an old name for a mistyped one', () => {
  expect(() => rowsOf({ v: { faker: 'name.findNme' } })).toThrow(/Did you mean .*findName/)
  expect(() => rowsOf({ v: { faker: 'name.jobTitel' } })).toThrow(/Did you mean .*jobTitle/)
})
