// The command at scale: memory as the count grows, the gain from a second worker, and start-up.
import { rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { cwd, generate, node, peakOf } from './command.mjs'
import { figure, heading, median, race } from './measure.mjs'

const files = {
  'events.yaml': `
schemas:
  user:
    count: 100000
    fields:
      id: { uuid: true }
      name: { faker: person.fullName }
  event:
    count: 1
    fields:
      id: { incrementalId: 1 }
      userId: { hasOne: user, get: id }
      kind: { values: [view, click, buy], weights: [90, 9, 1] }
      amount: { float: { min: 1, max: 500, precision: 2 } }
      at: { date: { from: 2024-01-01, to: 2024-12-31 } }`,
  'people.yaml': `
schemas:
  person:
    count: 10
    fields:
      id: { incrementalId: 1 }
      name: { faker: person.fullName }
      email: { faker: internet.email }
      street: { faker: location.streetAddress }
      city: { faker: location.city }
      company: { faker: company.name }
      bio: { faker: lorem.paragraph }`,
}
for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text)

async function events(count) {
  const line = `events.yaml --only event --count event=${count} --out out.ndjson`
  const peak = await peakOf(line)
  const { size } = statSync(join(cwd, 'out.ndjson'))
  rmSync(join(cwd, 'out.ndjson'))
  return { ...peak, size }
}

const [small, large] = [await events(1e6), await events(1e7)]
heading('Rows that refer to a 100,000-row table, to an NDJSON file')
figure('peak memory, 1 million rows', small.megabytes, { unit: 'MB' })
figure('peak memory, 10 million rows', large.megabytes, { unit: 'MB', atMost: 250 })
figure('growth for ten times the rows', large.megabytes / small.megabytes, { atMost: 1.2 })
figure('speed', 1e7 / large.time, { unit: 'thousand rows/s' })
figure('file', large.size / 1e6, { unit: 'MB' })

for (const count of [200_000, 1_000_000]) {
  const people = (flags) => node(...generate(`people.yaml --count ${count} ${flags}`))
  const shard = (k) => people(`--shard ${k}/2 --out shard-${k}.ndjson`)
  const contenders = {
    'one worker': () => people('--out out.ndjson'),
    'two workers': () => people('--workers 2 --out out.ndjson'),
    'two processes': () => Promise.all([1, 2].map(shard)),
  }
  const times = await race(contenders, 3, { warmUp: false })
  heading(`${count} rows of six faker fields, start-up included`, times)
  const gain = (name) => times['one worker'] / times[name]
  figure('two workers against one', gain('two workers'), { atLeast: 1.6 })
  figure('two processes, a shard each, against one', gain('two processes'))
}

const [ours, bare] = [[], []]
for (let round = 0; round < 11; round++) {
  ours.push((await node(...generate('people.yaml'))).first)
  bare.push((await node('--print', '1')).first)
}
heading('Start-up to the first output, for ten rows of faker fields', {
  'Node alone': median(bare),
})
figure('mockweave generate', median(ours), { unit: 'ms', atMost: 400 })
