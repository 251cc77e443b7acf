import { identity } from '../../../src/core/data/identity'
import { readPath, splitPath } from '../../../src/core/data/path'
import { getOwn } from '../../../src/core/data/plain'
import type { Tables } from '../../../src/core/types/builder'
import type { Key } from '../sandbox/protocol'
import type { FindLink } from './print'

type RowIndex = Map<unknown, number | undefined>

/** Finds the rows that one table's keys refer to. A target is indexed when first needed. */
export function linkFinder(db: Tables, keys: Key[]): FindLink {
  const byPath = new Map(keys.map((key) => [itemPath(key), key]))
  const indexes = new Map<Key, RowIndex>()
  return (path, value) => {
    const key = byPath.get(path)
    if (!key || value == null) return undefined
    if (!indexes.has(key)) indexes.set(key, indexRows(db, key))
    const row = indexes.get(key)!.get(key.get ? identity(value) : value)
    return row === undefined ? undefined : { table: key.table, row }
  }
}

function itemPath({ kind, path }: Key): string {
  return kind === 'hasMany' || kind === 'children' ? `${path}[]` : path
}

function indexRows(db: Tables, { table, get }: Key): RowIndex {
  const path = get === undefined ? undefined : splitPath(get)
  const index: RowIndex = new Map()
  getOwn(db, table)?.forEach((row, position) => {
    const value = path ? identity(readPath(row, path)) : row
    // A value that several rows have, such as a copied price, is not a key to any of them.
    index.set(value, index.has(value) ? undefined : position)
  })
  return index
}
