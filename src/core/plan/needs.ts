import type { Link, Node } from '../compile/node'
import { namedIn, type Slot } from '../compile/slots'
import { givesRow } from '../compile/unique'
import { overlaps, type Path } from '../data/path'
import type { TableSchema } from './table-schema'

/** Another schema's rows, or some paths in them, that must be there first. */
export interface Need {
  schema: TableSchema
  link?: Link
  /** Code that may read them. */
  code?: string
}

export interface Needs {
  /** Before its rows can be counted. */
  start: Need[]
  bySlot: Map<Slot, Need[]>
}

/**
 * What each schema needs of the others. Code is taken to read the names in its source from every row
 * within its reach or, with `literal`, only from the rows that it shows itself to read them from.
 */
export function needsOf(schemas: TableSchema[], literal: boolean): Map<TableSchema, Needs> {
  const tables = new Map<string, TableSchema[]>()
  for (const schema of schemas)
    tables.set(schema.name, [...(tables.get(schema.name) ?? []), schema])
  return new Map(
    schemas.map((schema, index) => [
      schema,
      needsOfSchema(schema, schemas.slice(0, index), tables, literal),
    ]),
  )
}

function needsOfSchema(
  reader: TableSchema,
  before: TableSchema[],
  tables: Map<string, TableSchema[]>,
  literal: boolean,
): Needs {
  const { name, count, driver, slots } = reader
  /** A table registered in several schemas counts with those that came before the reader, if any did. */
  const on = (table: string, link?: Link, code?: string): Need[] => {
    const all = tables.get(table) ?? []
    const earlier = all.filter((schema) => before.includes(schema))
    const onlyEarlier = link?.kind !== 'children' && (earlier.length > 0 || table === name)
    return (onlyEarlier ? earlier : all).map((schema) => ({ schema, link, code }))
  }

  const start = [name, count.per || [], count.after].flat().flatMap((table) => on(table))
  if (driver?.link) start.push(...on(driver.link.table, driver.link))
  // A later part of a table must not show its rows to readers that were registered before it.
  for (const schema of reader.ordinal > 0
    ? before.slice(before.indexOf(tables.get(name)![0]))
    : []) {
    const picks = schema.nodes.some(({ link, kind }) => link?.table === name && kind !== 'children')
    if (picks || schema.count.per === name) start.push({ schema })
  }

  const ofNode = ({ link, mentions = [], code, reads = [] }: Node): Need[] => {
    const needs = link ? on(link.table, link) : []
    const paths = reads.concat(link?.paths.filter((path) => path.length > 1) ?? [])
    if (!code && paths.length === 0) return needs
    const text = `${code ?? ''} ${paths.map((path) => `.${path.join('.')}`)}`
    // `object.total` is this row's field, even if another table has one of that name.
    const foreign = text.replace(/\bobject\??\.[\w$]+/g, '')
    const read = new Set<string>()
    /** `holder` is the name under which the code finds one row of the table. */
    const add = (table: string, holder?: string): void => {
      read.add(table)
      needs.push(
        ...on(table, undefined, literal && holder ? keysOf(holder, text, foreign) : foreign),
      )
    }
    if (code) {
      const readsDb = /\b(?:db|DB)\b/.test(code)
      // A function counts on the tables registered before it, even those that wait for later ones.
      const earlier = readsDb ? before.map((schema) => schema.name).filter(namedIn(foreign)) : []
      const listed = readsDb || !literal ? count.after : []
      for (const table of [...mentions, ...listed, ...earlier]) add(table)
      if (count.per) add(count.per, 'parent')
      if (link) add(link.table)
    }
    // Embedded rows are read through the fields that hold them, at any depth.
    const follow = (schema: TableSchema, through: string): void => {
      const named = namedIn(through)
      for (const slot of schema.slots)
        for (const node of slot.node.at!.some(named) ? slot.nodes : [])
          for (const table of tablesHeld(node, schema, tables))
            add(table, givesRow(node) ? node.at?.at(-1) : undefined)
    }
    follow(reader, text)
    const followAll = (table: string): void => tables.get(table)?.forEach((p) => follow(p, foreign))
    if (link) followAll(link.table)
    read.forEach(followAll)
    return needs
  }
  return { start, bySlot: new Map(slots.map((slot) => [slot, slot.nodes.flatMap(ofNode)])) }
}

/** The tables whose rows a node's value holds at `rest`, also where `self` or `get` copies them. */
function tablesHeld(
  holder: Node,
  schema: TableSchema,
  tables: Map<string, TableSchema[]>,
  rest: Path = [],
  seen = new Set<Node>(),
): string[] {
  const { kind, link, reads } = holder
  const path = [...((kind === 'self' ? reads?.[0] : link?.get) ?? []), ...rest]
  if (path.length === 0 || seen.has(holder)) return link?.whole ? [link.table] : []
  seen.add(holder)
  const sources = link ? tables.get(link.table) : kind === 'self' && [schema]
  return (sources || []).flatMap((source) =>
    source.slots
      .filter(({ node }) => overlaps(node.at!, path))
      .flatMap(({ node }) => tablesHeld(node, source, tables, path.slice(node.at!.length), seen)),
  )
}

/** The keys that code reads as `holder.key`, and `otherwise` if it uses the holder in another way. */
function keysOf(holder: string, code: string, otherwise: string): string {
  // To be unpacked, as in `({ object, parent }) =>`, is not yet a use.
  const uses = code
    .replace(/\bparent(?=\s*(?:,[^()]*)?\}[\s)]*[={])/, '')
    .split(holder)
    .slice(1)
  return uses.map((use) => /^\??\.[\p{L}\d_$]+/u.exec(use)?.[0] ?? otherwise).join(' ')
}
