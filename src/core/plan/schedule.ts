import type { Link } from '../compile/node'
import { namesField, type Slot } from '../compile/slots'
import { overlaps } from '../data/path'
import { MockerError } from '../errors/mocker-error'
import { costOfWaiting, withDependants } from './blocked'
import { needsOf, type Need } from './needs'
import type { Part, Pass } from './part'

/** A part that is not finished. */
interface Unfinished {
  part: Part
  /** The slots still to make. */
  slots: Slot[]
  started: boolean
  /** The unfinished parts that it needs, and those that need it. */
  waitsFor: Set<Unfinished>
  holdsUp: Set<Unfinished>
  /** The pass that it could make now, until something that it needs changes. */
  offer?: { blocked: Set<Slot>; cost: number }
}

/**
 * Orders the work: each part after those that it refers to, and otherwise as registered. Where parts
 * refer to each other, one makes the fields that it can, and the rest of them in a later pass.
 */
export function schedule(parts: Part[], literal = false): Pass[] {
  if (parts.every(readsOnlyEarlier)) {
    return parts.map((part) => ({ part, slots: part.slots, first: true, last: true }))
  }
  const needs = needsOf(parts, literal)
  const left = new Map<Part, Unfinished>(
    parts.map((part) => [
      part,
      { part, slots: part.slots, started: false, waitsFor: new Set(), holdsUp: new Set() },
    ]),
  )
  const stillNeeded = ({ part, slots, started }: Unfinished): Need[] => {
    const { start, bySlot } = needs.get(part)!
    return slots.flatMap((slot) => bySlot.get(slot)!).concat(started ? [] : start)
  }
  const connect = (reader: Unfinished): void => {
    reader.waitsFor = new Set(stillNeeded(reader).flatMap(({ part }) => left.get(part) ?? []))
    for (const other of reader.waitsFor) other.holdsUp.add(reader)
  }
  left.forEach(connect)

  const met = (need: Need): boolean => {
    const other = left.get(need.part)
    return !other || (other.started && !other.slots.some((slot) => awaits(need, slot)))
  }
  const offer = ({
    part,
    slots,
    started,
    holdsUp,
  }: Unfinished): NonNullable<Unfinished['offer']> => {
    const { start, bySlot } = needs.get(part)!
    const waiting = slots.filter((slot) => !bySlot.get(slot)!.every(met))
    const readers = part.keys.length > 0 ? [...holdsUp].flatMap(stillNeeded) : []
    const wanted = readers.flatMap((need) => (need.part === part && need.link?.paths) || [])
    const blocked = withDependants(part, slots, waiting, wanted)
    // A table of scalars has no row to come back to.
    const helps = started
      ? blocked.size < slots.length
      : start.every(met) && (blocked.size === 0 || !!slots[0].key)
    return { blocked, cost: helps ? costOfWaiting(part, blocked) : Infinity }
  }

  const passes: Pass[] = []
  while (left.size > 0) {
    const all = [...left.values()]
    let next = all.find(({ waitsFor }) => waitsFor.size === 0)
    let blocked = new Set<Slot>()
    if (!next) {
      const costOf = (candidate: Unfinished): number => (candidate.offer ??= offer(candidate)).cost
      next = inLoops(all).reduce((best, other) => (costOf(other) < costOf(best) ? other : best))
      // The loop may be no more than one name in two tables, such as an order's total and its user's.
      if (costOf(next) === Infinity) return literal ? refuseLoop(next) : schedule(parts, true)
      blocked = next.offer!.blocked
    }
    const { part, slots: before } = next
    const slots = before.filter((slot) => !blocked.has(slot))
    passes.push({ part, slots, first: !next.started, last: blocked.size === 0 })
    part.shuffled ||= slots.some((slot, i) => slot !== before[i])
    next.started = true
    next.slots = before.filter((slot) => blocked.has(slot))
    markEmbedded(slots, all)

    if (blocked.size === 0) left.delete(part)
    connect(next)
    for (const reader of [next, ...next.holdsUp]) {
      reader.offer = undefined
      if (blocked.size === 0) reader.waitsFor.delete(next)
    }
  }
  return passes
}

/** The usual case, which needs no ordering. */
function readsOnlyEarlier({ count, nodes }: Part, index: number, parts: Part[]): boolean {
  const done = (table?: string): boolean =>
    parts.every(({ name }, i) => i < index || name !== table)
  return (
    done(count.per) &&
    count.after.every(done) &&
    nodes.every(
      ({ link, mentions }) => (!link || done(link.table)) && (mentions?.every(done) ?? true),
    )
  )
}

function awaits({ link, code }: Need, slot: Slot): boolean {
  const embeds = (other?: Link): boolean => !!other?.kind.startsWith('has') && !other.get
  return (
    link?.paths.some((path) => overlaps(slot.node.at!, path)) ||
    namesField(code, slot) ||
    // Rows that embed each other would have no end.
    (embeds(link) && slot.nodes.some((node) => embeds(node.link)))
  )
}

/** Notes the unfinished parts whose rows, or objects with virtual fields in them, these slots take. */
function markEmbedded(slots: Slot[], unfinished: Unfinished[]): void {
  for (const { link } of slots.flatMap(({ nodes }) => nodes)) {
    for (const { part, started } of link ? unfinished : []) {
      if (!started || part.name !== link!.table) continue
      part.embedded ||=
        link!.whole || part.nodes.some(({ virtual, at }) => virtual && at?.length !== 1)
    }
  }
}

/** Leaves out the parts that only wait for a loop, since they can be made in one pass after it. */
function inLoops(all: Unfinished[]): Unfinished[] {
  const readers = new Map(all.map((part) => [part, 0]))
  const count = (part: Unfinished, change: number): number =>
    readers.set(part, readers.get(part)! + change).get(part)!
  for (const { waitsFor } of all) for (const part of waitsFor) count(part, 1)
  const outside = all.filter((part) => readers.get(part) === 0)
  for (const { waitsFor } of outside)
    for (const part of waitsFor) if (count(part, -1) === 0) outside.push(part)
  return all.filter((part) => readers.get(part)! > 0)
}

function refuseLoop(from: Unfinished): never {
  const trail: Unfinished[] = []
  let at = from
  while (!trail.includes(at)) {
    trail.push(at)
    ;[at] = at.waitsFor
  }
  const names = [...trail.slice(trail.indexOf(at)), at].map(({ part }) => part.name)
  const problem = `tables wait for each other: ${names.join(' → ')}. Let one of them refer to the other with get, by a key that does not depend on it.`
  throw new MockerError('CYCLE', problem, { entity: names[0] })
}
