// Rules between values: their time as a model grows, and the memory of totals in a stream.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { mocker } from 'mockweave/full'
import { cwd, peakOf } from './command.mjs'
import { figure, heading, race } from './measure.mjs'
import { shopByHand, shopModel } from './shop.mjs'

function build(orders) {
  const mock = mocker({ seed: 1 })
  for (const [name, { fields, ...count }] of Object.entries(shopModel(orders)))
    mock.schema(name, fields, count)
  return mock.buildSync()
}

const times = await race(
  {
    '100,000 lines': () => build(40_000),
    '1,000,000 lines': () => build(400_000),
    'hand-written loop': () => shopByHand(400_000),
  },
  5,
)
heading('A multi-tenant shop with rules between its values', times)
const million = times['1,000,000 lines']
figure('time for ten times the rows', million / times['100,000 lines'], { atMost: 12 })
figure("time over the loop's", million / times['hand-written loop'], { atMost: 2 })

const schemas = shopModel(1_000_000, { min: 3, max: 7, orgs: 300 })
writeFileSync(join(cwd, 'shop.json'), JSON.stringify({ schemas }))
const { time, megabytes } = await peakOf('shop.json --format ndjson --out shop/')
heading('1 million orders with the totals of 5 million lines, to files', { mockweave: time })
figure('peak memory', megabytes, { unit: 'MB', atMost: 300 })
