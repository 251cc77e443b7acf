import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { fieldOf } from './field'
import { filterRows } from './filter'
import { includer } from './include'
import { pageOf } from './page'
import type { Query } from './parse-query'
import { sortedSlice } from './sort'

export interface List {
  rows: unknown[]
  headers: Record<string, string>
}

/** What a query gives of a table, or of some of its rows. */
export function list(
  store: Store,
  resource: Resource,
  query: Query,
  url: string,
  among?: unknown[],
): List {
  const include = includer(store, resource, query)
  const found = filterRows(store, resource, query, among)
  const { start, end, headers } = pageOf(query, found.length, url)
  const orders = query.sort.map((order) => ({ ...order, ...fieldOf(store, resource, order) }))
  const rows = orders.length > 0 ? sortedSlice(found, orders, start, end) : found.slice(start, end)
  return { rows: rows.map(include), headers }
}
