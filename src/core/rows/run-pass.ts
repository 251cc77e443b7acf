import { maySee } from '../compile/node'
import type { Node, Session } from '../compile/types'
import { checkLimit } from '../plan/check-sizes'
import type { Pass, TableSchema } from '../plan/table-schema'
import { OnDemand } from './on-demand'
import { RowLoop, type Work } from './row-loop'

/** Runs passes into the session's tables. */
export class PassRunner {
  /** The schemas whose first pass has begun, and those that are finished. */
  readonly loops = new Map<TableSchema, RowLoop>()
  readonly done = new Set<TableSchema>()
  private readonly onDemand: OnDemand | undefined

  /** `schemas` are all the model's, as registered. */
  constructor(
    passes: Pass[],
    schemas: TableSchema[],
    private readonly session: Session,
  ) {
    const run = new Set(passes.map(({ schema }) => schema))
    const held = schemas.filter((schema) => run.has(schema))
    const inOrder = passes.every(({ schema, last }, i) => last && schema === held[i])
    if (inOrder || !passes.some(mayReadUnmade)) return
    const start = (schema: TableSchema): RowLoop => this.start(schema)
    const isDone = (schema: TableSchema): boolean => this.done.has(schema)
    const onDemand = new OnDemand(
      passes.filter(({ schema }) => !schema.hooks),
      { session, schemas, start, isDone },
    )
    session.visible = (name) => onDemand.visible(name)
    this.onDemand = onDemand
  }

  *run(pass: Pass): Work {
    const { schema, first, last } = pass
    const open = this.onDemand?.tables.get(schema)
    const loop = this.loops.get(schema) ?? this.start(schema)
    const { start, total } = loop.run
    const table = this.session.tables[schema.name]
    // Finishing a row at once lets its draft die young, which is much cheaper for the collector.
    const atOnce = first && last && !open && !loop.started && !readsDrafts(schema)
    if (open) open.loop = loop
    if (total > 0) {
      const make = open ? this.onDemand!.maker(pass) : loop.compile(pass)
      const resume = (index: number): unknown => make(index, table[index])
      const take = (row: unknown): unknown =>
        first && !open && table.push(atOnce ? loop.finish(row) : row)
      yield* loop.each(start, loop.end, first ? make : resume, take)
    }
    loop.started?.finish()
    if (!last) return
    loop.run.reportUnfound(true)
    // A function may have added rows of its own.
    const end = first && !open?.ahead ? table.length : loop.end
    if (!atOnce && !loop.started) for (let i = start; i < end; i++) table[i] = loop.finish(table[i])
    this.done.add(schema)
    if (open) open.finished = true
  }

  private start(schema: TableSchema): RowLoop {
    const { session } = this
    const loop = new RowLoop(schema, session)
    this.loops.set(schema, loop)
    checkLimit(schema, (session.rows += loop.run.total), 'rows', session.maxRows)
    return loop
  }
}

/** False when a pass has no code, or only expressions that can reach nothing but their own finished row. */
function mayReadUnmade({ schema: { nodes }, last }: Pass): boolean {
  const inReach = !last || nodes.some(({ link }) => link?.whole)
  return nodes.some((node) => (inReach ? node.code : maySee(node, 'db|DB|parent')))
}

/** False when no field can see what finishing changes in the table's earlier rows, or in their pooled values. */
function readsDrafts({ name, nodes }: TableSchema): boolean {
  const hides = nodes.some(({ virtual }) => virtual)
  return nodes.some(
    (node: Node) => node.link?.table === name || node.pool || (hides && maySee(node, 'db|DB')),
  )
}
