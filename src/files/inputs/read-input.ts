import { refuseFile } from '../model/file-error'
import { extensionOf, formatOf, INPUT_FORMATS, parseBytes } from './formats'
import { MAX_BYTES } from './limits'
import type { ReadOptions } from './options'
import { pickTable, pickZipTable } from './pick-table'
import { readBytes } from './read-file'

/**
 * A file's data as it stands, in the format of its name. A zip gives that of each entry, by its name
 * without the extension.
 */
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
    : `Its name must end in .${Object.keys(INPUT_FORMATS).join(', .')} or .zip.`
  return refuseFile({ file }, `is not in a format that inputs may have. ${cure}`)
}

/** A file's rows. Of several tables, it takes `table`, or else the one called `name`. */
export async function readTable(
  path: string,
  name: string,
  options: ReadOptions = {},
): Promise<unknown[]> {
  const named = { ...options, file: options.file ?? path }
  const bytes = await readInputBytes(path, named.file)
  if (!isZip(path)) return pickTable(await parseInput(path, bytes, named), name, named)
  return pickZipTable(await (await import('./zip')).parseEntries(bytes, named), name, named)
}

/** An input's bytes, within the limit of its format. */
export function readInputBytes(path: string, file: string): Promise<Uint8Array> {
  return readBytes(path, formatOf(path)?.limit ?? MAX_BYTES, file)
}

function isZip(path: string): boolean {
  return extensionOf(path) === 'zip'
}
