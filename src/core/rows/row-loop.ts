import { compileRow } from '../compile/compile-row'
import { keySlots } from '../compile/composite-keys'
import { failure } from '../compile/foreign'
import { PENDING } from '../compile/node'
import { Run, type Session } from '../compile/run'
import type { Slot } from '../compile/slots'
import { compileTidy, type Tidy } from '../compile/tidy'
import { objectMaker, type Plain } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import type { TableSchema } from '../plan/table-schema'
import { rowCounts, sumCounts } from '../plan/row-counts'
import type { StartedTable } from '../plan/table-hooks'
import { driverValues } from '../plan/unique-field'

/** Work that pauses: with a promise to wait for, or with nothing, to let other tasks run. */
export type Work<Pause = never> = Generator<Promise<unknown> | undefined | Pause, void, unknown>

/** Makes the row at an index of the table, or goes on with one. Returns it, or PENDING. */
export type MakeRow = (index: number, row?: unknown) => unknown

const ROWS_BETWEEN_PAUSES = 4096

/** The making of one schema's rows, in memory or in a stream. */
export class RowLoop {
  readonly schema: TableSchema
  readonly run: Run
  /** The index in the table after its last row. */
  readonly end: number
  readonly started: StartedTable | undefined
  private readonly countOf: (parent: number) => number
  private readonly leaksAtStart: number
  private readonly tidy: Tidy | undefined
  private readonly hides: boolean
  private readonly made = new Set<Slot>()

  constructor(schema: TableSchema, session: Session, start?: number) {
    const run = (this.run = new Run(session, schema.name))
    const { per } = schema.count
    this.schema = schema
    run.start = start ?? run.start
    this.countOf = rowCounts(
      schema,
      run,
      schema.driver && driverValues(schema.driver, run, !per).size,
    )
    run.total = Number.isNaN(schema.total)
      ? sumCounts(schema, this.countOf, per ? run.table(per).length : 1).total
      : schema.total
    this.started = schema.hooks?.start(run)
    run.total = this.started?.count ?? run.total
    this.end = run.start + run.total
    this.leaksAtStart = session.leaks
    this.hides = schema.nodes.some((node) => node.virtual)
    this.tidy = compileTidy(schema.root, schema.shuffled)
  }

  /** Compiles some of the schema's slots. The result must be called with rising indexes. */
  compile(slots: Slot[]): MakeRow {
    const { schema, run, made } = this
    for (const slot of slots) made.add(slot)
    // A composite key is settled in the pass that makes the last of its columns.
    const keys = schema.keys.filter((key) => {
      const columns = keySlots([key], schema.slots)
      return columns.every((slot) => made.has(slot)) && columns.some((slot) => slots.includes(slot))
    })
    const fill = compileRow(schema, run, slots, keys)
    const parents = schema.count.per === undefined ? undefined : run.table(schema.count.per)
    const { countOf } = this
    let parent = -1
    let first = run.start
    let end = run.start
    const newRow = objectMaker()
    return (index, row = newRow()) => {
      while (parents && index >= end) end = (first = end) + countOf(++parent)
      run.nth = index - first
      run.enter(index, row as Plain, parents?.[parent])
      return fill(row as Plain)
    }
  }

  /** The row loop: makes the rows from `from` up to `to`, and hands each to `take`. */
  *each(
    from: number,
    to: number,
    make: (index: number) => unknown,
    give: (row: unknown) => void,
  ): Work {
    const { run, started } = this
    const take = started ? (row: unknown) => started.keep(row) && give(row) : give
    try {
      for (let index = from; index < to;) {
        const stop = Math.min(to, index + ROWS_BETWEEN_PAUSES)
        index = makeUntilPending(index, stop, make, take)
        if (index < stop) {
          take(yield run.waiting)
          index++
        } else if (index < to) yield
      }
    } catch (error) {
      const row = { kind: 'the row', place: this.schema.root.place }
      throw error instanceof MockerError ? error : failure(run, row, error)
    }
  }

  /** A row as it is handed over. */
  finish(row: unknown): unknown {
    const { tidy, schema, run } = this
    if (!tidy || schema.embedded) return tidy ? tidy(row, true) : row
    const copy = tidy(row)
    // Some value may hold the row or a part of it, and must not show virtual fields either.
    if (run.session.leaks !== this.leaksAtStart && this.hides) tidy(row, true)
    return copy
  }
}

// Kept out of the generator, where a loop is optimised late.
function makeUntilPending(
  from: number,
  to: number,
  make: (index: number) => unknown,
  take: (row: unknown) => void,
): number {
  for (let index = from; index < to; index++) {
    const row = make(index)
    if (row === PENDING) return index
    take(row)
  }
  return to
}
