import { randomUUID } from 'node:crypto'
import { Slicer } from '@terascope/job-components'

/** Each slice carries its seed, so that any worker, and any retry, makes the same records. */
export default class RecordSlicer extends Slicer {
  seed = this.opConfig.seed ?? randomUUID()
  made = 0

  async slice() {
    const { size, slice_size } = this.opConfig
    const index = this.made++
    // An endless table has no shards, so each slice is a table of its own.
    if (!this.canComplete()) return { count: size, seed: `${this.seed}/${index}` }

    const shards = Math.ceil(size / slice_size)
    if (index >= shards) return null
    const count = Math.floor((size * (index + 1)) / shards) - Math.floor((size * index) / shards)
    return { count, seed: this.seed, shard: { index, count: shards } }
  }

  // The slices of a persistent job would otherwise pile up far ahead of the workers.
  maxQueueLength() {
    return Math.max(1, this.workersConnected) * 4
  }
}
