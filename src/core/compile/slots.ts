import { overlaps, type Path } from '../data/path'
import { getOwn, isObject, type Plain } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import { nodesUnder } from './node'
import type { Field, Node } from './types'

/**
 * One field to make. Nested objects are opened out into the slots of their fields, so that any
 * field can be made before any other, whichever objects they stand in.
 */
export interface Slot extends Field {
  /** The path to the object that holds it, from the object that all these slots fill. */
  within: Path
  /** It makes an empty object, for later slots to fill. */
  opens: boolean
  /** The nodes that it runs. */
  nodes: Node[]
  /** Slots that must be made first. */
  needs: Slot[]
  /** Its place in schema order. */
  position: number
  /** The slots of its key: several where the key is conditional. */
  namesakes: Slot[] | undefined
  /** It may read later fields: it is code in a row that waits for another table, or makes a row that refers back. */
  seesLater: boolean
}

export const ROOT: Path = []

/** True for a nested object that is made field by field, rather than as one value. */
export function opensOut(node: Node): node is Node & { fields: Field[] } {
  return (
    node.fields !== undefined &&
    !node.variant &&
    !node.unique &&
    !node.pool &&
    !(node.check && node.at?.length !== 0)
  )
}

export function slotOf({ key, node, condition }: Field, within = ROOT, position = 0): Slot {
  const opens = opensOut(node)
  const nodes = opens ? [node] : nodesUnder(node, condition ? [condition] : [])
  if (opens && node.when) nodes.push(node.when)
  const [needs, namesakes, seesLater] = [[], undefined, false]
  return { key, node, condition, within, opens, nodes, needs, position, namesakes, seesLater }
}

/** An object's slots in schema order. */
export function slotsOf(fields: Field[]): Slot[] {
  const slots: Slot[] = []
  addSlots(fields, slots, ROOT)
  for (let i = 0; i < slots.length; i++) addNeeds(slots[i], slots)
  return slots
}

function addSlots(fields: Field[], slots: Slot[], within: Path, parent?: Slot): void {
  for (let i = 0; i < fields.length; i++) {
    const slot = slotOf(fields[i], within, slots.length)
    if (parent) slot.needs.push(parent)
    slots.push(slot)
    if (slot.opens) addSlots(slot.node.fields!, slots, [...within, slot.key], slot)
  }
}

function addNeeds(slot: Slot, slots: Slot[]): void {
  const { needs, node, nodes, key, within } = slot
  if (node.variant) slot.namesakes = slots.filter((it) => it.within === within && it.key === key)
  // Of several conditional keys for one field, the last that applies wins.
  const redefined = slot.namesakes?.slice(0, slot.namesakes.indexOf(slot))
  if (redefined) needs.push(...redefined)

  for (let i = 0; i < nodes.length; i++) {
    nodes[i].reads?.forEach(({ path, scope }) => {
      if (scope !== node.scope) return
      const inside = path.length > node.local.length && (node.fields || node.kind === 'oneOf')
      const itself = !inside && !redefined?.length
      for (const other of slotsAt(slots, path)) {
        if (other === slot ? itself : !slot.namesakes?.includes(other)) needs.push(other)
      }
    })
  }
}

/** The nested object at a path, unless it came out null or was left out. */
export function holderAt(object: Plain, within: Path): Plain | undefined {
  let holder = object
  for (let i = 0; i < within.length; i++) {
    const inner = getOwn(holder, within[i])
    if (!isObject(inner)) return undefined
    holder = inner
  }
  return holder
}

/** The slots that make a path of the row, or part of it. */
export function slotsAt(slots: Slot[], path: Path): Slot[] {
  return slots.filter((slot) => overlaps(slot.node.local, path))
}

/** Some slots, and those of `slots` that describe the same things. */
export function withKin(slots: Slot[], some: Slot[]): Slot[] {
  const kin = new Set(some.flatMap(({ nodes }) => nodes.flatMap((node) => node.kin ?? [])))
  if (kin.size === 0) return some
  return slots.filter((slot) => some.includes(slot) || slot.nodes.some((it) => kin.has(it.kin!)))
}

export function runsCode(slot: Slot): boolean {
  return slot.nodes.some((node) => node.code !== undefined)
}

/** Slots in the order to make them: schema order, but with each after those that it needs. */
export function inMakingOrder(slots: Slot[]): Slot[] {
  const made = new Set<Slot>()
  const ready = (slot: Slot): boolean => slot.needs.every((need) => made.has(need))
  if (slots.every((slot) => ready(slot) && made.add(slot))) return slots

  const left = slots.filter((slot) => !made.has(slot))
  while (left.length > 0) {
    // Code may read any earlier field, so it waits for them all, unless one of them waits for it.
    let next = left.findIndex((slot, i) => ready(slot) && (i === 0 || !runsCode(slot)))
    if (next < 0) next = left.findIndex(ready)
    if (next < 0) refuseLoop(left[0], made)
    made.add(left.splice(next, 1)[0])
  }
  return [...made]
}

function refuseLoop(first: Slot, made: Set<Slot>): never {
  const trail: Slot[] = []
  let slot = first
  while (!trail.includes(slot)) {
    trail.push(slot)
    slot = slot.needs.find((need) => !made.has(need))!
  }
  const loop = [...trail.slice(trail.indexOf(slot)), slot].map(({ node }) => node.place.path)
  const problem = `fields read each other in a loop: ${loop.join(' → ')}. Give one of them a value of its own.`
  throw new MockerError('CYCLE', problem, slot.node.place)
}

/**
 * Those of `slots` (in making order) that must be made for the wanted ones to come out right. Code
 * is taken to read every earlier field, unless only what the schema shows is asked for.
 */
export function withNeeds(slots: Slot[], wanted: Iterable<Slot>, shown = false): Slot[] {
  const needed = new Set(wanted)
  let read = false
  return slots
    .toReversed()
    .filter((slot) => {
      if (!read && !needed.has(slot)) return false
      read ||= !shown && runsCode(slot)
      return slot.needs.every((need) => needed.add(need))
    })
    .reverse()
}

/** Those of `slots` (in making order) that may come out otherwise when some are made again. */
export function withReaders(slots: Slot[], changed: Iterable<Slot>): Slot[] {
  const stale = new Set(changed)
  let any = false
  return slots.filter((slot) => {
    const reads = slot.needs.some((need) => stale.has(need)) || (any && runsCode(slot))
    if (reads) stale.add(slot)
    any ||= stale.has(slot)
    return stale.has(slot)
  })
}
