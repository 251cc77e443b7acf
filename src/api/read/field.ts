import type { Path } from '../../core/data/path'
import { valueAt, wholeColumn, type Column } from '../data/column'
import { firstHop, valueAlong } from '../data/paths'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'

/** What a filter or a sort reads in each row. */
export interface Field {
  read(row: unknown): unknown
  /** Set when the value is the row's own. */
  column?: Column
  /** The model has it, whether or not any row does. */
  declared: boolean
}

/** A column whose name has a dot in it wins over a path. As in a schema, a path goes on through a key. */
export function fieldOf(
  store: Store,
  resource: Resource,
  written: { field: string; path: Path },
): Field {
  const { columns } = resource
  const path = columns.includes(written.field) ? [written.field] : written.path
  if (leavesRow(resource, path))
    return { read: (row) => valueAlong(store, resource, row, path), declared: true }
  const declared = path.length === 1 && columns.includes(path[0])
  return { read: (row) => valueAt(row, path), column: wholeColumn(path), declared }
}

/** A query may not learn what the tables hold that are not served. */
function leavesRow(from: Resource, path: Path): boolean {
  const hop = firstHop(from, path)
  if (!hop || hop.many || hop.embedded || !hop.to.served) return false
  const rest = path.slice(hop.path.length)
  return firstHop(hop.to, rest) ? leavesRow(hop.to, rest) : hop.to.columns.includes(rest[0])
}
