// The program of a worker thread: loads the model again, and posts one stripe of its chunks.
import { once } from 'node:events'
import { parentPort, workerData } from 'node:worker_threads'
import { MockerError } from '../core/errors/mocker-error'
import { reasonOf } from '../core/errors/show'
import { placeError } from '../files/model/origin'
import { loadModel } from './load'
import { encodeChunks } from './writing/chunks'
import { fingerprint } from './writing/fingerprint'
import type { Report, Task } from './writing/workers'

/** How many chunks a worker may be ahead of the writer. */
const WINDOW = 4

const port = parentPort!
const post = (report: Report): void => port.postMessage(report)

async function work({ request, options, expected, job, stripe }: Task): Promise<void> {
  const loaded = await loadModel(request.paths, { ...request.options, onWarning() {} })
  const model = {
    ...loaded,
    options: { ...options, onWarning: (warning: string) => post({ warning }) },
  }
  if (fingerprint(model) !== expected) {
    throw new MockerError(
      'NOT_SHARDABLE',
      'Each worker loads the model from its files, and one got another model. Do not change the builder ' +
        'after load(), or let a model file use the clock or Math.random() as it loads. Or use one worker.',
    )
  }
  let ahead = 0
  port.on('message', () => ahead--)
  try {
    for await (const chunk of encodeChunks(model, job, { stripe })) {
      post({ chunk })
      ahead++
      while (ahead >= WINDOW) await once(port, 'message')
    }
  } catch (error) {
    throw placeError(model, error)
  }
}

work(workerData as Task).then(
  () => post({}),
  // Cloning an error would drop its code and place.
  (error: unknown) =>
    post({ error: { ...(error instanceof MockerError && error), message: reasonOf(error) } }),
)
