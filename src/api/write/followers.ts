import type { Slot } from '../../core/compile/slots'
import { overlaps, type Path } from '../../core/data/path'
import { firstHop, relationOf, sourceOf, storedPath } from '../data/paths'
import type { Resource } from '../data/resource'

/** A field whose value follows from others, so that a write may have to make it again. */
export interface Follower {
  slot: Slot
  path: Path
  /**
   * - `children`: always.
   * - `formula`: if it gave the stored value before. Otherwise a request has set the field, or the
   *   formula is random.
   * - `copy`: when one of `watches` changes.
   * - `when`: the same, but only to or from null.
   */
  kind: 'children' | 'formula' | 'copy' | 'when'
  watches: Path[]
}

const FORMULAS = ['self', 'template', 'eval', 'function']

export const pathOf = ({ within, key }: Slot): Path => [...within, key]

export function isVirtual({ schemas }: Resource, slot: Slot): boolean {
  const path = pathOf(slot)
  return schemas.some(({ nodes }) =>
    nodes.some(
      ({ virtual, at }) => virtual && at && at.length <= path.length && overlaps(at, path),
    ),
  )
}

export function followersOf(resource: Resource): Follower[] {
  return resource.schemas
    .flatMap(({ slots }) => slots)
    .filter((slot) => slot.key && !slot.opens && !isVirtual(resource, slot))
    .flatMap((slot) => {
      const how = howItFollows(resource, slot)
      return how ? { slot, path: pathOf(slot), watches: [], ...how } : []
    })
}

function howItFollows(
  resource: Resource,
  slot: Slot,
): { kind: Follower['kind']; watches?: Path[] } | undefined {
  const { node, nodes } = slot
  if (nodes.some(({ kind }) => kind === 'children')) return { kind: 'children' }
  if (node.pool || namesRow(resource, pathOf(slot))) return undefined
  // In a table of several schemas, only a row's values show which of them made it.
  const certain = resource.schemas.length === 1 && !node.variant
  const stored = ({ path }: { path: Path }): Path => storedPath(resource, path)
  const conditions = node.when?.reads?.map(stored) ?? []

  const source = certain && sourceOf(resource, node)
  const hop = source && firstHop(resource, source)
  // A key must stay true. Any other copy, such as a line's price, is of the time when it was taken.
  if (hop) return { kind: 'copy', watches: [node.copies ? source : hop.path, ...conditions] }
  if (FORMULAS.includes(node.kind)) return node.unique ? undefined : { kind: 'formula' }
  if (!certain) return undefined
  if (node.kind === 'sequence') {
    const parent = node.seesParent && resource.schemas[0].nodes.find((it) => it.kind === 'parent')
    const groups = parent ? [relationOf(resource, parent)?.path ?? []] : node.reads!.map(stored)
    return { kind: 'copy', watches: [...groups.filter(({ length }) => length), ...conditions] }
  }
  return node.when && { kind: 'when', watches: conditions }
}

/** An id, and whatever other rows know a row by, stays as it is. */
function namesRow({ key, incoming }: Resource, path: Path): boolean {
  if (key.length === 1 && key[0] === path[0]) return true
  return incoming.some(({ target, declared }) => declared && overlaps(target, path))
}
