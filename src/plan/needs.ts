import type { Link } from '../compile/node'
import type { Slot } from '../compile/slots'
import type { Part } from './part'

/** Another part's rows, or some paths in them, that must be there first. */
export interface Need {
  part: Part
  link?: Link
  /** Code that may read them. */
  code?: string
}

export interface Needs {
  /** Before its rows can be counted. */
  start: Need[]
  bySlot: Map<Slot, Need[]>
}

/** What each part needs of the others. */
export function needsOf(parts: Part[]): Map<Part, Needs> {
  const tables = new Map<string, Part[]>()
  for (const part of parts) tables.set(part.name, [...(tables.get(part.name) ?? []), part])
  return new Map(
    parts.map((part, index) => [part, needsOfPart(part, parts.slice(0, index), tables)]),
  )
}

function needsOfPart(reader: Part, before: Part[], tables: Map<string, Part[]>): Needs {
  const { name, count, driver, slots } = reader
  /** A table registered in several parts counts with those that came before the reader, if any did. */
  const on = (table: string, link?: Link, code?: string): Need[] => {
    const all = tables.get(table) ?? []
    const earlier = all.filter((part) => before.includes(part))
    const onlyEarlier = link?.kind !== 'children' && (earlier.length > 0 || table === name)
    return (onlyEarlier ? earlier : all).map((part) => ({ part, link, code }))
  }
  const declared = count.per ? [count.per, ...count.after] : count.after

  const start = [name, ...declared].flatMap((table) => on(table))
  if (driver?.link) start.push(...on(driver.link.table, driver.link))
  // A later part of a table must not show its rows to readers that were registered before it.
  for (const part of reader.ordinal > 0 ? before.slice(before.indexOf(tables.get(name)![0])) : []) {
    const picks = part.nodes.some(({ link, kind }) => link?.table === name && kind !== 'children')
    if (picks || part.count.per === name) start.push({ part })
  }

  const ofSlot = ({ nodes }: Slot): Need[] =>
    nodes.flatMap(({ link, mentions = [], code }) => [
      ...(link ? on(link.table, link) : []),
      ...(code ? [...mentions, ...declared] : []).flatMap((table) => on(table, undefined, code)),
    ])
  return { start, bySlot: new Map(slots.map((slot) => [slot, ofSlot(slot)])) }
}
