import { isUtf8 } from 'node:buffer'
import { positionAt, refuseFile } from '../model/file-error'
import type { ReadOptions } from './options'

/** Bytes 0x80 to 0x9F of Windows-1252, which Node 20's TextDecoder reads as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'
/** Unused bytes, a run of accents, or a symbol inside a word: signs of another code page. */
const NOT_WESTERN = /[\x80-\x9F]|[^\0-\x7F]{4}|\p{L}[ƒ†‡ˆ‰˜¡-¬¯±-³µ¶¸¹¼-¿÷]\p{L}/u

/** A file's text, whatever its encoding, with `\n` for line ends. */
export function decode(bytes: Uint8Array, options: ReadOptions = {}): string {
  return withLineFeeds(decodeExactly(bytes, options))
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r(?:\r?\n)?/g, '\n')
}

/** A file's text, with the line ends that it has. */
export function decodeExactly(bytes: Uint8Array, options: ReadOptions): string {
  const { file } = options
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const start = buffer.toString('hex', 0, 4)
  if (start === '504b0304' || start === 'd0cf11e0') {
    refuseFile({ file }, 'is a workbook or an archive, not text. Save the sheet as CSV.')
  }
  if (start === 'fffe0000' || start === '0000feff') {
    refuseFile({ file }, 'is UTF-32. Save it as UTF-8.')
  }
  const encoding = markedEncoding(buffer) ?? options.encoding
  const decoded = encoding ? decodeAs(buffer, encoding, options) : decodeUnmarked(buffer, options)
  // DOS programs end a file with Ctrl-Z.
  const end = decoded.endsWith('\x1A') ? -1 : undefined
  const text = decoded.slice(0, end).replace(/^\uFEFF+/, '')
  const zero = text.indexOf('\0')
  if (zero >= 0) refuseFile(positionAt(text, zero, file), `has a zero byte, so it is not text.`)
  return text
}

/** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 3)
  if (start === 'efbbbf') return 'utf-8'
  if (start.startsWith('fffe')) return 'utf-16le'
  if (start.startsWith('feff')) return 'utf-16be'
  const sample = bytes.subarray(0, 1024)
  const zeros = [0, 0]
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)))
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 8) return undefined
  return zeros[0] > zeros[1] ? 'utf-16be' : 'utf-16le'
}

function decodeAs(bytes: Buffer, encoding: string, options: ReadOptions): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    return decoder.encoding === 'windows-1252' ? western(bytes) : decoder.decode(bytes)
  } catch (error) {
    if (encoding === 'utf-8' && options.badBytes === 'replace') return replacing(bytes, options)
    const problem =
      error instanceof RangeError ? 'is not a known encoding' : 'does not fit its bytes'
    return refuseFile({ file: options.file }, `"${encoding}" ${problem}. ${cure(options)}`, error)
  }
}

function decodeUnmarked(bytes: Buffer, options: ReadOptions): string {
  if (isUtf8(bytes)) return bytes.toString()
  const { file, badBytes, onWarning } = options
  const giveUp = (text: string, offset: number, problem: string): string =>
    badBytes === 'replace'
      ? replacing(bytes, options)
      : refuseFile(positionAt(text, offset, file), `${problem} ${cure(options)}`)
  const asUtf8 = bytes.toString()
  if (count(asUtf8, /[^\0-\x7F\uFFFD]/g) >= count(asUtf8, /\uFFFD/g)) {
    return giveUp(asUtf8, asUtf8.indexOf('\uFFFD'), 'is UTF-8 up to here, and then is not.')
  }
  const text = western(bytes)
  const doubt = text.search(NOT_WESTERN)
  if (doubt >= 0) return giveUp(text, doubt, 'is not UTF-8, and does not read as Windows-1252.')
  const word = wordAt(text, text.search(/[^\0-\x7F]/))
  onWarning?.(`${file}: not UTF-8, so it was read as Windows-1252, giving "${word}".`)
  return text
}

function replacing(bytes: Buffer, { file, onWarning }: ReadOptions): string {
  const text = bytes.toString()
  const first = text.indexOf('\uFFFD')
  const place = `${file}:${positionAt(text, first).line}`
  const problem = `bytes that are not UTF-8 were read as "\uFFFD", giving "${wordAt(text, first)}".`
  onWarning?.(`${place}: ${problem} Save the file as UTF-8 to keep them.`)
  return text
}

function cure({ badBytes }: ReadOptions): string {
  return badBytes === 'ask'
    ? 'Save it as UTF-8, or name its encoding, as in "encoding: windows-1250".'
    : 'Save it as UTF-8.'
}

function count(text: string, pattern: RegExp): number {
  let found = 0
  while (pattern.test(text)) found++
  return found
}

/** The word round the first character that is not ASCII. */
function wordAt(text: string, first: number): string {
  return /[a-z]*[^\0-\x7F](?:[a-z]|[^\0-\x7F])*/i.exec(
    text.slice(Math.max(0, first - 20), first + 20),
  )![0]
}

function western(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9F]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 128])
}
