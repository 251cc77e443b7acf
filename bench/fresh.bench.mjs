// A fresh builder making 8 rows, as in a test's set-up: in a new process, and once V8 has optimised it.
import { execFileSync } from 'node:child_process'
import { faker } from '@faker-js/faker/locale/en'
import { mocker } from 'mockweave'
import { figure, heading, median, race } from './measure.mjs'
import { peer } from './peer.mjs'
import { post, tenFakerFields, user } from './schemas.mjs'

const person = tenFakerFields({})
const builders = { mockweave: (seed) => mocker({ seed }), 'mocker-data-generator': () => peer() }
const workloads = {
  'related rows': (builder) => builder.schema('user', user, 3).schema('post', post, 5),
  'rows of ten faker fields': (builder) =>
    builder.addGenerator('faker', faker).schema('user', person, 8),
}

function build(workload, name, times) {
  for (let i = 0; i < times; i++) workloads[workload](builders[name](i)).buildSync()
}

function report(title, measure) {
  heading(title, measure)
  figure("speed over the peer's", measure['mocker-data-generator'] / measure.mockweave, {
    atLeast: 1,
  })
}

const forEachBuilder = (value) =>
  Object.fromEntries(Object.keys(builders).map((name) => [name, value(name)]))

if (process.argv.length > 2) {
  const start = performance.now()
  build(process.argv[2], process.argv[3], 100)
  process.stdout.write(`${performance.now() - start}`)
} else {
  for (const workload of Object.keys(workloads)) {
    const inNewProcess = (name) =>
      +execFileSync(process.execPath, [import.meta.filename, workload, name])
    const rounds = Array.from({ length: 7 }, () => forEachBuilder(inNewProcess))
    report(
      `8 ${workload}: the first 100 builders of a process`,
      forEachBuilder((name) => median(rounds.map((round) => round[name]))),
    )

    // A forced collection between rounds would make V8 drop its optimised code.
    const warm = forEachBuilder((name) => () => build(workload, name, 2000))
    report(`8 ${workload}: 2,000 builders, warmed up`, await race(warm, 7, { collect: false }))
  }
}
