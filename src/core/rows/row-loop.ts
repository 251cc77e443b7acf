import { compileRow } from '../compile/compile-row'
import { followGiven, nodesToFollow } from '../compile/follow-given'
import { showWishes, wishTest } from '../compile/wishes'
import { failure } from '../compile/foreign'
import { PENDING } from '../compile/node'
import type { RowWork } from '../compile/row-shape'
import { TableRun } from '../compile/run'
import { compileTidy, type Tidy } from '../compile/tidy'
import type { Run, Session } from '../compile/types'
import { objectMaker, type Plain } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import { checkListed, listedDraft } from '../plan/listed-rows'
import { rowCounts, sumCounts } from '../plan/row-counts'
import type { StartedTable } from '../plan/table-hooks'
import type { TableSchema } from '../plan/table-schema'
import { driverValues } from '../plan/unique-field'

/** Work that pauses: with a promise to wait for, or with nothing, to let other tasks run. */
export type Work<Pause = never> = Generator<Promise<unknown> | undefined | Pause, void, unknown>

/** Makes the row at an index of the table, or goes on with one. Returns it, or PENDING. */
export type MakeRow = (index: number, row?: unknown) => unknown

const ROWS_BETWEEN_PAUSES = 4096

/** A run for a schema's rows, of which `start` are before it in the table. */
export function runFor(schema: TableSchema, session: Session, start?: number): Run {
  const run = new TableRun(session, schema.name)
  run.start = start ?? run.start
  run.nodes = schema.nodes
  run.trace = schema.trace!
  run.shuffled = schema.shuffled
  run.listed = schema.count.rows?.map((values) => listedDraft(values, schema))
  run.shared = !!run.listed
  return run
}

/** The making of one schema's rows, in memory or in a stream. */
export class RowLoop {
  readonly schema: TableSchema
  readonly run: Run
  /** The index in the table after its last row. */
  readonly end: number
  readonly started: StartedTable | undefined
  private readonly countOf: (parent: number) => number
  private readonly leaksAtStart: number
  private readonly hides: boolean
  private tidy: Tidy | null | undefined

  constructor(schema: TableSchema, session: Session, start?: number) {
    const run = (this.run = runFor(schema, session, start))
    const { per } = schema.count
    this.schema = schema
    this.countOf = rowCounts(
      schema,
      run,
      schema.driver && driverValues(schema.driver, run, !per).size,
    )
    run.total = schema.total
    if (Number.isNaN(run.total)) {
      run.total = sumCounts(schema, this.countOf, per ? run.table(per).length : 1).total
      if (run.listed) checkListed(schema, run.total)
    }
    this.started = schema.hooks?.start(run)
    run.total = this.started?.count ?? run.total
    this.end = run.start + run.total
    this.leaksAtStart = session.leaks
    this.hides = schema.nodes.some((node) => node.virtual)
  }

  /** A function that moves the run to a row. It must be called with indexes that never fall. */
  cursor(): (index: number, row: Plain) => void {
    const { schema, run, countOf } = this
    const { per, rows } = schema.count
    const parents = per === undefined ? undefined : run.table(per)
    let parent = -1
    let first = run.start
    let end = parents ? run.start : this.end
    return (index, row) => {
      while (parents && index >= end) end = (first = end) + countOf(++parent)
      run.nth = index - first
      run.of = end - first
      run.enter(index, row, parents?.[parent])
      if (rows) this.give(rows[index - run.start], parents)
    }
  }

  /** Compiles some of the schema's slots. The result must be called with rising indexes. */
  compile(work: RowWork): MakeRow {
    const fill = compileRow(this.schema, work, this.run)
    const enter = this.cursor()
    const newRow = objectMaker()
    return (index, row = newRow()) => {
      enter(index, row as Plain)
      return fill(row as Plain)
    }
  }

  /** The row loop: makes the rows from `from` up to `to`, and hands each to `give`. */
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
    const { schema, run } = this
    if (this.tidy === undefined) this.tidy = compileTidy(schema.root, schema.shuffled) ?? null
    const { tidy } = this
    if (!tidy || schema.embedded) return tidy ? tidy(row, true) : row
    const copy = tidy(row)
    // Some value may hold the row or a part of it, and must not show virtual fields either.
    if (run.session.leaks !== this.leaksAtStart && this.hides) tidy(row, true)
    return copy
  }

  /** Gives the current row the values that the count lists for it, and the parent that those name. */
  private give(values: Plain | undefined, parents: unknown[] | undefined): void {
    const { run, schema } = this
    run.draft = values && listedDraft(values, schema)
    if (!run.draft) return
    followGiven(nodesToFollow(schema.nodes, true), run)
    const fits = parents && wishTest(schema.count.per!, undefined, run)
    if (!fits || fits(run.context.parent)) return
    const problem = `rows asks for a parent whose ${showWishes(undefined, run).join(' and ')}, and "${schema.count.per}" has none. Give the key of a row that exists.`
    run.context.parent = parents.find(fits) ?? run.fail('NOT_ENOUGH_ROWS', schema.root, problem)
    if (schema.count.range.min !== schema.count.range.max) return
    const cure = `List the rows in the order of their parents, or put that row of "${schema.count.per}" first.`
    run.session.warn(
      schema.root.place,
      `rows moves a row to a later parent, which gets one more than the count. ${cure}`,
    )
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
