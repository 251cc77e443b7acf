import { nodesUnder, type Node } from '../compile/node'
import { getOwn } from '../data/plain'
import type { TableSchema, Pass } from './table-schema'

/** What a stream must keep of a table for later rows to read. */
export interface Retention {
  /** The top-level keys that are read; none when nothing reads the table. */
  keys?: Set<string>
  /** Whole rows are read, so functions may read it through `db`. */
  whole: boolean
  /** It is finished in memory before any of its rows go out. */
  held: boolean
}

export function planRetention(passes: Pass[]): Record<string, Retention> {
  const tables: Record<string, Retention> = Object.fromEntries(
    passes.map(({ schema }) => [schema.name, { whole: false, held: false }]),
  )
  const keep = (name: string, paths: readonly (readonly string[])[], whole = false): void => {
    const table = getOwn(tables, name)
    if (!table) return
    table.keys ??= new Set()
    for (const [key] of paths) table.keys.add(key)
    table.whole ||= whole || paths.some((path) => path.length === 0)
  }

  for (const { schema, last } of passes) {
    const { name, count, nodes } = schema
    for (const table of count.after) keep(table, [], true)
    if (count.per)
      keep(
        count.per,
        [],
        nodes.some(({ calls, code, link }) => calls || (code && (link || code.includes('parent')))),
      )
    for (const { link, mentions } of nodes) {
      if (link) keep(link.table, link.paths, link.whole)
      mentions?.forEach((table) => keep(table, [], true))
    }
    // A later part of a table must know the unique values of the earlier ones.
    const uniquePaths = [
      ...nodes.flatMap((node) => (node.unique && node.at ? [node.at] : [])),
      ...schema.keys.flat(),
    ]
    if (schema.ordinal > 0 && uniquePaths.length > 0) keep(name, uniquePaths)
    if (schema.ordinal > 0 && schema.driver) keep(name, [schema.driver.at!])
    tables[name].held ||=
      !last || (schema.hooks?.held ?? Number.isNaN(schema.total)) || readsOwnVirtuals(schema)
  }

  // Each table goes out in one piece and after its parents, so all that interleave are held.
  const names = passes.map(({ schema }) => schema.name)
  for (const [name, table] of Object.entries(tables)) {
    table.held ||= table.whole
    const span = names.slice(names.indexOf(name), names.lastIndexOf(name) + 1)
    if (span.some((other) => other !== name)) for (const other of span) tables[other].held = true
  }
  return tables
}

/** Later rows read virtual fields of earlier ones: through a relation, or in a pooled object. */
function readsOwnVirtuals({ name, nodes }: TableSchema): boolean {
  const hides = (under: Node[]): boolean => under.some((node) => node.virtual)
  return nodes.some(
    (node) =>
      (node.link?.table === name && hides(nodes)) ||
      (node.pool > 0 && hides(nodesUnder(node).slice(1))),
  )
}

/** The schemas that the wanted tables need, themselves included. */
export function schemasNeeded(schemas: TableSchema[], wanted: readonly string[]): TableSchema[] {
  const names = new Set(wanted)
  for (const name of names) {
    for (const { count, nodes } of schemas.filter((schema) => schema.name === name)) {
      const read = nodes.flatMap(({ link, mentions = [] }) => (link ? [link.table] : mentions))
      for (const table of [count.per ?? name, ...count.after, ...read]) names.add(table)
    }
  }
  return schemas.filter(({ name }) => names.has(name))
}
