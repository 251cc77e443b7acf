import { posix } from 'node:path'
import { crc32 } from 'node:zlib'
import { Unzip, UnzipInflate, unzipSync } from 'fflate'
import type { Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import { refuseFile, refuseOverLimit } from '../model/file-error'
import { extensionOf, formatOf, parseBytes } from './formats'
import { checkSize, MAX_BYTES, MAX_ZIP_ENTRIES } from './limits'
import type { ReadOptions } from './options'

/** Deflate expands a thousand times at most, so one step cannot go far past the limit. */
const STEP = 8192
const DIRECTORY_RECORD = 'PK\x01\x02'
/** Hidden files, and the resource forks that macOS adds. */
const CLUTTER = /(?:^|[\\/])(?:__MACOSX|\.[^.\\/])/

export interface Entry {
  folder: string
  /** Without the extension. */
  path: string
  data: unknown
}

/** The data of each entry, by its name without the extension; with its folders if names repeat. */
export async function parseZip(bytes: Uint8Array, options: ReadOptions): Promise<Plain> {
  const entries = await parseEntries(bytes, options)
  const names = entries.map(({ path }) => posix.basename(path))
  const short = new Set(names).size === names.length
  return Object.fromEntries(entries.map(({ path, data }, i) => [short ? names[i] : path, data]))
}

export async function parseEntries(bytes: Uint8Array, options: ReadOptions): Promise<Entry[]> {
  const { file } = options
  const entries = new Map<string, Entry>()
  for (const [name, content] of unpack(bytes, file)) {
    const { dir: folder, name: stem } = posix.parse(name.replaceAll('\\', '/'))
    const path = posix.join(folder, stem)
    if (entries.has(path)) refuseFile({ file }, `holds "${path}" twice. Keep one.`)
    const data = await parseBytes(content, formatOf(name)!, { ...options, file: `${file}/${name}` })
    entries.set(path, { folder, path, data })
  }
  if (entries.size === 0) refuseFile({ file }, 'holds no CSV, TSV, JSON, YAML or CSON file.')
  return [...entries.values()]
}

function unpack(bytes: Uint8Array, file?: string): Map<string, Uint8Array> {
  try {
    const sizes = declaredSizes(bytes, file)
    // The first entry's flags.
    if (bytes[6] & 1) refuseFile({ file }, 'has a password. Zip it again without one.')
    const contents = inflate(bytes, sizes)
    checkSums(bytes, contents)
    return contents
  } catch (error) {
    if (error instanceof MockerError) throw error
    return refuseFile({ file }, `is damaged, or not a zip (${reasonOf(error)}).`, error)
  }
}

function declaredSizes(bytes: Uint8Array, file?: string): Map<string, number> {
  const sizes = new Map<string, number>()
  let count = 0
  let total = 0
  unzipSync(bytes, {
    filter({ name, originalSize, compression }) {
      if (++count > MAX_ZIP_ENTRIES) {
        refuseOverLimit({ file }, `has more than the limit of ${MAX_ZIP_ENTRIES} entries.`)
      }
      // A text file in an archive is more likely its README than a table.
      if (!formatOf(name) || extensionOf(name) === 'txt' || CLUTTER.test(name)) return false
      if (compression !== 0 && compression !== 8) {
        refuseFile({ file }, `${name} has a password, or is not in Deflate. Zip it again plainly.`)
      }
      if (sizes.has(name)) refuseFile({ file }, `holds "${name}" twice. Keep one.`)
      sizes.set(name, originalSize)
      checkSize((total += originalSize), MAX_BYTES, file, 'expands to')
      return false
    },
  })
  return sizes
}

/** In steps, since an entry may expand to more than it declares. */
function inflate(bytes: Uint8Array, sizes: Map<string, number>): Map<string, Uint8Array> {
  const contents = new Map<string, Uint8Array>()
  const unzip = new Unzip((entry) => {
    const size = sizes.get(entry.name)
    if (size === undefined || contents.has(entry.name)) return
    const content = new Uint8Array(size)
    let filled = 0
    entry.ondata = (error, chunk, last) => {
      if (error) throw error
      if (filled + chunk.length > size) throw new Error(`${entry.name} is larger than it declares`)
      content.set(chunk, filled)
      filled += chunk.length
      if (last && filled === size) contents.set(entry.name, content)
    }
    entry.start()
  })
  unzip.register(UnzipInflate)
  for (let at = 0; at < bytes.length; at += STEP) {
    unzip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length)
  }
  const missing = [...sizes.keys()].find((name) => !contents.has(name))
  if (missing) throw new Error(`${missing} is cut short`)
  return contents
}

/** fflate neither checks nor gives the checksums, which are 16 bytes into each directory record. */
function checkSums(bytes: Uint8Array, contents: Map<string, Uint8Array>): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const sums = new Set<number>()
  for (let at = 0; (at = buffer.indexOf(DIRECTORY_RECORD, at + 1)) >= 0;) {
    if (at + 20 <= buffer.length) sums.add(buffer.readUInt32LE(at + 16))
  }
  for (const [name, content] of contents) {
    if (!sums.has(crc32(content))) throw new Error(`${name} does not match its checksum`)
  }
}
