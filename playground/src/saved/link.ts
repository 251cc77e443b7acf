import { MockerError } from '../../../src/core/errors/mocker-error'
import { checkVersion, damaged, FORMAT_VERSION, toSketch, type Sketch } from './sketch'

/** The most JSON in a link. A few characters of compressed data can stand for gigabytes. */
const MAX_BYTES = 500_000

/** The URL fragment, without its `#`, that opens a sketch. */
export async function encodeLink({ language, text, seed, locale }: Sketch): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify({ language, text, seed, locale }))
  if (json.length > MAX_BYTES) {
    throw new MockerError('LIMIT', 'A link holds up to 500 kB. Share this model as a file.')
  }
  const packed = await transform(json, new CompressionStream('deflate'), Infinity)
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''))
  return `v${FORMAT_VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`
}

export async function decodeLink(fragment: string): Promise<Sketch> {
  const [prefix, version] = /^v(\d+)\./.exec(fragment) ?? ['']
  checkVersion(Number(version), 'link')
  try {
    const base64 = fragment.slice(prefix.length).replaceAll('-', '+').replaceAll('_', '/')
    const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
    const json = await transform(packed, new DecompressionStream('deflate'), MAX_BYTES)
    return toSketch(JSON.parse(new TextDecoder().decode(json)), 'link')
  } catch (cause) {
    throw cause instanceof MockerError ? cause : damaged('link', cause)
  }
}

async function transform(
  bytes: Uint8Array<ArrayBuffer>,
  through: CompressionStream | DecompressionStream,
  limit: number,
): Promise<Uint8Array> {
  const reader = slices(bytes).pipeThrough(through).getReader()
  const chunks: BlobPart[] = []
  for (let size = 0; ;) {
    const { done, value } = await reader.read()
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer())
    chunks.push(value)
    size += value.length
    if (size > limit) {
      await reader.cancel()
      throw new MockerError('LIMIT', 'This link holds more than 500 kB, too much to open.')
    }
  }
}

/** Browsers inflate each piece whole, so small pieces are what lets the limit stop them early. */
function slices(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  let start = 0
  return new ReadableStream({
    pull(controller) {
      if (start >= bytes.length) controller.close()
      else controller.enqueue(bytes.slice(start, (start += 1024)))
    },
  })
}
