import type { Run } from '../compile/types'

/** How a front end controls a table whose rows are known only once its own code has run. */
export interface TableHooks {
  /** Rows wait in memory for `finish`, also in a stream. */
  held: boolean
  /** The keys that its rows are declared to have. */
  columns: string[]
  /** Why shards would differ, if they would. Otherwise each makes the whole table and takes a slice. */
  unshardable?: string
  /** Runs once in each build, before the first row. */
  start(run: Run): StartedTable
}

export interface StartedTable {
  /** How many rows to make. */
  count: number
  /** Whether a row goes into the table. */
  keep(row: unknown): boolean
  /** Runs after the last row of a held table, and may change the rows from `run.start` on. */
  finish(): void
}
