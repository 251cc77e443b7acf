import type { Link, Node } from '../compile/node'
import { namedIn, namesField, type Slot } from '../compile/slots'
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

  const ofNode = ({ link, mentions = [], code, reads = [] }: Node): Need[] => {
    const needs = link ? on(link.table, link) : []
    const paths = reads.concat(link?.paths.filter((path) => path.length > 1) ?? [])
    if (!code && paths.length === 0) return needs
    const text = `${code ?? ''} ${paths.map((path) => `.${path.join('.')}`)}`
    // `object.total` is this row's field, even if another table has one of that name.
    const foreign = text.replace(/\bobject\??\.[\w$]+/g, '')
    // A function counts on the tables registered before it, even those that wait for later ones.
    const readsDb = /\b(?:db|DB)\b/.test(text)
    const earlier = readsDb ? before.map((part) => part.name).filter(namedIn(foreign)) : []
    const read = new Set(code ? [...mentions, ...declared, ...earlier] : [])
    if (code && link) read.add(link.table)
    // Embedded rows are read through the fields that hold them, at any depth.
    const follow = (part: Part, through: string): void => {
      for (const slot of part.slots)
        for (const { link: held } of slot.nodes)
          if (held?.whole && !held.get && namesField(through, slot)) read.add(held.table)
    }
    follow(reader, text)
    const followAll = (table: string): void => tables.get(table)?.forEach((p) => follow(p, foreign))
    if (link) followAll(link.table)
    read.forEach(followAll)
    return needs.concat([...read].flatMap((table) => on(table, undefined, foreign)))
  }
  return { start, bySlot: new Map(slots.map((slot) => [slot, slot.nodes.flatMap(ofNode)])) }
}
