import { maySee, nodesUnder } from '../compile/node'
import { TableRun } from '../compile/run'
import { runsCode, slotsAt, withNeeds } from '../compile/slots'
import type { Node, Session } from '../compile/types'
import type { Path } from '../data/path'
import { countRefs, usesOf } from './needs'
import { goesInCallOrder, replayedSlots } from './replayed'
import type { Pass, TableSchema } from './table-schema'

/** What a stream must keep of a table for later rows to read. */
export interface Retention {
  /** The top-level keys that are read; none when nothing reads the table. */
  keys?: Set<string>
  /** The totals that other tables take of it, and the keys that those and `keys` read. */
  totals: Node[]
  read?: Set<string>
  /** Whole rows are read, so functions may read it through `db`. */
  whole: boolean
  /**
   * `flows`: its rows go out as they are made. `held`: it is finished in memory first. `rehearsed`:
   * it is made once for the totals that wait for it, and again to go out.
   */
  way: 'flows' | 'held' | 'rehearsed'
}

/** What is read of each table. */
export function readsOf(schemas: TableSchema[]): Map<string, Retention> {
  const tables = new Map<string, Retention>(
    schemas.map(({ name }) => [name, { totals: [], whole: false, way: 'flows' }]),
  )
  const keep = (name: string, paths: Path[], whole = false, kept = true): void => {
    const table = tables.get(name)
    if (!table) return
    table.read ??= new Set()
    if (kept) table.keys ??= new Set()
    for (const [key] of paths) {
      table.read.add(key)
      if (kept) table.keys!.add(key)
    }
    table.whole ||= whole || paths.some((path) => path.length === 0)
  }

  for (const schema of schemas) {
    const { name, count, nodes } = schema
    for (const table of count.after) keep(table, [], true)
    if (count.per)
      keep(
        count.per,
        [],
        nodes.some((node) => maySee(node, 'parent') || (node.code && node.link)),
      )
    for (const { table, path } of countRefs(schema).flatMap(({ uses }) => uses)) keep(table, [path])
    for (const node of nodes) {
      const { link, mentions } = node
      if (link) keep(link.table, [], link.whole, !link.tally)
      if (link?.tally) tables.get(link.table)?.totals.push(node)
      // A total reads each child as it goes by, but the rows that its paths go on to must be kept.
      const passing = link?.tally ? link.reads.map(({ uses }) => uses[0]) : []
      for (const use of usesOf(node)) keep(use.table, [use.path], false, !passing.includes(use))
      mentions?.forEach((table) => keep(table, [], true))
    }
    // A later schema of a table must know the unique values and the sequences of the earlier ones.
    const recalled = nodes.flatMap(({ unique, at, recalls = [] }) =>
      unique && at ? [at, ...recalls] : recalls,
    )
    const parentKeys = nodes.flatMap(({ kind, at }) =>
      kind === 'parent' && at && nodes.some(({ seesParent }) => seesParent) ? [at] : [],
    )
    const paths = [
      ...recalled,
      ...parentKeys,
      ...schema.keys.flat(),
      ...(schema.driver ? [schema.driver.at!] : []),
    ]
    if (schema.ordinal > 0 && paths.length > 0) keep(name, paths)
  }
  return tables
}

/** Runs of passes whose tables go out together, after the last of them. */
export function spansOf(passes: Pass[]): Pass[][] {
  const lastPlace = new Map(passes.map(({ schema }, i) => [schema.name, i]))
  const spans: Pass[][] = []
  let end = -1
  passes.forEach((pass, i) => {
    if (i > end) spans.push([])
    spans.at(-1)!.push(pass)
    end = Math.max(end, lastPlace.get(pass.schema.name)!)
  })
  return spans
}

export function planRetention(
  passes: Pass[],
  session: Session,
  partial: boolean,
): Map<string, Retention> {
  const tables = readsOf(passes.filter(({ first }) => first).map(({ schema }) => schema))
  for (const span of spansOf(passes)) {
    for (const { schema } of span) {
      const { name, hooks, total, driver } = schema
      const uncounted =
        Number.isNaN(total) &&
        (!!driver || span.some((pass) => pass.schema.name === name && pass.schema !== schema))
      if (
        tables.get(name)!.whole ||
        (hooks ? hooks.held || partial : uncounted) ||
        readsOwnVirtuals(schema)
      )
        tables.get(name)!.way = 'held'
    }
    // Each table goes out in one piece and after its parents, so those that interleave must wait.
    if (span.every(({ schema, last }) => last && schema.name === span[0].schema.name)) continue
    const way = canRehearse(span, tables, session) ? 'rehearsed' : 'held'
    for (const { schema } of span)
      if (tables.get(schema.name)!.way === 'flows') tables.get(schema.name)!.way = way
  }
  return tables
}

/** True when only totals wait, and making the other fields twice cannot differ from making them once. */
function canRehearse(span: Pass[], tables: Map<string, Retention>, session: Session): boolean {
  const order = span.filter(({ first }) => first).map(({ schema }) => schema.name)
  const anyHeld = order.some((name) => tables.get(name)!.way === 'held')
  if (new Set(order).size < order.length) return false

  return span.every(({ schema, slots, keys, first }) => {
    const { name, nodes, hooks, root } = schema
    const { way, read, totals } = tables.get(name)!
    const readsBack = (node: Node): boolean =>
      !!node.link?.tally ||
      [...usesOf(node), ...(node.link ? [node.link] : [])].every(
        ({ table }) => order.indexOf(table) <= order.indexOf(name),
      )
    const isPlain = (node: Node): boolean =>
      readsBack(node) &&
      !(node.link && (node.code || node.kind === 'db' || (node.link.by && !node.link.tally))) &&
      !node.mentions &&
      !goesInCallOrder(node, session)
    if (hooks || root.check || !nodes.every(isPlain) || (!first && keys.length > 0)) return false
    if (way === 'held')
      return !nodes.some(({ virtual }) => virtual) && !slots.some(({ seesLater }) => seesLater)

    // Code that is rehearsed must have no use for a total that is still being added up.
    const code = replayedSlots(schema, new TableRun(session, name), read).filter(runsCode)
    const summed = totals.flatMap(({ link }) =>
      link!.reads.flatMap(({ path }) => slotsAt(schema.slots, path)),
    )
    const needed = withNeeds(schema.slots, summed, true)
    return code.every((slot) => !slot.seesLater && (!anyHeld || needed.includes(slot)))
  })
}

/** Later rows read virtual fields of earlier ones: through a relation, or in a pooled object. */
function readsOwnVirtuals({ name, nodes }: TableSchema): boolean {
  const hides = (under: Node[]): boolean => under.some((node) => node.virtual)
  return nodes.some(
    (node) =>
      ((node.link?.table === name || usesOf(node).some(({ table }) => table === name)) &&
        hides(nodes)) ||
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
