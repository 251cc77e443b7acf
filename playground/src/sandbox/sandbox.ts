import { MockerError } from '../../../src/core/errors/mocker-error'
import workerUrl from '../worker/main.ts?worker&url'
import { fetchAsset } from './fetch-asset'
import frameHtml from './frame.html?raw'
import type { Api, Call, Reply } from './protocol'

const TIME_LIMIT_SECONDS = 10
const DOWNLOAD_LIMIT_SECONDS = 60

let workerSource: Promise<string> | undefined

/** A worker in a sandboxed frame of its own. It runs one model, and keeps its database. */
export class Sandbox {
  readonly #frame = document.createElement('iframe')
  readonly #channel = new MessageChannel()
  readonly #started = this.#start()
  // A spare may never be called, so a failure to start waits for the first call.
  #turn: Promise<unknown> = this.#started.catch(() => {})
  #reject?: (reason: MockerError) => void
  #ended?: MockerError

  /** The model can tamper with any answer, so the page must treat it as text and numbers only. */
  call<Method extends keyof Api>(
    method: Method,
    ...args: Parameters<Api[Method]>
  ): Promise<Awaited<ReturnType<Api[Method]>>> {
    // One at a time, so that waiting behind a download does not count against a call's limit.
    const answer = this.#turn.then(() => this.#send({ method, args }))
    this.#turn = answer.catch(() => {})
    return answer as Promise<Awaited<ReturnType<Api[Method]>>>
  }

  /** Removing the frame ends its worker, and any worker that the model started. */
  end(reason = new MockerError('ABORTED', 'A newer build replaced this one.')): void {
    this.#ended ??= reason
    this.#frame.remove()
    this.#channel.port1.close()
    this.#reject?.(this.#ended)
  }

  async #send(call: Call): Promise<unknown> {
    await this.#started
    if (this.#ended) throw this.#ended
    const seconds = call.method === 'download' ? DOWNLOAD_LIMIT_SECONDS : TIME_LIMIT_SECONDS
    const timer = setTimeout(() => this.end(tooSlow(seconds)), seconds * 1000)
    const reply = await new Promise<Reply>((resolve, reject) => {
      this.#reject = reject
      this.#channel.port1.onmessage = ({ data }) => resolve(data)
      this.#channel.port1.postMessage(call)
    }).finally(() => clearTimeout(timer))
    if ('error' in reply) throw new MockerError('FIELD_FAILED', `${reply.error}`)
    return reply.result
  }

  async #start(): Promise<void> {
    const frame = this.#frame
    workerSource ??= fetchAsset(workerUrl, 'the generator').then((response) => response.text())
    const source = await workerSource.catch((error: unknown) => {
      workerSource = undefined
      throw error
    })
    if (this.#ended) return
    frame.hidden = true
    frame.sandbox.add('allow-scripts')
    frame.srcdoc = frameHtml
    await new Promise((resolve) => {
      frame.onload = resolve
      document.body.append(frame)
    })
    frame.contentWindow?.postMessage(source, '*', [this.#channel.port2])
  }
}

function tooSlow(seconds: number): MockerError {
  return new MockerError(
    'LIMIT',
    `Stopped after ${seconds} seconds. Look for an endless loop, or ask for fewer rows.`,
  )
}
