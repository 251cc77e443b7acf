import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import { checkSize, MAX_BYTES } from '../inputs/limits'
import { refuseFile } from '../model/file-error'

const TIMEOUT_SECONDS = 30

/** The body at a URL, and its media type. `file` is its name in messages. */
export async function download(url: URL, file: string): Promise<{ bytes: Buffer; type: string }> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000) })
    if (!response.ok) {
      await response.body?.cancel()
      refuseFile({ file }, `the server answered ${response.status} ${response.statusText}.`)
    }
    const chunks: Uint8Array[] = []
    let size = 0
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      checkSize((size += chunk.length), MAX_BYTES, file)
      chunks.push(chunk)
    }
    return { bytes: Buffer.concat(chunks), type: response.headers.get('content-type') ?? '' }
  } catch (error) {
    if (error instanceof MockerError) throw error
    const { name, cause } = error as Error
    const reason =
      name === 'TimeoutError' ? `it took over ${TIMEOUT_SECONDS} s` : reasonOf(cause ?? error)
    return refuseFile({ file }, `could not be fetched: ${reason}.`, error)
  }
}
