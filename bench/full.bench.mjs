import { execFileSync } from 'node:child_process'
import { faker } from '@faker-js/faker/locale/en'
import { mocker as core } from 'mockweave'
import { mocker as full } from 'mockweave/full'
import { figure, heading, race } from './measure.mjs'

const FIELDS = [
  ['person.firstName', 'name.firstName'],
  ['person.fullName', 'name.findName'],
  ['location.country', 'address.country'],
  ['internet.email', 'internet.email'],
  ['string.uuid', 'random.uuid'],
  ['number.int({ max: 99 })', 'random.number(99)'],
  ['date.past({ years: 2 })', 'date.past(2)'],
  ['commerce.price({ min: 1, max: 100 })', 'commerce.price(1, 100)'],
  ['lorem.words(3)', 'lorem.words(3)'],
  ['helpers.arrayElement([1, 2, 3])', 'random.arrayElement([1, 2, 3])'],
]
const [modern, old] = [0, 1].map((column) =>
  Object.fromEntries(FIELDS.map((calls, i) => [`field${i}`, { faker: calls[column] }])),
)
const build = (mock, schema) => mock.schema('row', schema, 10_000).buildSync()

const rows = await race({
  core: () => build(core({ seed: 1 }).addGenerator('faker', faker), modern),
  full: () => build(full({ seed: 1 }), modern),
  'full, old names': () => build(full({ seed: 1 }), old),
})
heading('mockweave/full: 10,000 rows of ten faker fields', rows)
figure("modern names, of the core's time", rows.full / rows.core, { atMost: 1.05 })
figure("old names, of the core's time", rows['full, old names'] / rows.core)

const start = (code) => () => execFileSync(process.execPath, ['--input-type=module', '-e', code])
const loads = await race({
  node: start(''),
  'import and first builder': start("import mocker from 'mockweave/full'; mocker()"),
})
heading('mockweave/full: starting a process', loads)
