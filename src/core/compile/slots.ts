import { overlaps, type Path } from '../data/path'
import { MockerError } from '../errors/mocker-error'
import { nodesUnder, type Field, type Node } from './node'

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
}

export const ROOT: Path = []

/** True for a nested object that is made field by field, rather than as one value. */
export function opensOut(node: Node): node is Node & { fields: Field[] } {
  return node.fields !== undefined && !node.variant && !node.unique && !node.pool
}

/** An object's slots in schema order. */
export function slotsOf(fields: Field[]): Slot[] {
  const slots: Slot[] = []
  const add = (list: Field[], within: Path, parent?: Slot): void => {
    for (const { key, node, when } of list) {
      const opens = opensOut(node)
      const nodes = opens ? [node] : nodesUnder(node, when ? [when] : [])
      const slot = { key, node, when, within, opens, nodes, needs: parent ? [parent] : [] }
      slots.push(slot)
      if (opens) add(node.fields, [...within, key], slot)
    }
  }
  add(fields, ROOT)
  for (const slot of slots) if (slot.node.at) addNeeds(slot, slot.node.at, slots)
  return slots
}

function addNeeds(slot: Slot, at: Path, slots: Slot[]): void {
  const { needs, node } = slot
  const sameField = (other: Slot): boolean => other.within === slot.within && other.key === slot.key
  // Of several conditional keys for one field, the last that applies wins.
  if (node.variant) needs.push(...slots.slice(0, slots.indexOf(slot)).filter(sameField))
  const redefines = needs.some(sameField)

  for (const { reads } of slot.nodes) {
    for (const path of reads ?? []) {
      const inside = path.length > at.length && (node.fields || node.kind === 'oneOf')
      for (const other of slotsAt(slots, path)) {
        if (!sameField(other) || (other === slot && !inside && !redefines)) needs.push(other)
      }
    }
  }
}

/** The slots that make a path of the row, or part of it. */
export function slotsAt(slots: Slot[], path: Path): Slot[] {
  return slots.filter((slot) => overlaps(slot.node.at!, path))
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
    const waits = (slot: Slot, i: number): boolean =>
      left.slice(0, i).some((read) => names(slot, read))
    if (next < 0) next = left.findIndex((slot, i) => ready(slot) && !waits(slot, i))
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

/** True when a piece of code names a slot's field, or an object on the way to it, as a key. */
export function namesField(code: string | undefined, { node }: Slot): boolean {
  return node.at!.some(namedIn(code))
}

/** A test of whether a piece of code names a key. */
export function namedIn(code = ''): (key: string) => boolean {
  const keys: string[] = code.match(/(?<=['"`]|[.{,\n]\s{0,40})[\p{L}\d_$]+/gu) ?? []
  // A name such as "first name" is never a single word.
  return (key) => (/[^\p{L}\d_$]/u.test(key) ? code.includes(key) : keys.includes(key))
}

/** True when a slot's code names another's field. It is the best sign there is that it reads it. */
export function names(reader: Slot, read: Slot): boolean {
  return reader.nodes.some(({ code }) => namesField(code, read))
}

/**
 * Those of `slots` (in making order) that must be made for the wanted ones to come out right.
 * Code is taken to read every earlier field, unless `reads` knows better.
 */
export function withNeeds(
  slots: Slot[],
  wanted: Iterable<Slot>,
  reads: (reader: Slot, read: Slot) => boolean = () => true,
): Slot[] {
  const needed = new Set(wanted)
  const readers: Slot[] = []
  return slots
    .toReversed()
    .filter((slot) => {
      if (!needed.has(slot) && !readers.some((reader) => reads(reader, slot))) return false
      if (runsCode(slot)) readers.push(slot)
      return slot.needs.every((need) => needed.add(need))
    })
    .reverse()
}
