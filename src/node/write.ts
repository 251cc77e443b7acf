import { MockerError } from '../core/errors/mocker-error'
import { placeError, warnAbout } from '../files/model/origin'
import type { Model } from '../core/types/builder'
import type { Destination } from './destinations/destination'
import { checkDestination, openDestination } from './destinations/open'
import { ReaderGone } from './destinations/stream'
import { encodeChunks, type Chunk } from './writing/chunks'
import { compose } from './writing/compose'
import type { WriteOptions, WriteResult } from './writing/options'
import { paced } from './writing/pace'
import { planWrite, type WritePlan } from './writing/plan'

/**
 * Streams a model's rows to standard output, a stream, a file, a folder or a zip. Files appear whole
 * or not at all, and memory does not grow with the number of rows.
 *
 * @example
 * const { counts } = await write(await load('shop.yaml'), { out: 'data/', format: 'csv' })
 */
export function write(model: Model, options: WriteOptions = {}): Promise<WriteResult> {
  return writeModel(model, options)
}

/** `write`, with a call when the first rows are made. Until then, there is nothing to take back. */
export async function writeModel(
  model: Model,
  options: WriteOptions,
  onFirstRows?: () => void,
): Promise<WriteResult> {
  try {
    return await carryOut(model, planWrite(model, options), options, onFirstRows)
  } catch (error) {
    if (options?.signal?.aborted)
      throw new MockerError('ABORTED', 'Writing was aborted.', { cause: options.signal.reason })
    throw model ? placeError(model, error) : error
  }
}

async function carryOut(
  model: Model,
  plan: WritePlan,
  // The engine lets timers and signal handlers run only when it has a signal to look at.
  { signal = new AbortController().signal, rate, onProgress }: WriteOptions,
  onFirstRows?: () => void,
): Promise<WriteResult> {
  const { job, total, workers } = plan
  const counts = new Map(job.tables.map(({ name }) => [name, 0]))
  const tally = { files: 0, bytes: 0, escapedFormulas: 0 }
  let rows = 0
  async function* counted(chunks: AsyncIterable<Chunk>): AsyncGenerator<Chunk, void> {
    for await (const chunk of chunks) {
      yield chunk
      counts.set(chunk.entity, counts.get(chunk.entity)! + chunk.rows)
      rows += chunk.rows
      onProgress?.({ entity: chunk.entity, rows, total })
    }
  }
  const made =
    workers > 1
      ? (await import('./writing/workers')).parallelChunks(model, job, workers, signal)
      : encodeChunks(model, job, { signal })

  checkDestination(plan, (message) => warnAbout(model, message))
  let destination: Destination | undefined
  const open = (): Promise<Destination> => (onFirstRows?.(), openDestination(plan, signal))
  const discard = (): void => destination?.discard()
  // A model's own code may end the process.
  process.once('exit', discard)
  let complete = true
  try {
    for await (const piece of compose(counted(rate ? paced(made, rate, signal) : made), plan)) {
      signal.throwIfAborted()
      destination ??= await open()
      if (piece.file !== undefined) {
        destination.begin(piece.file)
        tally.files++
      }
      if (piece.text) await destination.write(piece.text)
      tally.bytes += Buffer.byteLength(piece.text)
      tally.escapedFormulas += piece.escaped ?? 0
    }
    signal.throwIfAborted()
    destination ??= await open()
    await destination.commit()
  } catch (error) {
    discard()
    if (!(error instanceof ReaderGone)) throw error
    complete = false
  } finally {
    process.off('exit', discard)
  }
  if (plan.target.kind === 'file') tally.files = 1
  return { counts: Object.fromEntries(counts), ...tally, complete }
}
