import { slotsAt, type Slot } from '../compile/slots'
import type { Node, Session } from '../compile/types'
import { isPlain, objectMaker, type Plain } from '../data/plain'
import { feeder, tallyOf } from '../descriptors/children'
import type { Retention } from '../plan/retention'
import type { TableSchema } from '../plan/table-schema'
import { runFor } from './row-loop'

/** What a stream takes from the rows that it does not hold: the keys that are read, and totals. */
export class KeptRows {
  private readonly feeders = new Map<Node, (row: unknown) => void>()
  private readonly fed = new Map<TableSchema, Node[]>()

  constructor(
    schemas: TableSchema[],
    private readonly retention: Map<string, Retention>,
    private readonly session: Session,
  ) {
    for (const [name, { way, totals }] of retention) {
      for (const node of way === 'held' ? [] : totals) {
        const run = runFor(
          schemas.find(({ nodes }) => nodes.includes(node))!,
          session,
        )
        const tally = tallyOf(run, node)
        ;(session.tallies ??= new Map()).set(node, tally)
        this.feeders.set(node, feeder(tally, run, node))
        session.tables[name].forEach(this.feeders.get(node)!)
      }
    }
  }

  /** A function to call with each of a schema's rows, from `start` on, which lack the `unmade` slots. */
  keeper(schema: TableSchema, start: number, unmade: Slot[]): ((row: unknown) => void) | undefined {
    const { keys, totals } = this.retention.get(schema.name)!
    const fed = this.fed.get(schema) ?? []
    const due = totals.filter(
      (node) =>
        !fed.includes(node) &&
        node.link!.reads.every(({ path }) => slotsAt(unmade, path).length === 0),
    )
    this.fed.set(schema, [...fed, ...due])
    if (!keys && due.length === 0) return undefined
    const feeders = due.map((node) => this.feeders.get(node)!)
    const table = this.session.tables[schema.name]
    const names = keys && [...keys]
    const newRow = objectMaker()
    // Earlier schemas of a front end may have dropped rows.
    let place = Math.min(start, table.length)
    return (row) => {
      if (names && !isPlain(row)) table[place++] = row
      else if (names) {
        const kept = (table[place++] ??= newRow()) as Plain
        for (const key of names)
          if (Object.hasOwn(row as Plain, key)) kept[key] = (row as Plain)[key]
      }
      for (let i = 0; i < feeders.length; i++) feeders[i](row)
    }
  }
}
