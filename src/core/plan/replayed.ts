import { keySlots } from '../compile/composite-keys'
import { maySee } from '../compile/node'
import { withNeeds, type Slot } from '../compile/slots'
import type { Node, Run, Session } from '../compile/types'
import type { TableSchema } from './table-schema'

/**
 * The slots that must be made for rows which do not go out, as in a shard: those that remember
 * earlier rows, and those under the `read` keys. They are taken from `slots`.
 */
export function replayedSlots(
  schema: TableSchema,
  run: Run,
  read: Set<string> | undefined,
  slots = schema.slots,
): Slot[] {
  const { nodes, root } = schema
  if (nodes.some((node) => goesInCallOrder(node, run.session))) return slots
  const remembers = (node: Node): unknown =>
    node.pool || (node.unique && node.at && node.kind !== 'hasMany') || node.remembers?.(run, node)
  const wanted = slots.filter(
    ({ node, nodes: inner }) =>
      (read && (node.at!.length === 0 || read.has(node.at![0]))) || inner.some(remembers),
  )
  const needed = withNeeds(slots, [...wanted, ...keySlots(schema.keys, slots)])
  // A validator may have any field made again, and a function may change any field that is read.
  if ((root.check || schema.count.rows) && needed.length > 0) return slots
  const isRead =
    read?.size ||
    schema.keys.length ||
    needed.some((slot) => slot.nodes.some((it) => it.reads?.length))
  return isRead && nodes.some(({ calls }) => calls) ? slots : needed
}

/** The libraries that the engine cannot position, which give their values in call order across all tables. */
export function unkeyed({ libraries, keyed }: Session): string[] {
  return Object.keys(libraries).filter((name) => !keyed.includes(name))
}

export function goesInCallOrder(node: Node, session: Session): boolean {
  const reaches = (name: string): boolean =>
    (typeof node.code === 'string' ? node.code.includes(name) : false) || maySee(node, 'generators')
  return session.seeded && unkeyed(session).some((name) => node.library === name || reaches(name))
}
