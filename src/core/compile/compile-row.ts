import type { Path } from '../data/path'
import type { Plain } from '../data/plain'
import { compileNode } from './compile-node'
import { compileKeys, keySlots } from './composite-keys'
import { compileFill, type Fill } from './fill'
import { nodesUnder, type Node } from './node'
import type { Run } from './run'
import { inMakingOrder, opensOut, ROOT, runsCode, slotsOf, withNeeds, type Slot } from './slots'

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

  // Fields that a key's code might read but does not name are made once, ahead of the retries.
  const retried = keySlots(keys, slots)
  const ahead: Slot[] = []
  for (const slot of withNeeds(slots, retried)) {
    const follows = (other: Slot): boolean =>
      slot.needs.includes(other) || (runsCode(slot) && slots.indexOf(other) < slots.indexOf(slot))
    const late =
      retried.some(follows) ||
      slot.needs.some((need) => slots.includes(need) && !ahead.includes(need))
    if (!late && !retried.includes(slot)) ahead.push(slot)
  }
  const rest = slots.filter((slot) => !retried.includes(slot) && !ahead.includes(slot))
  const [fillAhead, fillRest] = [compileFill(ahead, run), compileFill(rest, run)]
  const fillKeys = run.once(keys[0], () => compileKeys(keys, retried, run))
  const finish = (row: unknown): unknown => fillRest(row as Plain)
  const settle = (row: unknown): unknown => run.chain(fillKeys(row as Plain), finish)
  return (row) => run.chain(fillAhead(row), settle)
}
