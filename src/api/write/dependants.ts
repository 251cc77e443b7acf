import type { Node } from '../../core/compile/types'
import type { Plain } from '../../core/data/plain'
import { termOf, valuesAt, wholeColumn } from '../data/column'
import { rowsReaching, rowsReading, valueAlong, type Touched } from '../data/paths'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { followersOf, type Follower } from './followers'

/** One way in which an edit reaches a table's rows, and the fields that may then change in them. */
interface Way {
  resource: Resource
  followers: Follower[]
  reach(touched: Touched): Plain[]
  seen: Set<Plain>
}

/** The rows whose `children`, totals or copied keys an edit may change, and in turn those of theirs. */
export function dependantsOf(store: Store, edit: Touched): Map<Resource, Set<Plain>> {
  const ways = [...store.resources.values()].flatMap((resource) => waysTo(store, resource, edit))
  const found = new Map<Resource, Set<Plain>>()
  const pending = [edit]
  for (const touched of pending) {
    for (const { resource, followers, reach, seen } of ways) {
      const rows = reach(touched).filter((row) => seen.size < seen.add(row).size)
      if (rows.length === 0) continue
      found.set(resource, new Set([...(found.get(resource) ?? []), ...rows]))
      pending.push({ resource, rows, keys: followers.map(({ path }) => path[0]) })
    }
  }
  return found
}

function waysTo(store: Store, resource: Resource, edit: Touched): Way[] {
  const followers = followersOf(resource)
  const lists = resource.schemas.flatMap(({ nodes }) => nodes.filter(({ link }) => link?.by))
  const asParent = (touched: Touched): Plain[] =>
    lists.flatMap((node) => parentsOf(store, resource, node, touched, touched === edit))
  const byKey = (touched: Touched): Plain[] =>
    followers
      .flatMap(({ watches }) => watches)
      .flatMap((path) => rowsReaching(store, resource, path, touched))
  const noKeys = followers.filter(({ slot }) => !slot.node.copies)
  return [
    { resource, followers: noKeys, reach: asParent, seen: new Set() },
    { resource, followers, reach: byKey, seen: new Set() },
  ]
}

/** The rows in which a `children` field reads something that changes. `known`: so are the new values. */
function parentsOf(
  store: Store,
  parent: Resource,
  node: Node,
  touched: Touched,
  known: boolean,
): Plain[] {
  const { table, reads, whole, by } = node.link!
  const child = store.resources.get(table)!
  const parents = store.table(parent)
  // A child may be handed to any parent by a key that is yet to be worked out.
  const foreseen = known && by!.hops.length === 0
  if (!foreseen && rowsReading(store, child, by!.path, touched).length > 0)
    return parents.rows as Plain[]
  const children = new Set([
    ...(whole && child === touched.resource ? touched.rows : []),
    ...reads.flatMap(({ path }) => rowsReading(store, child, path, touched)),
  ])
  const key = wholeColumn(node.reads![0].path)
  return [...children]
    .flatMap((row) =>
      by!.hops.length > 0
        ? valuesAt(valueAlong(store, child, row, by!.path), [])
        : valuesAt(row, by!.path),
    )
    .flatMap((value) => parents.find(key, termOf(value)!) as Plain[])
}
