import { isObject } from '../core/data/plain'
import { badArgument } from '../core/errors/invalid'
import { checkCount, checkRows } from './arguments'

/** A field's paging arguments, as a GraphQL resolver receives them. */
interface ConnectionArguments {
  first?: number | null
  after?: string | null
  last?: number | null
  before?: string | null
}

/**
 * One page of rows, in the shape of the GraphQL Cursor Connections Specification.
 *
 * @example
 * const page: Connection<User> = connection(users, { first: 10 })
 */
export interface Connection<Row> {
  edges: { cursor: string; node: Row }[]
  pageInfo: {
    hasPreviousPage: boolean
    hasNextPage: boolean
    startCursor: string | null
    endCursor: string | null
  }
}

/** The cursors of graphql-relay's array connections, which other mock tools also use. */
const PREFIX = 'arrayconnection:'

/**
 * Pages through rows as a Relay connection. A cursor that names no row is ignored, as the
 * specification says.
 *
 * @example
 * const page = connection(users, { first: 2 })
 * const next = connection(users, { first: 2, after: page.pageInfo.endCursor })
 */
export function connection<Row>(
  rows: readonly Row[],
  paging: ConnectionArguments = {},
): Connection<Row> {
  checkRows("connection's first argument", rows)
  if (!isObject(paging as unknown)) {
    badArgument("connection's second argument", '{ first, after, last, before }', paging)
  }
  const { first, last } = paging
  if (first != null) checkCount('first', first)
  if (last != null) checkCount('last', last)

  const from = (indexOf('after', paging.after, 0, rows.length) ?? -1) + 1
  const to = indexOf('before', paging.before, from, rows.length) ?? rows.length
  const end = Math.min(to, from + (first ?? Infinity))
  const start = Math.max(from, end - (last ?? Infinity))
  const edges = rows.slice(start, end).map((node, i) => ({ cursor: cursorAt(start + i), node }))
  return {
    edges,
    pageInfo: {
      hasPreviousPage: last == null ? from > 0 : to - from > last,
      hasNextPage: first == null ? to < rows.length : to - from > first,
      startCursor: edges[0]?.cursor ?? null,
      endCursor: edges.at(-1)?.cursor ?? null,
    },
  }
}

function cursorAt(index: number): string {
  return btoa(PREFIX + index)
}

/** The index that a cursor names, if it is from `from` up to `to`. */
function indexOf(name: string, cursor: unknown, from: number, to: number): number | undefined {
  if (cursor == null) return undefined
  if (typeof cursor !== 'string') badArgument(name, 'a cursor from an earlier page', cursor)
  try {
    const index = parseInt(atob(cursor).slice(PREFIX.length), 10)
    return index >= from && index < to && cursorAt(index) === cursor ? index : undefined
  } catch {
    return undefined
  }
}
