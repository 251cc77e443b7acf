// The model's paths that go on through keys, such as `userId.orgId`, in the rows of a store.
import type { Node } from '../../core/compile/types'
import { overlaps, type Path } from '../../core/data/path'
import type { Plain } from '../../core/data/plain'
import { valueAt } from './column'
import type { Relation, Resource } from './resource'
import type { Store } from './store'

const goesPast = (path: Path, start: Path): boolean =>
  path.length > start.length && overlaps(path, start)

/**
 * The relation that holds the row which a node picks. Stored rows have no virtual fields and no
 * parent, so for those it is the field that has a copy of their key.
 */
export function relationOf({ outgoing, schemas }: Resource, node: Node): Relation | undefined {
  const toTable = outgoing.filter(({ to, declared }) => declared && to.name === node.link?.table)
  const makers = ({ field }: Relation): Node[] =>
    schemas.flatMap(({ nodes }) => nodes.filter(({ place }) => place.path === field))
  if (node.kind === 'parent')
    return toTable.find((it) => makers(it).some(({ kind }) => kind === 'parent' || copiesOf(it)))
  return toTable.find((it) => (node.virtual ? copiesOf(it) : it.field === node.place.path))

  function copiesOf(relation: Relation): boolean {
    const source = ({ kind, reads }: Node): Path => (kind === 'self' && reads?.[0].path) || []
    return makers(relation).some((maker) => node.at && goesPast(source(maker), node.at))
  }
}

/** A path of the schema as stored rows have it: through a key, where it starts at a virtual row. */
export function storedPath(resource: Resource, path: Path): Path {
  const virtual = resource.schemas
    .flatMap(({ nodes }) => nodes)
    .find(({ virtual, link, at }) => virtual && link?.gives === 'one' && at && goesPast(path, at))
  const relation = virtual && relationOf(resource, virtual)
  return relation ? [...relation.path, ...path.slice(virtual.at!.length)] : path
}

/** The stored path of what a field copies, if that is in another row. */
export function sourceOf(resource: Resource, node: Node): Path | undefined {
  const { kind, link, reads } = node
  if (kind === 'self' && reads?.[0].uses.length) return storedPath(resource, reads[0].path)
  const parent = kind === 'parent' && link!.get && relationOf(resource, node)
  return parent && parent.field !== node.place.path
    ? [...parent.path, ...link!.get!.path]
    : undefined
}

/** The relation through which a path leaves its row. */
export function firstHop({ outgoing }: Resource, path: Path): Relation | undefined {
  return outgoing.find((it) => it.declared && goesPast(path, it.path))
}

export function valueAlong(store: Store, from: Resource, row: unknown, path: Path): unknown {
  const hop = firstHop(from, path)
  if (!hop || hop.many) return valueAt(row, path)
  const [target] = store.targets(hop, store.keysHeld(hop, row)[0])
  return target ? valueAlong(store, hop.to, target, path.slice(hop.path.length)) : null
}

/** Some rows of a table, and their top-level fields that change. Without `keys`, all do. */
export interface Touched {
  resource: Resource
  rows: Plain[]
  keys?: string[]
}

/** The rows of a table in which a path passes a field that changes. */
export function rowsReading(store: Store, from: Resource, path: Path, touched: Touched): Plain[] {
  const { resource, rows, keys } = touched
  const own = from === resource && (keys?.includes(path[0]) ?? true) ? rows : []
  return own.concat(rowsReaching(store, from, path, touched))
}

/** Those of them in which it does so past a key. */
export function rowsReaching(store: Store, from: Resource, path: Path, touched: Touched): Plain[] {
  const hop = firstHop(from, path)
  if (!hop) return []
  const targets = rowsReading(store, hop.to, path.slice(hop.path.length), touched)
  return targets.flatMap((row) => store.holders(hop, valueAt(row, hop.target)))
}
