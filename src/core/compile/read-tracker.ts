import type { Plain } from '../data/plain'
import { compileFill, type Fill } from './fill'
import { runsCode, withNeeds, type Slot } from './slots'
import type { Run } from './types'

/** Makes slots, and learns which of the row's fields their code reads. */
export interface ReadTracker {
  fill(slots: Slot[]): Fill
  /** Those slots, and all that they are known to read. */
  sourcesOf(wanted: Slot[]): Slot[]
  reads(reader: Slot, read: Slot): boolean
}

/** `all` are in making order. What is learnt holds for the rest of the run. */
export function readTracker(all: Slot[], run: Run): ReadTracker {
  const keysRead = (slot: Slot): Set<string> => run.state(`reads ${slot.node.id}`, () => new Set())
  const reads = (reader: Slot, read: Slot): boolean =>
    reader.needs.includes(read) ||
    (read.position < reader.position && runsCode(reader) && keysRead(reader).has(read.node.at![0]))

  const watching = (slot: Slot): Fill => {
    const fill = compileFill([slot], run)
    if (!runsCode(slot)) return fill
    const known = keysRead(slot)
    return (row) => {
      const stops = Object.entries(Object.getOwnPropertyDescriptors(row)).flatMap(([key, now]) =>
        now.get || known.has(key) ? [] : watch(row, key, now.value, () => known.add(key)),
      )
      return run.chain(fill(row), (filled) => (stops.forEach((stop) => stop()), filled))
    }
  }
  const watchers = new Map<Slot, Fill>()
  return {
    reads,
    fill(slots) {
      const fills = slots.map(
        (slot) => watchers.get(slot) ?? watchers.set(slot, watching(slot)).get(slot)!,
      )
      return (row) =>
        run.chain(
          run.each(fills, (fill) => fill(row)),
          () => row,
        )
    },
    sourcesOf(wanted) {
      const found = new Set(wanted)
      for (const reader of found) for (const slot of all) if (reads(reader, slot)) found.add(slot)
      return withNeeds(all, found, true)
    },
  }
}

/** Calls `onRead` if a key of a row is read. Returns a function that ends the watch. */
function watch(row: Plain, key: string, value: unknown, onRead: () => void): () => void {
  const set = (now: unknown): unknown =>
    Object.defineProperty(row, key, { value: now, writable: true })[key]
  const get = (): unknown => (onRead(), set(value))
  Object.defineProperty(row, key, { get, set })
  return () => Object.getOwnPropertyDescriptor(row, key)?.get === get && set(value)
}
