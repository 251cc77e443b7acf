import { setTimeout as sleep } from 'node:timers/promises'
import type { Chunk } from './chunks'

/** How much lost time is made up for. After a longer stall, a burst would flood the reader. */
const CATCH_UP_MS = 250
/** Timers cannot wait for more than 2^31 ms. */
const LONGEST_SLEEP_MS = 3_600_000

/** Lets chunks through at so many rows a second, the first at once. */
export async function* paced(
  chunks: AsyncIterable<Chunk>,
  rate: number,
  signal: AbortSignal,
): AsyncGenerator<Chunk, void> {
  let due: number | undefined
  for await (const chunk of chunks) {
    due = Math.max(due ?? performance.now(), performance.now() - CATCH_UP_MS)
    for (let wait; (wait = due - performance.now()) > 0;)
      await sleep(Math.min(wait, LONGEST_SLEEP_MS), undefined, { signal })
    due += (chunk.rows / rate) * 1000
    yield chunk
  }
}
