import type { Slot } from '../compile/slots'
import type { Link, Node, Ref } from '../compile/types'
import type { Path } from '../data/path'
import type { TableSchema } from './table-schema'

/** Another schema's rows, or a path in them, that must be there first. */
export interface Need {
  schema: TableSchema
  path?: Path
  link?: Link
}

export interface Needs {
  /** Before its rows can be counted. */
  start: Need[]
  bySlot: Map<Slot, Need[]>
}

/** What each schema needs of the others, as far as the schemas show. What code reads is found as it runs. */
export function needsOf(schemas: TableSchema[]): Map<TableSchema, Needs> {
  const tables = byTable(schemas)
  const places = new Map(schemas.map((schema, i) => [schema, i]))

  const needsOfOne = (reader: TableSchema, place: number): Needs => {
    const { name, count, driver, slots } = reader
    /** A table registered several times counts with the schemas before the reader, if there are any. */
    const on = (table: string, path?: Path, link?: Link): Need[] => {
      const all = tables.get(table) ?? []
      const earlier = all.filter((schema) => places.get(schema)! < place)
      const onlyEarlier = link?.kind !== 'children' && (earlier.length > 0 || table === name)
      return (onlyEarlier ? earlier : all).map((schema) => ({ schema, path, link }))
    }
    const ofRefs = (refs: Ref[], link?: Link): Need[] =>
      refs.flatMap(({ uses }) => uses.flatMap(({ table, path }) => on(table, path, link)))
    const ofNode = ({ link, reads = [], mentions = [] }: Node): Need[] => [
      ...(link ? [...on(link.table, undefined, link), ...ofRefs(link.reads, link)] : []),
      ...ofRefs(reads),
      ...mentions.flatMap((table) => on(table)),
    ]

    const start = [name, count.per || [], count.after].flat().flatMap((table) => on(table))
    start.push(...(driver ? ofNode(driver) : []), ...ofRefs(countRefs(reader)))
    // A later schema of a table must not show its rows to readers that were registered before it.
    for (const schema of reader.ordinal > 0
      ? schemas.slice(places.get(tables.get(name)![0]), place)
      : []) {
      const picks = schema.nodes.some(
        ({ link, kind }) => link?.table === name && kind !== 'children',
      )
      if (picks || schema.count.per === name) start.push({ schema })
    }
    return { start, bySlot: new Map(slots.map((slot) => [slot, slot.nodes.flatMap(ofNode)])) }
  }
  return new Map(schemas.map((schema, place) => [schema, needsOfOne(schema, place)]))
}

export function byTable(schemas: TableSchema[]): Map<string, TableSchema[]> {
  const tables = new Map<string, TableSchema[]>()
  for (let i = 0; i < schemas.length; i++) {
    const schema = schemas[i]
    if (!tables.get(schema.name)?.push(schema)) tables.set(schema.name, [schema])
  }
  return tables
}

/** The paths that a count reads in the parent. */
export function countRefs({ count }: TableSchema): Ref[] {
  return count.ends?.filter((end) => typeof end === 'object') ?? []
}

/** All that a node reads in the rows of tables. */
export function usesOf({ link, reads }: Node): Ref['uses'] {
  return (link?.reads ?? []).concat(reads ?? []).flatMap(({ uses }) => uses)
}
