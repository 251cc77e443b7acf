// Factories beside fishery, with the same faker calls.
import { faker } from '@faker-js/faker/locale/en'
import { Factory } from 'fishery'
import { mocker } from 'mockweave'
import { factories } from 'mockweave/testing'
import { figure, heading, race } from './measure.mjs'

const ROWS = 10_000

const ours = (options) =>
  factories(
    mocker(options)
      .addGenerator('faker', faker)
      .schema('user', {
        id: { incrementalId: 1 },
        firstName: { faker: 'person.firstName()' },
        lastName: { faker: 'person.lastName()' },
        age: { faker: 'number.int({ min: 18, max: 90 })' },
        role: { static: 'member' },
        address: { city: { faker: 'location.city()' }, zip: { faker: 'location.zipCode()' } },
      }),
  )

const fishery = Factory.define(({ sequence }) => ({
  id: sequence,
  firstName: faker.person.firstName(),
  lastName: faker.person.lastName(),
  age: faker.number.int({ min: 18, max: 90 }),
  role: 'member',
  address: { city: faker.location.city(), zip: faker.location.zipCode() },
}))

const repeat = (build) => {
  for (let i = 0; i < ROWS; i++) build(i)
}
const workloads = {
  buildList: (user) => user.buildList(ROWS),
  'repeated build': (user) => repeat(() => user.build()),
  'repeated build with overrides': (user) =>
    repeat((age) => user.build({ age, role: 'admin', address: { zip: '0150' } })),
}

for (const [name, work] of Object.entries(workloads)) {
  const [unseeded, seeded] = [ours().user, ours({ seed: 1 }).user]
  const times = await race({
    fishery: () => work(fishery),
    mockweave: () => work(unseeded),
    'mockweave, seeded': () => work(seeded),
  })
  heading(`Factories: ${name}, ${ROWS} rows`, times)
  figure('speed against fishery', times.fishery / times.mockweave, { atLeast: 1 })
  figure('the same, seeded', times.fishery / times['mockweave, seeded'], { atLeast: 1 })
}
