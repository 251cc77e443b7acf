import { Worker } from 'bullmq'
import { load, write } from 'mockweave/node'
import { connection, QUEUE } from './queue.js'

/** How long after a worker dies its shard goes to another. */
const lockDuration = Number(process.env.LOCK_MS ?? 30_000)
const rate = process.env.RATE ? Number(process.env.RATE) : undefined

// A shard is the same bytes on every run and its files appear whole, so running it twice is safe.
async function writeShard({ data: { model, seed, shard, out } }, _token, signal) {
  const name = `shard ${shard.index + 1}/${shard.count}`
  await write(await load(model, { seed }), {
    out,
    format: 'ndjson',
    shard,
    rate,
    // With a signal, generation lets timers run, and BullMQ renews its lock on one.
    signal,
    onProgress: ({ rows }) => console.log(`${name}: ${rows} rows`),
  })
  console.log(`${name}: done`)
}

const worker = new Worker(QUEUE, writeShard, {
  connection,
  lockDuration,
  stalledInterval: lockDuration,
  maxStalledCount: 5,
})
worker.on('error', (error) => console.error(error.message))
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => worker.close())
