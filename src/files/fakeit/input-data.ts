import { parse, posix } from 'node:path'
import { getOwn, type Plain } from '../../core/data/plain'
import { decode } from '../inputs/decode'
import { checkSize, MAX_SOURCE_BYTES } from '../inputs/limits'
import type { ReadOptions } from '../inputs/options'
import { parseInput } from '../inputs/read-input'
import { typeCells } from './csv-cells'
import { readLenientYaml } from './yaml/read-yaml'

/** A file's data under its name without the extension, or that of each entry of a zip. */
export async function inputData(
  name: string,
  bytes: Uint8Array,
  given: ReadOptions & { file: string },
): Promise<Plain> {
  // These models cannot name an encoding.
  const options = { ...given, badBytes: 'replace' } as const
  const stem = parse(name).name
  if (/\.ya?ml$/i.test(name)) {
    checkSize(bytes.length, MAX_SOURCE_BYTES, options.file)
    return { [stem]: readLenientYaml(decode(bytes, options), options.file) }
  }
  const data = await parseInput(name, bytes, { ...options, rawCells: true })
  if (/\.(?:[ct]sv|txt)$/i.test(name)) typeCells(data as Plain[])
  if (!/\.zip$/i.test(name)) return { [stem]: data }
  for (const rows of await tablesIn(bytes, data as Plain)) if (Array.isArray(rows)) typeCells(rows)
  return data as Plain
}

/** Those of a zip's entries that were CSV or TSV. */
async function tablesIn(zip: Uint8Array, entries: Plain): Promise<Set<unknown>> {
  const tables = new Set<unknown>()
  const filter = ({ name }: { name: string }): boolean => {
    const { dir, name: stem, ext } = posix.parse(name.replaceAll('\\', '/'))
    const entry = getOwn(entries, posix.join(dir, stem)) ?? getOwn(entries, stem)
    if (/^\.[ct]sv$/i.test(ext)) tables.add(entry)
    return false
  }
  const { unzipSync } = await import('fflate')
  unzipSync(zip, { filter })
  return tables
}
