import { en, Faker, simpleFaker, SimpleFaker } from '@faker-js/faker'
import * as core from 'mockweave'
import * as full from 'mockweave/full'
import { afterEach, describe, expect, test, vi } from 'vitest'

afterEach(() => void vi.useRealTimers())

describe.each([
  ['mockweave', core],
  ['mockweave/full', full],
])('with a seed, %s', (_, { mocker }: any) => {
  const values = (faker: unknown, path: string, count = 3) =>
    mocker({ seed: 1 }).addGenerator('faker', faker).schema('t', { faker: path }, count).buildSync()
      .t
  const stock = (path: string) => values(new Faker({ locale: en }), path)

  test('calls a method or a module that was added to a faker', () => {
    const faker: any = new Faker({ locale: en })
    faker.internet.corpEmail = () => `${faker.string.alpha(5)}@corp.example`
    faker.team = { colour: () => faker.color.human() }
    for (const path of ['internet.corpEmail', 'team.colour']) {
      expect(values(faker, path)).toEqual(values(faker, path))
      expect(new Set(values(faker, path)).size).toBe(3)
    }
    expect(values(faker, 'internet.corpEmail')[0]).toMatch(/^\w{5}@corp\.example$/)
    expect(values(faker, 'person.lastName')).toEqual(stock('person.lastName'))
  })

  test('calls a replaced method for as long as it is replaced', () => {
    const faker = new Faker({ locale: en })
    expect(values(faker, 'internet.email')).toEqual(stock('internet.email'))
    const spy = vi.spyOn(faker.internet, 'email').mockReturnValue('me@example.com')
    expect(values(faker, 'internet.email', 1)).toEqual(['me@example.com'])
    spy.mockRestore()
    expect(values(faker, 'internet.email')).toEqual(stock('internet.email'))
    faker.internet.email = faker.internet.ipv4
    expect(values(faker, 'internet.email')[0]).toMatch(/^[\d.]+$/)
  })

  test("lets faker's other methods see a replaced one, as they do with no seed", () => {
    const faker = new Faker({ locale: en })
    faker.person.lastName = () => 'Zed'
    expect(values(faker, 'person.fullName')[0]).toContain('Zed')
  })

  test('calls a replaced module', () => {
    const faker: any = new Faker({ locale: en })
    faker.color = { human: () => 'plaid' }
    expect(values(faker, 'color.human', 1)).toEqual(['plaid'])
  })

  test('repeats a subclass that does not forward its options', () => {
    class Firm extends Faker {
      firm: string
      constructor(firm: string) {
        super({ locale: en })
        this.firm = firm.toUpperCase()
      }
      badge() {
        return `${this.firm}-${this.number.int(1e9)}`
      }
    }
    class English extends Faker {
      constructor() {
        super({ locale: en })
      }
    }
    for (const faker of [new Firm('acme'), new English()]) {
      for (const path of ['string.uuid', 'date.past'])
        expect(values(faker, path)).toEqual(stock(path))
    }
    expect(values(new Firm('acme'), 'badge')).toEqual(values(new Firm('acme'), 'badge'))
    expect(values(new Firm('acme'), 'badge')[0]).toMatch(/^ACME-\d+$/)
  })

  test("takes the clock out of simpleFaker's dates, and moves none of its other values", () => {
    const first = values(simpleFaker, 'date.past')
    vi.useFakeTimers({ now: new Date('2040-01-01') })
    expect(values(simpleFaker, 'date.past')).toEqual(first)
    expect(first[0].getUTCFullYear()).toBe(2024)
    expect(values(simpleFaker, 'string.uuid', 1)).toEqual(['47c55e60-a4d3-4cb8-be82-74a38014ee38'])
  })

  test('keeps the date that a SimpleFaker was given', () => {
    const faker = new SimpleFaker()
    faker.setDefaultRefDate('2001-01-01')
    expect(values(faker, 'date.past')[0].getUTCFullYear()).toBe(2000)
  })

  test('has mocker, default and Mocker on its default export', () => {
    const entry: any = mocker === core.mocker ? core : full
    const { mocker: named, default: inner, Mocker } = entry.default
    expect([entry.default, named, inner, Mocker]).toEqual([mocker, mocker, mocker, entry.Mocker])
  })
})
