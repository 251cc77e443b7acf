import type { Faker } from '@faker-js/faker'
import type { Plain } from '../../core/data/plain'
import type { OldFaker } from './template'

/** A faker with the four helpers of faker 3 that make whole records, if the model's source names one. */
export function withCards(faker: OldFaker, source: string): OldFaker {
  if (!/Card\b|createTransaction/.test(source)) return faker
  const methods = Object.entries(CARDS).map(([name, make]) => [
    name,
    { value: () => make(faker as unknown as Faker) },
  ])
  const helpers = (): unknown => Object.create(faker.helpers as object, Object.fromEntries(methods))
  return Object.create(faker, { helpers: { get: helpers } })
}

const CARDS: Record<string, (faker: Faker) => Plain> = {
  createTransaction: transaction,
  userCard: (faker) => card(faker, shortAddress(faker)),
  contextualCard(faker) {
    const firstName = faker.person.firstName()
    return {
      ...card(faker, shortAddress(faker)),
      name: firstName,
      username: faker.internet.username({ firstName }),
      email: faker.internet.email({ firstName }),
      avatar: faker.image.avatar(),
      dob: faker.date.birthdate(),
    }
  },
  createCard(faker) {
    const { location, lorem, helpers } = faker
    const address = {
      streetA: location.street(),
      streetB: location.streetAddress(),
      streetC: location.streetAddress(true),
      streetD: location.secondaryAddress(),
      state: location.state(),
      country: location.country(),
    }
    const post = (): Plain => ({
      words: lorem.words(),
      sentence: lorem.sentence(),
      sentences: lorem.sentences(),
      paragraph: lorem.paragraph(),
    })
    return {
      ...card(faker, address),
      posts: helpers.multiple(post, { count: 3 }),
      accountHistory: helpers.multiple(() => transaction(faker), { count: 3 }),
    }
  },
}

function shortAddress({ location }: Faker): Plain {
  return { street: location.street(), suite: location.secondaryAddress() }
}

function card({ person, internet, location, phone, company }: Faker, street: Plain): Plain {
  const geo = { lat: location.latitude().toFixed(4), lng: location.longitude().toFixed(4) }
  return {
    name: person.fullName(),
    username: internet.username(),
    email: internet.email(),
    address: { ...street, city: location.city(), zipcode: location.zipCode(), geo },
    phone: phone.number(),
    website: internet.domainName(),
    company: { name: company.name(), catchPhrase: company.catchPhrase(), bs: company.buzzPhrase() },
  }
}

function transaction({ finance, date, company }: Faker): Plain {
  return {
    amount: finance.amount(),
    date: date.past(),
    business: company.name(),
    name: `${finance.accountName()} ${finance.accountNumber(4)}`,
    type: finance.transactionType(),
    account: finance.accountNumber(),
  }
}
