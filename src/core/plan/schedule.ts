import { keySlots } from '../compile/composite-keys'
import { runsCode, type Slot } from '../compile/slots'
import type { Link, Node } from '../compile/types'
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
export function schedule(schemas: TableSchema[]): Pass[] {
  if (readOnlyEarlier(schemas)) {
    return schemas.map((schema) => passOf(schema, schema.slots, [], true))
  }
  const needs = needsOf(schemas)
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
    const wanted = readers.flatMap((need) =>
      need.schema === schema && need.path ? [need.path] : [],
    )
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
      if (costOf(next) === Infinity) refuseLoop(next)
      blocked = next.offer!.blocked
    }
    const { schema, slots: before } = next
    const slots = before.filter((slot) => !blocked.has(slot))
    const unmade = before.filter((slot) => blocked.has(slot))
    passes.push(passOf(schema, slots, unmade, !next.started))
    for (const slot of next.started ? [] : before) {
      slot.seesLater =
        runsCode(slot) && unmade.some((it) => it.position < slot.position || !isTotal(it))
    }
    schema.shuffled ||= slots.some((slot, i) => slot !== before[i])
    next.started = true
    next.slots = unmade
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

/** True for a total, and for what waits only because it is made from totals. */
function isTotal({ nodes }: Slot): boolean {
  return nodes.every(({ link }) => !link || link.tally)
}

function passOf(schema: TableSchema, slots: Slot[], unmade: Slot[], first: boolean): Pass {
  // A composite key is settled in the pass that makes the last of its columns.
  const keys = schema.keys.filter((key) => {
    const columns = keySlots([key], schema.slots)
    return (
      !columns.some((slot) => unmade.includes(slot)) && columns.some((slot) => slots.includes(slot))
    )
  })
  return { schema, slots, keys, unmade, first, last: unmade.length === 0 }
}

/** The usual case, which needs no ordering. */
function readOnlyEarlier(schemas: TableSchema[]): boolean {
  const lastPlace = new Map<string | undefined, number>()
  schemas.forEach(({ name }, i) => lastPlace.set(name, i))
  return schemas.every(({ count, nodes }, place) => {
    const done = (table?: string): boolean => !(lastPlace.get(table)! >= place)
    const readsDone = ({ link, mentions }: Node): boolean =>
      (!link || done(link.table)) && (!mentions || mentions.every(done))
    return done(count.per) && count.after.every(done) && nodes.every(readsDone)
  })
}

function awaits({ link, path }: Need, slot: Slot): boolean {
  const embeds = (other?: Link): boolean => !!other?.kind.startsWith('has') && !other.get
  // Rows that embed each other would have no end.
  return path
    ? overlaps(slot.node.at!, path)
    : embeds(link) && slot.nodes.some((node) => embeds(node.link))
}

/** Notes the unfinished schemas whose rows, or objects with virtual fields in them, these slots take. */
function markEmbedded(slots: Slot[], unfinished: Unfinished[]): void {
  for (const { link } of slots.flatMap(({ nodes }) => nodes)) {
    for (const { schema, started } of link ? unfinished : []) {
      if (started && schema.name === link!.table) noteEmbedding(schema, link!)
    }
  }
}

/** Notes that a link reads the rows of a schema before they are finished. */
export function noteEmbedding(schema: TableSchema, { whole }: Link): void {
  schema.embedded ||= whole || schema.nodes.some(({ virtual, at }) => virtual && at?.length !== 1)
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
