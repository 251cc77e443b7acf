import { randomInt } from 'node:crypto'
import { createReadStream, createWriteStream } from 'node:fs'
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { Queue, QueueEvents } from 'bullmq'
import { load } from 'mockweave/node'
import { connection, QUEUE } from './queue.js'

const [model = 'shop.yaml', out = 'out', shards = '8'] = process.argv.slice(2)
const count = Number(shards)
if (!Number.isInteger(count) || count < 1) throw new Error('Usage: generate.js MODEL OUT SHARDS')

// Shards are slices of one whole only when they share a seed.
const seed = (await load(model)).options.seed ?? randomInt(2 ** 31)
await mkdir(out, { recursive: true })
const scratch = await mkdtemp(resolve(out, '.shards-'))
const folders = Array.from({ length: count }, (_, index) => join(scratch, `${index}/`))

const queue = new Queue(QUEUE, { connection })
const events = new QueueEvents(QUEUE, { connection })
try {
  await events.waitUntilReady()
  const jobs = await queue.addBulk(
    folders.map((out, index) => ({
      name: 'shard',
      data: { model: resolve(model), seed, shard: { index, count }, out },
      opts: { attempts: 3, removeOnComplete: { age: 86_400 } },
    })),
  )
  for (const job of jobs) await job.waitUntilFinished(events)

  const files = (await readdir(folders[0])).filter((name) => /^[^.].*\.ndjson$/.test(name))
  for (const file of files) {
    await pipeline(shardsOf(file), createWriteStream(join(scratch, file)))
  }
  for (const file of files) await rename(join(scratch, file), join(out, file))
  console.log(`Joined ${count} shards into ${files.join(', ')} in ${out} (seed ${seed}).`)
} finally {
  await Promise.all([queue.close(), events.close(), rm(scratch, { recursive: true })])
}

async function* shardsOf(file) {
  for (const folder of folders) yield* createReadStream(join(folder, file))
}
