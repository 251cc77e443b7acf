import { refuseFile } from '../model/file-error'
import { extensionOf, formatOf, FORMATS, parseBytes } from './formats'
import { MAX_BYTES } from './limits'
import type { ReadOptions } from './options'
import { pickTable, pickZipTable } from './pick-table'
import { readBytes } from './read-file'

/** A file's data as it stands. A zip gives that of each entry, by its name without the extension. */
export async function readInput(path: string, options: ReadOptions = {}): Promise<unknown> {
  const limit = formatOf(path)?.limit ?? MAX_BYTES
  return parseInput(path, await readBytes(path, limit, options.file), options)
}

/** `readInput` for bytes from elsewhere. The name gives their format. */
export async function parseInput(
  path: string,
  bytes: Uint8Array,
  given: ReadOptions = {},
): Promise<unknown> {
  const options = { ...given, file: given.file ?? path }
  const { file } = options
  if (isZip(path)) return (await import('./zip')).parseZip(bytes, options)
  const format = formatOf(path)
  if (format) return parseBytes(bytes, format, options)
  const cure = /^(xls[xmb]?|ods|numbers)$/.test(extensionOf(path))
    ? 'Save the sheet as CSV.'
    : `Its name must end in .${Object.keys(FORMATS).join(', .')} or .zip.`
  return refuseFile({ file }, `is not in a format that inputs may have. ${cure}`)
}

/** A file's rows. Of several tables, it takes `table`, or else the one called `name`. */
export async function readTable(
  path: string,
  name: string,
  options: ReadOptions = {},
): Promise<unknown[]> {
  const named = { ...options, file: options.file ?? path }
  if (!isZip(path)) return pickTable(await readInput(path, named), name, named)
  const bytes = await readBytes(path, MAX_BYTES, named.file)
  return pickZipTable(await (await import('./zip')).parseEntries(bytes, named), name, named)
}

function isZip(path: string): boolean {
  return extensionOf(path) === 'zip'
}
