// Rows of ten faker fields.
import { faker } from '@faker-js/faker/locale/en'
import { mocker } from 'mockweave'
import { figure, heading, race } from './measure.mjs'
import { peer } from './peer.mjs'
import { tenFakerFields } from './schemas.mjs'

const ROWS = 20_000
const plain = tenFakerFields({})
const pooled = tenFakerFields({ pool: 1000 })
const build = (builder, schema, count) =>
  builder.addGenerator('faker', faker).schema('user', schema, count).buildSync()

function byHand() {
  faker.seed(1)
  return Array.from({ length: ROWS }, () => ({
    first: faker.person.firstName(),
    last: faker.person.lastName(),
    email: faker.internet.email(),
    phone: faker.phone.number(),
    city: faker.location.city(),
    country: faker.location.country(),
    company: faker.company.name(),
    job: faker.person.jobTitle(),
    id: faker.string.uuid(),
    joined: faker.date.past(),
  }))
}

const big = await race(
  {
    mockweave: () => build(mocker({ seed: 1 }), plain, ROWS),
    'mockweave with pool: 1000': () => build(mocker({ seed: 1 }), pooled, ROWS),
    'mocker-data-generator': () => build(peer(), plain, ROWS),
    'plain faker loop': byHand,
  },
  5,
)
const theirs = big['mocker-data-generator']
heading('20,000 rows of ten faker fields', big)
figure("speed over the peer's", theirs / big.mockweave, { atLeast: 1.5 })
figure("time over the loop's", big.mockweave / big['plain faker loop'], { atMost: 1.1 })
figure("with pool: 1000, speed over the peer's", theirs / big['mockweave with pool: 1000'], {
  atLeast: 10,
})
