import { isUtf8 } from 'node:buffer'
import { positionAt, refuseFile } from '../model/file-error'
import type { ReadOptions } from './options'

/** Bytes 0x80 to 0x9F of Windows-1252, which Node 20's TextDecoder reads as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'
/** Unused bytes, a run of accents, or a symbol inside a word: signs of another code page. */
const NOT_WESTERN = /[\x80-\x9F]|[^\0-\x7F]{4}|\p{L}[ƒ†‡ˆ‰˜¡-¬¯±-³µ¶¸¹¼-¿÷]\p{L}/u
const SAVE_AS_UTF8 =
  'Save it as UTF-8, or name an input\'s encoding, as in "encoding: windows-1250".'

/** A file's text, whatever its encoding, with `\n` for line ends. */
export function decode(bytes: Uint8Array, options: ReadOptions = {}): string {
  const { file } = options
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const start = buffer.toString('hex', 0, 4)
  if (start === '504b0304' || start === 'd0cf11e0') {
    refuseFile({ file }, 'is a workbook or an archive, not text. Save the sheet as CSV.')
  }
  if (start === 'fffe0000' || start === '0000feff')
    refuseFile({ file }, `is UTF-32. ${SAVE_AS_UTF8}`)
  const encoding = markedEncoding(buffer) ?? options.encoding
  const decoded = encoding ? decodeAs(buffer, encoding, file) : decodeUnmarked(buffer, options)
  // DOS programs end a file with Ctrl-Z.
  const end = decoded.endsWith('\x1A') ? -1 : undefined
  const text = decoded
    .slice(0, end)
    .replace(/^\uFEFF+/, '')
    .replace(/\r(?:\r?\n)?/g, '\n')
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

function decodeAs(bytes: Buffer, encoding: string, file?: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    return decoder.encoding === 'windows-1252' ? western(bytes) : decoder.decode(bytes)
  } catch (error) {
    const problem =
      error instanceof RangeError ? 'is not a known encoding' : 'does not fit its bytes'
    return refuseFile({ file }, `"${encoding}" ${problem}. ${SAVE_AS_UTF8}`, error)
  }
}

function decodeUnmarked(bytes: Buffer, { file, onWarning }: ReadOptions): string {
  const asUtf8 = bytes.toString()
  if (isUtf8(bytes)) return asUtf8
  const damaged = asUtf8.match(/\uFFFD/g)!.length
  if ((asUtf8.match(/[^\0-\x7F\uFFFD]/g)?.length ?? 0) >= damaged) {
    const position = positionAt(asUtf8, asUtf8.indexOf('\uFFFD'), file)
    refuseFile(position, `is UTF-8 up to here, and then is not. ${SAVE_AS_UTF8}`)
  }
  const text = western(bytes)
  const doubt = text.search(NOT_WESTERN)
  if (doubt >= 0) {
    const problem = 'is not UTF-8, and does not read as Windows-1252.'
    refuseFile(positionAt(text, doubt, file), `${problem} ${SAVE_AS_UTF8}`)
  }
  const first = text.search(/[^\0-\x7F]/)
  const word = /\p{L}*[^\0-\x7F]\p{L}*/u.exec(text.slice(Math.max(0, first - 20), first + 20))![0]
  onWarning?.(`${file}: not UTF-8, so it was read as Windows-1252, giving "${word}".`)
  return text
}

function western(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9F]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 128])
}
