import { identity } from '../../../src/core/data/identity'
import { readPath, splitPath } from '../../../src/core/data/path'
import { getOwn } from '../../../src/core/data/plain'
import type { Reference } from '../../../src/core/rows/describe'
import type { Tables } from '../../../src/core/types/builder'
import type { FindLink } from './print'

type RowIndex = Map<unknown, number | undefined>

/** Finds the rows that one table's keys refer to. A target is indexed when first needed. */
export function linkFinder(db: Tables, references: Reference[]): FindLink {
  const byPath = new Map(references.map((reference) => [itemPath(reference), reference]))
  const indexes = new Map<Reference, RowIndex>()
  return (path, value) => {
    const reference = byPath.get(path)
    if (!reference || value == null) return undefined
    if (!indexes.has(reference)) indexes.set(reference, indexRows(db, reference))
    const row = indexes.get(reference)!.get(reference.get ? identity(value) : value)
    return row === undefined ? undefined : { table: reference.table, row }
  }
}

function itemPath({ kind, path }: Reference): string {
  return kind === 'hasMany' || kind === 'children' ? `${path}[]` : path
}

function indexRows(db: Tables, { table, get }: Reference): RowIndex {
  const path = get === undefined ? undefined : splitPath(get)
  const index: RowIndex = new Map()
  getOwn(db, table)?.forEach((row, position) => {
    const key = path ? identity(readPath(row, path)) : row
    // A value that several rows have, such as a copied price, is not a key to any of them.
    index.set(key, index.has(key) ? undefined : position)
  })
  return index
}
