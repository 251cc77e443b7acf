// Rows of ten believable fields: their speed, a long stream's memory, and what `like` costs to have.
import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { gzipSync } from 'node:zlib'
import { mocker } from 'mockweave/full'
import { figure, heading, median, race } from './measure.mjs'

const ROWS = 20_000
const STREAMED = 10_000_000

const alike = {
  first: { like: 'person.firstName' },
  last: { like: 'person.lastName' },
  email: { like: 'person.email' },
  city: { like: 'address.city' },
  country: { like: 'address.country' },
  note: { like: 'text.sentence' },
  phone: { like: 'person.phone' },
  company: { like: 'company.name' },
  joined: { date: { from: '2024-01-01', to: '2024-12-31' } },
  id: { uuid: true },
}
const build = (schema, count) => mocker({ seed: 1 }).schema('user', schema, count).buildSync()

/** What is measured in a process of its own. */
const apart = {
  async memory() {
    const schema = { ...alike, email: { ...alike.email, unique: true } }
    let rows = 0
    for await (const batch of mocker({ seed: 1 }).schema('user', schema, STREAMED).stream()) {
      rows += batch.rows.length
    }
    if (rows !== STREAMED) throw new Error(`The stream had ${rows} rows.`)
    return process.resourceUsage().maxRSS / 1024
  },
  firstBuild(kind) {
    const { joined, id } = alike
    const start = performance.now()
    build(kind === 'like' ? alike : { joined, id }, 10)
    return performance.now() - start
  },
}
const measureApart = (...args) => +execFileSync(process.execPath, [import.meta.filename, ...args])

async function speed() {
  const { faker } = await import('@faker-js/faker/locale/en')
  const falso = await import('@ngneat/falso')
  const { peer } = await import('./peer.mjs')
  // Its ES modules do not load in Node.
  const require = createRequire(import.meta.url)
  const mini = require('minifaker')
  require('minifaker/locales/en')

  const calls = {
    first: { faker: 'person.firstName()' },
    last: { faker: 'person.lastName()' },
    email: { faker: 'internet.email()' },
    city: { faker: 'location.city()' },
    country: { faker: 'location.country()' },
    note: { faker: 'lorem.sentence()' },
    phone: { faker: 'phone.number()' },
    company: { faker: 'company.name()' },
    joined: { faker: 'date.past()' },
    id: { faker: 'string.uuid()' },
  }
  const loop = (row) => () => Array.from({ length: ROWS }, row)
  const [from, to] = [new Date('2024-01-01'), new Date('2024-12-31')]
  const times = await race(
    {
      mockweave: () => build(alike, ROWS),
      'mocker-data-generator': () =>
        peer().addGenerator('faker', faker).schema('user', calls, ROWS).buildSync(),
      // It has no sentences or companies, so those are made of its words and names.
      'minifaker loop': loop(() => ({
        first: mini.firstName(),
        last: mini.lastName(),
        email: mini.email(),
        city: mini.cityName(),
        country: mini.country(),
        note: `${mini.array(6, () => mini.word()).join(' ')}.`,
        phone: mini.phoneNumber(),
        company: `${mini.lastName()} Inc`,
        joined: mini.date({ from, to }),
        id: mini.uuid.v4(),
      })),
      'faker loop': loop(() => ({
        first: faker.person.firstName(),
        last: faker.person.lastName(),
        email: faker.internet.email(),
        city: faker.location.city(),
        country: faker.location.country(),
        note: faker.lorem.sentence(),
        phone: faker.phone.number(),
        company: faker.company.name(),
        joined: faker.date.past(),
        id: faker.string.uuid(),
      })),
      'falso loop': loop(() => ({
        first: falso.randFirstName(),
        last: falso.randLastName(),
        email: falso.randEmail(),
        city: falso.randCity(),
        country: falso.randCountry(),
        note: falso.randSentence(),
        phone: falso.randPhoneNumber(),
        company: falso.randCompanyName(),
        joined: falso.randPastDate(),
        id: falso.randUuid(),
      })),
    },
    5,
  )
  heading('20,000 rows of ten believable fields', times)
  const over = (name) => times[name] / times.mockweave
  figure("speed over the peer's", over('mocker-data-generator'), { atLeast: 10 })
  figure("speed over minifaker's", over('minifaker loop'), { atLeast: 2 })
  figure("speed over faker's", over('faker loop'))
  figure("speed over falso's", over('falso loop'))
}

/** The gzipped kilobytes of `mockweave/full` from its source, with or without `like`. */
async function size(withLike) {
  const { build } = await import('esbuild')
  const { outputFiles } = await build({
    stdin: { contents: "export { mocker } from '../src/full'", resolveDir: import.meta.dirname },
    external: withLike ? [] : ['./like'],
    bundle: true,
    minify: true,
    charset: 'utf8',
    format: 'esm',
    write: false,
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000
}

const [part, ...args] = process.argv.slice(2)
if (part) process.stdout.write(`${await apart[part](...args)}`)
else {
  await speed()
  heading('What like adds to mockweave/full')
  figure('minified and gzipped', (await size(true)) - (await size(false)), {
    atMost: 40,
    unit: 'kB',
  })
  const first = (kind) => median(Array.from({ length: 7 }, () => measureApart('firstBuild', kind)))
  figure("a process's first build", first('like') - first('plain'), { atMost: 20, unit: 'ms' })
  heading('A stream of 10 million such rows, with unique e-mails')
  figure('peak memory', measureApart('memory'), { atMost: 150, unit: 'MB' })
}
