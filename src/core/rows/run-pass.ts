import type { Node } from '../compile/node'
import type { Session } from '../compile/run'
import { checkLimit } from '../plan/check-sizes'
import type { TableSchema, Pass } from '../plan/table-schema'
import { RowLoop, type Work } from './row-loop'

/** Runs one pass into the session's tables. `runs` carries each schema from one pass to its next. */
export function* runPass(
  { schema, slots, first, last }: Pass,
  session: Session,
  runs: Map<TableSchema, RowLoop>,
): Work {
  if (first) runs.set(schema, new RowLoop(schema, session))
  const maker = runs.get(schema)!
  const { start, total } = maker.run
  const table = session.tables[schema.name]
  if (total === 0) return maker.started?.finish()
  if (first) checkLimit(schema, (session.rows += total), 'rows', session.maxRows)

  const make = maker.compile(slots)
  const resume = (index: number): unknown => make(index, table[index])
  // Finishing a row at once lets its draft die young, which is much cheaper for the collector.
  const atOnce =
    first && last && !maker.started && !schema.nodes.some((node) => mayReadTable(node, schema.name))
  const take = (row: unknown): unknown => first && table.push(atOnce ? maker.finish(row) : row)
  yield* maker.each(start, maker.end, first ? make : resume, take)
  if (atOnce) return
  maker.started?.finish()
  // A function may have added rows of its own.
  const end = first ? table.length : maker.end
  if (last && !maker.started) for (let i = start; i < end; i++) table[i] = maker.finish(table[i])
}

/** False only when a node plainly cannot see the table's earlier rows, or their pooled values. */
function mayReadTable({ link, pool, code, calls }: Node, table: string): boolean {
  if (link?.table === table || pool) return true
  if (code === undefined) return false
  const handsOnContext = /\b(?:db|DB|arguments|eval|native)\b|\bthis\b(?!\.)|\.{3}/.test(code)
  const namesItsArguments = /^[^(=]*\(\s*[){]/.test(code)
  return handsOnContext || (!!(calls || link) && !namesItsArguments)
}
