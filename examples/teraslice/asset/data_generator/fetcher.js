import { setTimeout as sleep } from 'node:timers/promises'
import { Fetcher } from '@terascope/job-components'
import { mocker } from 'mockweave/full'
import { recordSchema } from './records.js'

export default class RecordFetcher extends Fetcher {
  async initialize() {
    await super.initialize()
    this.schema = await recordSchema(this.opConfig)
    // This also shows a mistake in the schema before the first slice does.
    this.sample = (await this.make({ count: 1, seed: this.opConfig.seed ?? undefined }))[0]
  }

  async fetch(slice) {
    const { stress_test, delay } = this.opConfig
    if (stress_test) return Array.from({ length: slice.count }, () => ({ ...this.sample }))
    const [records] = await Promise.all([this.make(slice), sleep(delay * 1000)])
    return records
  }

  async make({ count, seed, shard }) {
    const total = shard ? this.opConfig.size : count
    const mock = mocker({ seed, refDate: new Date() }).schema('record', this.schema, total)
    const records = []
    for await (const { rows } of mock.stream({ shard })) records.push(...rows)
    return records
  }
}
