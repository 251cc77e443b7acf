import { keySlots } from '../compile/composite-keys'
import type { Link } from '../compile/node'
import { namesField, slotsAt, withNeeds, type Slot } from '../compile/slots'
import { overlaps, type Path } from '../data/path'
import { MockerError } from '../errors/mocker-error'
import type { Part, Pass } from './part'

/** Another part's rows, or some paths in them, that must be there first. */
interface Need {
  part: Part
  paths: Path[]
  link?: Link
  /** Code that may read them. */
  code?: string
}

/**
 * Orders the work: each part after those that it refers to, and otherwise as registered. Where parts
 * refer to each other, one makes the fields that it can, and the rest of them in a later pass.
 */
export function schedule(parts: Part[]): Pass[] {
  if (parts.every((part, i) => readsOnlyEarlier(part, i, parts))) {
    return parts.map((part) => ({ part, slots: part.slots, first: true, last: true }))
  }
  const passes: Pass[] = []
  /** The slots still to make, for each part that is not finished. */
  const left = new Map(parts.map((part) => [part, part.slots]))
  const started = (part: Part): boolean => passes.some((pass) => pass.part === part)

  /** A table registered in several parts counts with those that came before the reader, if any did. */
  const needsOn = (reader: Part, table: string, link?: Link): Need[] => {
    const all = parts.filter(({ name }) => name === table)
    const earlier = all.filter((part) => parts.indexOf(part) < parts.indexOf(reader))
    const onlyEarlier = link?.kind !== 'children' && (earlier.length > 0 || table === reader.name)
    return (onlyEarlier ? earlier : all).map((part) => ({ part, paths: link?.paths ?? [], link }))
  }
  const slotNeeds = (part: Part, { nodes }: Slot): Need[] => {
    const needs: Need[] = []
    for (const { link, mentions, code } of nodes) {
      const { per, after } = part.count
      for (const table of code ? [...after, ...(per ? [per] : [])] : []) {
        needs.push(...needsOn(part, table).map((need) => Object.assign(need, { code })))
      }
      if (link) needs.push(...needsOn(part, link.table, link))
      mentions?.forEach((table) => needs.push(...needsOn(part, table)))
    }
    return needs
  }
  const startNeeds = (part: Part): Need[] => {
    const { per, after } = part.count
    const link = part.driver?.link
    const needs = link ? needsOn(part, link.table, link) : []
    for (const table of [part.name, ...after, ...(per ? [per] : [])])
      needs.push(...needsOn(part, table))
    // A later part of a table must not show its rows to readers that were registered before it.
    const before = parts.slice(0, parts.indexOf(part))
    for (const reader of before.slice(before.findIndex(({ name }) => name === part.name) >>> 0)) {
      const reads =
        reader.count.per === part.name ||
        reader.nodes.some((node) => node.link?.table === part.name && node.kind !== 'children')
      if (reads) needs.push({ part: reader, paths: [] })
    }
    return needs
  }
  const waitsFor = (part: Part): Part[] => {
    const needs = startNeeds(part)
    for (const slot of left.get(part)!) needs.push(...slotNeeds(part, slot))
    return needs.map((need) => need.part).filter((other) => left.has(other))
  }

  const embeds = (link?: Link): boolean => !!link?.kind.startsWith('has') && !link.get
  const met = ({ part, paths, link, code }: Need): boolean =>
    started(part) &&
    (left.get(part) ?? []).every(
      (slot) =>
        !paths.some((path) => overlaps(slot.node.at!, path)) &&
        !namesField(code, slot) &&
        // Rows that embed each other would have no end.
        !(embeds(link) && slot.nodes.some((inner) => embeds(inner.link))),
    )

  /** The slots that cannot be made yet, and those that read them. */
  const blockedIn = (part: Part): Set<Slot> => {
    const slots = left.get(part)!
    const blocked = new Set(slots.filter((slot) => !slotNeeds(part, slot).every(met)))
    // A composite key's columns are made together, unless another table needs one of them first.
    const columns = keySlots(part.keys, slots)
    const wanted = (slot: Slot): boolean =>
      parts.some(({ nodes }) =>
        nodes.some(
          ({ link }) =>
            link?.table === part.name && link.paths.some((path) => overlaps(path, slot.node.at!)),
        ),
      )
    const readsBlocked = (slot: Slot): boolean =>
      (columns.includes(slot) &&
        !slot.opens &&
        columns.some((column) => blocked.has(column)) &&
        !withNeeds(slots, slots.filter(wanted)).includes(slot)) ||
      slot.needs.some((need) => blocked.has(need)) ||
      slot.nodes.some(
        ({ code, link }) =>
          [...blocked].some((other) => namesField(code, other)) ||
          (link?.table === part.name &&
            link.paths.some((path) => slotsAt([...blocked], path).length > 0)),
      )
    for (let size = 0; size < blocked.size;) {
      size = blocked.size
      for (const slot of slots) if (readsBlocked(slot)) blocked.add(slot)
    }
    return blocked
  }

  const add = (part: Part, blocked = new Set<Slot>()): void => {
    const all = left.get(part)!
    const last = blocked.size === 0
    const slots = last ? all : all.filter((slot) => !blocked.has(slot))
    for (const { nodes } of slots) {
      for (const { link } of nodes) {
        for (const other of link ? left.keys() : []) {
          if (other.name !== link!.table || (other !== part && !started(other))) continue
          other.embedded ||=
            link!.whole || other.nodes.some(({ virtual, at }) => virtual && at?.length !== 1)
        }
      }
    }
    part.shuffled ||= slots.some((slot, i) => slot !== all[i])
    passes.push({ part, slots, first: !started(part), last })
    if (last) left.delete(part)
    else
      left.set(
        part,
        all.filter((slot) => blocked.has(slot)),
      )
  }

  while (left.size > 0) {
    const free = [...left.keys()].find((part) => waitsFor(part).length === 0)
    if (free) {
      add(free)
      continue
    }
    const loops = [...left.keys()].map((part) => loopFrom(part, waitsFor)).filter((loop) => !!loop)
    const [best] = loops
      .map(([part]) => ({ part, blocked: blockedIn(part) }))
      .filter(({ part, blocked }) =>
        started(part)
          ? blocked.size < left.get(part)!.length
          : startNeeds(part).every(met) && !(blocked.size > 0 && !part.slots[0].key),
      )
      .sort((a, b) => cost(a.part, a.blocked) - cost(b.part, b.blocked))
    if (!best) refuseLoop(loops[0])
    add(best.part, best.blocked)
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

/** Prefers a part that can finish, then one that waits only for children, then for nullable keys. */
function cost(part: Part, blocked: Set<Slot>): number {
  const waiting = [...blocked]
    .flatMap(({ nodes }) => nodes)
    .filter(({ link }) => link && link.kind !== 'children')
  if (keySlots(part.keys, part.slots).some((slot) => blocked.has(slot))) return 4
  return blocked.size === 0
    ? 0
    : waiting.length === 0
      ? 1
      : waiting.every((node) => node.sparse)
        ? 2
        : 3
}

/** The shortest way from a part back to itself, if there is one. */
function loopFrom(start: Part, waitsFor: (part: Part) => Part[]): Part[] | undefined {
  const ways = new Map([[start, [start]]])
  for (const [part, way] of ways) {
    for (const next of waitsFor(part)) {
      if (next === start) return [...way, start]
      if (!ways.has(next)) ways.set(next, [...way, next])
    }
  }
  return undefined
}

function refuseLoop(loop: Part[]): never {
  const names = loop.map(({ name }) => name)
  const problem = `tables wait for each other: ${names.join(' → ')}. Let one of them refer to the other with get, by a key that does not depend on it.`
  throw new MockerError('CYCLE', problem, { entity: names[0] })
}
