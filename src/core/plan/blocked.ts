import { keySlots } from '../compile/composite-keys'
import { slotsAt, withNeeds, type Slot } from '../compile/slots'
import type { Path } from '../data/path'
import { usesOf } from './needs'
import type { TableSchema } from './table-schema'

/**
 * Adds to the slots that wait for another table those that must wait with them. `left` are the schema's
 * slots that are still to make, and `wanted` the paths in its rows that other slots read.
 */
export function withDependants(
  schema: TableSchema,
  left: Slot[],
  waiting: Slot[],
  wanted: Path[],
): Set<Slot> {
  const blocked = new Set(waiting)
  // A composite key's columns are made together, unless another table needs one of them first.
  const keys = schema.keys.map((key) => keySlots([key], left))
  const urgent =
    keys.length > 0
      ? withNeeds(
          left,
          wanted.flatMap((path) => slotsAt(left, path)),
        )
      : []
  const sharesKey = (slot: Slot, other: Slot): boolean =>
    !slot.opens &&
    !urgent.includes(slot) &&
    keys.some((key) => key.includes(slot) && key.includes(other))
  const reads = (slot: Slot, other: Slot): boolean =>
    slot.needs.includes(other) ||
    slot.nodes
      .flatMap(usesOf)
      .some(({ table, path }) => table === schema.name && slotsAt([other], path).length > 0)
  for (const other of blocked) {
    for (const slot of left) if (reads(slot, other) || sharesKey(slot, other)) blocked.add(slot)
  }
  return blocked
}

/** How bad it is to leave these slots for later: not at all, children, nullable keys, keys, a composite key. */
export function costOfWaiting(schema: TableSchema, blocked: Set<Slot>): number {
  if (blocked.size === 0) return 0
  if (keySlots(schema.keys, schema.slots).some((slot) => blocked.has(slot))) return 4
  const picks = [...blocked]
    .flatMap(({ nodes }) => nodes)
    .filter(({ link, kind }) => link && kind !== 'children')
  if (picks.length === 0) return 1
  return picks.every((node) => node.sparse) ? 2 : 3
}
