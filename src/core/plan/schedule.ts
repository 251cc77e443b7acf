import type { Link } from '../compile/node'
import { namesField, type Slot } from '../compile/slots'
import { overlaps } from '../data/path'
import { MockerError } from '../errors/mocker-error'
import { costOfWaiting, withDependants } from './blocked'
import { needsOf, type Need } from './needs'
import type { TableSchema, Pass } from './table-schema'

/** A schema that is not finished. */
interface Unfinished {
  schema: TableSchema
  /** The slots still to make. */
  slots: Slot[]
  started: boolean
  /** The unfinished schemas that it needs, and those that need it. */
  waitsFor: Set<Unfinished>
  holdsUp: Set<Unfinished>
  /** The pass that it could make now, until something that it needs changes. */
  offer?: { blocked: Set<Slot>; cost: number }
}

/**
 * Orders the work: each schema after those that it refers to, and otherwise as registered. Where schemas
 * refer to each other, one makes the fields that it can, and the rest of them in a later pass.
 */
export function schedule(schemas: TableSchema[], literal = false): Pass[] {
  if (schemas.every(readsOnlyEarlier)) {
    return schemas.map((schema) => ({ schema, slots: schema.slots, first: true, last: true }))
  }
  const needs = needsOf(schemas, literal)
  const left = new Map<TableSchema, Unfinished>(
    schemas.map((schema) => [
      schema,
      { schema, slots: schema.slots, started: false, waitsFor: new Set(), holdsUp: new Set() },
    ]),
  )
  const stillNeeded = ({ schema, slots, started }: Unfinished): Need[] => {
    const { start, bySlot } = needs.get(schema)!
    return slots.flatMap((slot) => bySlot.get(slot)!).concat(started ? [] : start)
  }
  const connect = (reader: Unfinished): void => {
    reader.waitsFor = new Set(stillNeeded(reader).flatMap(({ schema }) => left.get(schema) ?? []))
    for (const other of reader.waitsFor) other.holdsUp.add(reader)
  }
  left.forEach(connect)

  const met = (need: Need): boolean => {
    const other = left.get(need.schema)
    return !other || (other.started && !other.slots.some((slot) => awaits(need, slot)))
  }
  const offer = ({
    schema,
    slots,
    started,
    holdsUp,
  }: Unfinished): NonNullable<Unfinished['offer']> => {
    const { start, bySlot } = needs.get(schema)!
    const waiting = slots.filter((slot) => !bySlot.get(slot)!.every(met))
    const readers = schema.keys.length > 0 ? [...holdsUp].flatMap(stillNeeded) : []
    const wanted = readers.flatMap((need) => (need.schema === schema && need.link?.paths) || [])
    const blocked = withDependants(schema, slots, waiting, wanted)
    // A table of scalars has no row to come back to.
    const helps = started
      ? blocked.size < slots.length
      : start.every(met) && (blocked.size === 0 || !!slots[0].key)
    return { blocked, cost: helps ? costOfWaiting(schema, blocked) : Infinity }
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
      if (costOf(next) === Infinity) return literal ? refuseLoop(next) : schedule(schemas, true)
      blocked = next.offer!.blocked
    }
    const { schema, slots: before } = next
    const slots = before.filter((slot) => !blocked.has(slot))
    passes.push({ schema, slots, first: !next.started, last: blocked.size === 0 })
    schema.shuffled ||= slots.some((slot, i) => slot !== before[i])
    next.started = true
    next.slots = before.filter((slot) => blocked.has(slot))
    markEmbedded(slots, all)

    if (blocked.size === 0) left.delete(schema)
    connect(next)
    for (const reader of [next, ...next.holdsUp]) {
      reader.offer = undefined
      if (blocked.size === 0) reader.waitsFor.delete(next)
    }
  }
  return passes
}

/** The usual case, which needs no ordering. */
function readsOnlyEarlier(
  { count, nodes }: TableSchema,
  index: number,
  schemas: TableSchema[],
): boolean {
  const done = (table?: string): boolean =>
    schemas.every(({ name }, i) => i < index || name !== table)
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

/** Notes the unfinished schemas whose rows, or objects with virtual fields in them, these slots take. */
function markEmbedded(slots: Slot[], unfinished: Unfinished[]): void {
  for (const { link } of slots.flatMap(({ nodes }) => nodes)) {
    for (const { schema, started } of link ? unfinished : []) {
      if (!started || schema.name !== link!.table) continue
      schema.embedded ||=
        link!.whole || schema.nodes.some(({ virtual, at }) => virtual && at?.length !== 1)
    }
  }
}

/** Leaves out the schemas that only wait for a loop, since they can be made in one pass after it. */
function inLoops(all: Unfinished[]): Unfinished[] {
  const readers = new Map(all.map((schema) => [schema, 0]))
  const count = (schema: Unfinished, change: number): number =>
    readers.set(schema, readers.get(schema)! + change).get(schema)!
  for (const { waitsFor } of all) for (const schema of waitsFor) count(schema, 1)
  const outside = all.filter((schema) => readers.get(schema) === 0)
  for (const { waitsFor } of outside)
    for (const schema of waitsFor) if (count(schema, -1) === 0) outside.push(schema)
  return all.filter((schema) => readers.get(schema)! > 0)
}

function refuseLoop(from: Unfinished): never {
  const trail: Unfinished[] = []
  let at = from
  while (!trail.includes(at)) {
    trail.push(at)
    ;[at] = at.waitsFor
  }
  const names = [...trail.slice(trail.indexOf(at)), at].map(({ schema }) => schema.name)
  const problem = `tables wait for each other: ${names.join(' → ')}. Let one of them refer to the other with get, by a key that does not depend on it.`
  throw new MockerError('CYCLE', problem, { entity: names[0] })
}
