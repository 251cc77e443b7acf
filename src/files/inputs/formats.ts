import { isAscii } from 'node:buffer'
import { extname } from 'node:path'
import { getOwn } from '../../core/data/plain'
import { decode, decodeExactly } from './decode'
import { checkSize, MAX_BYTES, MAX_SOURCE_BYTES } from './limits'
import { checkMemory } from './memory'
import type { ReadOptions } from './options'

interface InputFormat {
  limit: number
  /** A carriage return may be part of a value. */
  keepsLineEnds?: boolean
  /** Each parser is imported only when a file needs it. */
  load(): Promise<(text: string, options: ReadOptions) => unknown>
}

const csv: InputFormat = {
  limit: MAX_BYTES,
  keepsLineEnds: true,
  load: async () => (await import('./csv/read-csv')).parseCsv,
}
const json: InputFormat = { limit: MAX_BYTES, load: async () => (await import('./json')).parseJson }
const ndjson: InputFormat = {
  limit: MAX_BYTES,
  load: async () => (await import('./json')).parseLines,
}
const yaml: InputFormat = {
  limit: MAX_SOURCE_BYTES,
  load: async () => (await import('./yaml')).parseYamlRows,
}
const cson: InputFormat = {
  limit: MAX_SOURCE_BYTES,
  load: async () => (await import('./cson')).parseCson,
}

/** By extension. Excel saves tab-separated text as `.txt`. */
export const INPUT_FORMATS: Record<string, InputFormat> = {
  csv,
  tsv: csv,
  txt: csv,
  json,
  ndjson,
  jsonl: ndjson,
  yaml,
  yml: yaml,
  cson,
}

export function extensionOf(name: string): string {
  return extname(name).slice(1).toLowerCase()
}

export function formatOf(name: string): InputFormat | undefined {
  return getOwn(INPUT_FORMATS, extensionOf(name))
}

export async function parseBytes(
  bytes: Uint8Array,
  format: InputFormat,
  options: ReadOptions,
): Promise<unknown> {
  checkSize(bytes.length, format.limit, options.file)
  // Text that is not ASCII may take two bytes for each character.
  checkMemory(options.file, bytes.length * (isAscii(bytes) ? 1 : 2))
  const text = (format.keepsLineEnds ? decodeExactly : decode)(bytes, options)
  return (await format.load())(text, options)
}
