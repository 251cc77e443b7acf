import type { Run } from '../compile/run'
import { drawCount } from '../random/range'
import type { TableSchema } from './table-schema'

/** A function that gives the number of rows for the parent at an index; index 0 without `per`. */
export function rowCounts(
  schema: TableSchema,
  run: Run,
  listed: number | undefined,
): (parent: number) => number {
  const { range } = schema.count
  if (listed !== undefined || range.min === range.max) return () => listed ?? range.min
  const { random } = run
  const key = run.key({ id: '' }, `count ${schema.ordinal}`)
  return (parent) => {
    random.row(parent)
    random.seek(key)
    return drawCount(random, range)
  }
}

/** The rows for that many parents, and the most that one of them has. */
export function sumCounts(
  { count, driver }: TableSchema,
  countOf: (parent: number) => number,
  parents: number,
): { total: number; most: number } {
  if (driver || count.range.min === count.range.max || !Number.isFinite(parents)) {
    return { total: parents && parents * countOf(0), most: countOf(0) }
  }
  let total = 0
  let most = 0
  for (let parent = 0; parent < parents; parent++) {
    const rows = countOf(parent)
    total += rows
    most = Math.max(most, rows)
  }
  return { total, most }
}
