import type { TableOutline } from '../../../src/core/rows/describe'
import type { Key } from '../sandbox/protocol'

/** The fields of a table that lead to a row. A copied key leads to its own table's, not to its source. */
export function keysOf({ references, copies }: TableOutline): Key[] {
  const direct = references.filter(
    ({ path, total }) => !total && !copies.some((copy) => copy.path === path),
  )
  return [...direct, ...copies.map((copy): Key => ({ ...copy, kind: 'hasOne', copied: true }))]
}
