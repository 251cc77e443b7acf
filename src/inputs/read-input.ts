import { getOwn, isPlain } from '../data/plain'
import { show } from '../errors/show'
import { suggest } from '../errors/suggest'
import { refuseFile } from '../model/file-error'
import { extensionOf, formatOf, FORMATS, parseBytes } from './formats'
import { MAX_BYTES } from './limits'
import type { ReadOptions } from './options'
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
  const { file = path, table } = options
  let data = await readInput(path, options)
  if (isZip(path) && isPlain(data)) {
    const entries = Object.values(data)
    const named = getOwn(data, table ?? name)
    if (named === undefined && entries.length > 1 && !table && entries.every(isPlain))
      return entries
    if (named !== undefined || (entries.length === 1 && isPlain(entries[0])))
      data = named ?? entries[0]
  }
  if (Array.isArray(data)) return data

  const lists = Object.entries(isPlain(data) ? data : {}).filter(([, rows]) => Array.isArray(rows))
  const names = lists.map(([key]) => key)
  const chosen = table ?? (names.length === 1 ? names[0] : name)
  if (names.includes(chosen)) return lists[names.indexOf(chosen)][1] as unknown[]
  if (names.length === 0) refuseFile({ file }, `must hold a list of rows, not ${show(data)}.`)
  const cure = suggest(chosen, names) || ` Choose one of ${show(names)} with "table".`
  return refuseFile({ file }, `has no table "${chosen}".${cure}`)
}

function isZip(path: string): boolean {
  return extensionOf(path) === 'zip'
}
