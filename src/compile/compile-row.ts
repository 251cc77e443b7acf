import type { Path } from '../data/path'
import type { Plain } from '../data/plain'
import { compileNode } from './compile-node'
import { compileKeys, keySlots } from './composite-keys'
import { compileFill, type Fill } from './fill'
import { nodesUnder, type Node } from './node'
import type { Run } from './run'
import { inMakingOrder, opensOut, ROOT, slotsOf, type Slot } from './slots'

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

export function shapeOf(root: Node, keys: Path[][] = []): RowShape {
  const nodes = nodesUnder(root)
  const listed: Slot[] = madeByField(root)
    ? slotsOf(root.fields!)
    : [{ key: '', node: root, within: ROOT, opens: false, nodes, needs: [] }]
  const slots = inMakingOrder(listed)
  const shuffled =
    slots !== listed ||
    keys.length > 0 ||
    listed.some((slot) => !slot.opens && slot.nodes.some(readsAheadInside))
  return { root, nodes, slots, keys, shuffled }
}

function madeByField(root: Node): boolean {
  return opensOut(root) && !root.nullable
}

function readsAheadInside({ fields, at }: Node): boolean {
  const slots = fields && at && slotsOf(fields)
  return !!slots && inMakingOrder(slots) !== slots
}

/**
 * Compiles the making of a row, or of some of its slots. Call `run.enter` with the row's object, and
 * then the result with that object: it returns the row, or PENDING.
 */
export function compileRow(
  shape: RowShape,
  run: Run,
  slots = shape.slots,
  keys = shape.keys,
): Fill {
  run.shuffled = shape.shuffled
  if (!madeByField(shape.root)) {
    const step = compileNode(shape.root, run)
    return () => step(run.context, 'object')
  }
  if (keys.length === 0) return compileFill(slots, run)

  const first = keySlots(keys, slots)
  const fillKeys = run.once(keys, () => compileKeys(keys, first, run))
  const fillRest = compileFill(
    slots.filter((slot) => !first.includes(slot)),
    run,
  )
  const finish = (row: unknown): unknown => fillRest(row as Plain)
  return (row) => run.chain(fillKeys(row), finish)
}
