import { on } from 'node:events'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import { FileError } from '../../files/model/file-error'
import { originOf, warnAbout, type ModelOrigin } from '../../files/model/origin'
import type { Model } from '../../core/types/builder'
import { encodeChunks, type Chunk } from './chunks'
import { fingerprint } from './fingerprint'
import type { Job } from './plan'

/** What a worker is started with. */
export interface Task {
  request: NonNullable<ModelOrigin['request']>
  options: Model['options']
  /** The fingerprint of the model that it should find. */
  expected: string
  job: Job
  stripe: { index: number; count: number }
}

/** What a worker posts: a chunk, a warning, an error's own properties, or none when it has finished. */
export interface Report {
  chunk?: Chunk
  warning?: string
  error?: Partial<FileError>
}

/** The chunks of one thread, made by several: each takes every `count`th, this thread included. */
export async function* parallelChunks(
  model: Model,
  job: Job,
  count: number,
  signal: AbortSignal,
): AsyncGenerator<Chunk, void> {
  const options = { ...model.options, onWarning: undefined }
  const task = { request: originOf(model)!.request!, options, expected: fingerprint(model), job }
  const threads: Worker[] = []
  const stripes = [encodeChunks(model, job, { stripe: { index: 0, count }, signal })]
  try {
    for (let index = 1; index < count; index++) {
      const thread = startWorker({ ...task, stripe: { index, count } })
      threads.push(thread)
      stripes.push(chunksFrom(thread, signal, (warning) => warnAbout(model, warning)))
    }
    for (let turn = 0; ; turn++) {
      const { done, value } = await stripes[turn % count].next()
      if (done) return
      yield value
    }
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()))
    await stripes[0].return()
  }
}

function startWorker(task: Task): Worker {
  // This code is in one of several chunks of the build, so the package's root is the fixed point.
  const manifest = createRequire(import.meta.url).resolve('mockweave/package.json')
  const program = join(manifest, '../dist/worker.js')
  const thread = new Worker(program, { workerData: task, execArgv: [], stdout: true })
  // What a model logs must not land among the data.
  thread.stdout.on('data', (text: Buffer) => process.stderr.write(text))
  return thread
}

function chunksFrom(
  thread: Worker,
  signal: AbortSignal,
  warn: (message: string) => void,
): AsyncGenerator<Chunk, void> {
  // Listening starts now, though reading starts at this thread's first turn.
  const reports = on(thread, 'message', { close: ['exit'] })
  const stop = (): void => void thread.terminate()
  signal.addEventListener('abort', stop)
  thread.once('exit', () => signal.removeEventListener('abort', stop))
  const next = async (): Promise<Report> => {
    const { done, value } = await reports.next().catch((cause: unknown) => {
      throw new MockerError('WRITE_FAILED', `A worker failed: ${reasonOf(cause)}`, { cause })
    })
    if (done) throw new MockerError('WRITE_FAILED', 'A worker stopped before it had finished.')
    return value[0]
  }
  return (async function* () {
    for (;;) {
      const { chunk, warning, error } = await next()
      if (warning) {
        warn(warning)
        continue
      }
      if (error) throw revive(error)
      if (!chunk) return
      thread.postMessage('taken')
      yield chunk
    }
  })()
}

function revive(own: Partial<FileError>): MockerError {
  const message = own.message!
  const blank = own.file
    ? new FileError('WRITE_FAILED', message, {})
    : new MockerError('WRITE_FAILED', message)
  return Object.assign(blank, own)
}
