import { isPlain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { suggest } from '../../core/errors/suggest'
import { refuseFile } from '../model/file-error'
import type { ReadOptions } from './options'
import type { Entry } from './zip'

/** The rows in a file's data: the list that it is, or one of the lists that it holds. */
export function pickTable(data: unknown, name: string, options: ReadOptions): unknown[] {
  if (Array.isArray(data)) return data
  const lists = Object.entries(isPlain(data) ? data : {}).filter(([, rows]) => Array.isArray(rows))
  if (lists.length > 0) return choose(new Map(lists), name, options) as unknown[]
  return refuseFile({ file: options.file }, `must hold a list of rows, not ${show(data)}.`)
}

/** In a zip, a table is an entry, or a folder with an entry for each row. */
export function pickZipTable(entries: Entry[], name: string, options: ReadOptions): unknown[] {
  const folders = new Map<string, Entry[]>()
  for (const entry of entries) {
    if (!folders.get(entry.folder)?.push(entry)) folders.set(entry.folder, [entry])
  }
  const tables = new Map<string, unknown>()
  const add = (path: string, data: unknown): void => {
    const short = path.slice(path.lastIndexOf('/') + 1)
    tables.set(tables.has(short) ? path : short, data)
  }
  for (const [folder, inside] of folders) {
    const rows = inside.map(({ data }) => data)
    if (rows.every(isRow)) add(folder, rows)
    else for (const { path, data } of inside) add(path, data)
  }
  // An entry may itself hold several lists, and then `table` is about those.
  const [only] = tables.values()
  if (tables.size === 1 && !Array.isArray(only)) return pickTable(only, name, options)
  return pickTable(choose(tables, name, options), name, { file: options.file })
}

function isRow(data: unknown): boolean {
  return isPlain(data) && Object.values(data).some((value) => typeof value !== 'object')
}

function choose(tables: Map<string, unknown>, name: string, { file, table }: ReadOptions): unknown {
  const names = [...tables.keys()]
  const chosen = table ?? (names.length === 1 ? names[0] : name)
  if (tables.has(chosen)) return tables.get(chosen)
  const cure = suggest(chosen, names) || ` Choose one of ${show(names)} with "table".`
  return refuseFile({ file }, `has no table "${chosen}".${cure}`)
}
