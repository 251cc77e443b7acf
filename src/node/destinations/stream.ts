import { createWriteStream, fstatSync } from 'node:fs'
import type { Destination } from './destination'
import { cannotWrite } from './failure'

/** The reader has all that it wants, as `head` does. That ends writing, and is no failure. */
export class ReaderGone extends Error {}

const CLOSED = ['EPIPE', 'ECONNRESET', 'ERR_STREAM_DESTROYED']

/** Each write waits until the stream has taken it, so a slow reader slows generation. */
export function toStream(out: string | NodeJS.WritableStream, signal: AbortSignal): Destination {
  const own = openOwn(out)
  const stream: NodeJS.WritableStream = own ?? (out as NodeJS.WritableStream)
  const place = typeof out === 'string' ? out : out === process.stdout ? 'the output' : 'the stream'
  let failure: Error | undefined
  let settle = (): void => {}
  const fail = (error: unknown): void => {
    const { code = '' } = error as NodeJS.ErrnoException
    failure ??= CLOSED.includes(code) ? new ReaderGone() : cannotWrite(place, error)
    settle()
  }
  const onClose = (): void => fail({ code: 'EPIPE' })
  const onAbort = (): void => fail(new Error('aborted'))
  stream.on('error', fail).on('close', onClose)
  signal.addEventListener('abort', onAbort)

  const release = (): void => {
    signal.removeEventListener('abort', onAbort)
    stream.off('close', onClose)
    // A stream that failed may yet emit its error, which would end the process if nothing listened.
    if (!failure) stream.off('error', fail)
    if (typeof out === 'string') own!.on('error', () => {}).destroy()
  }
  return {
    begin() {},
    write: (data) =>
      new Promise((resolve, reject) => {
        settle = () => (failure ? reject(failure) : resolve())
        if (failure) settle()
        else stream.write(data, (error) => (error ? fail(error) : settle()))
      }),
    commit: release,
    discard: release,
  }
}

function openOwn(
  out: string | NodeJS.WritableStream,
): ReturnType<typeof createWriteStream> | undefined {
  if (typeof out === 'string') return createWriteStream(out)
  // Redirected to a file, process.stdout takes a write that the disk cut short for a whole one.
  if (out !== process.stdout || process.stdout.fd !== 1 || !fstatSync(1).isFile()) return undefined
  return createWriteStream('', { fd: 1, autoClose: false })
}
