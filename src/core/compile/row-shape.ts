import type { Path } from '../data/path'
import { choicesOf, nodesUnder } from './node'
import { inMakingOrder, opensOut, slotOf, slotsOf, type Slot } from './slots'
import type { Node, Ref, Scope } from './types'

/** How an entity's rows are made. */
export interface RowShape {
  root: Node
  nodes: Node[]
  /** In making order. A table of scalars has one slot, for the whole row. */
  slots: Slot[]
  /** Composite unique keys. */
  keys: Path[][]
  /** Some object's keys are not made in schema order. */
  shuffled: boolean
}

/** What is made of each row at one go. */
export interface RowWork {
  slots: Slot[]
  /** The composite keys that this settles. */
  keys: Path[][]
  /** The slots that are left for later. */
  unmade: Slot[]
}

export function shapeOf(root: Node, keys: Path[][] = []): RowShape {
  const nodes = nodesUnder(root)
  for (let i = 0; i < nodes.length; i++) {
    const { scope, reads } = nodes[i]
    if (scope) reads?.forEach((ref) => (ref.scope = startOf(ref, scope, root)))
  }
  const listed: Slot[] =
    opensOut(root) && !root.nullable
      ? slotsOf(root.fields)
      : [{ ...slotOf({ key: '', node: root }), opens: false, nodes }]
  const slots = inMakingOrder(listed)
  const shuffled =
    slots !== listed ||
    keys.length > 0 ||
    !!root.check ||
    listed.some((slot) => !slot.opens && slot.nodes.some(readsAheadInside))
  return { root, nodes, slots, keys, shuffled }
}

/** The array whose item a path starts in: the nearest with that field, unless the row has it. */
function startOf({ path: [first], inItem }: Ref, nearest: Scope, root: Node): Scope | undefined {
  const has = (node: Node): boolean =>
    choicesOf(node).some(({ fields }) => fields?.some(({ key }) => key === first))
  if (!inItem && has(root)) return undefined
  for (let scope: Scope | undefined = nearest; scope; scope = scope.outer) {
    if (has(scope.element!)) return scope
  }
  return inItem ? nearest : undefined
}

function readsAheadInside({ fields }: Node): boolean {
  const slots = fields && slotsOf(fields)
  return !!slots && inMakingOrder(slots) !== slots
}
