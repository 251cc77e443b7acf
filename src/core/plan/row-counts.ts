import { readerOf } from '../compile/ref'
import type { Run } from '../compile/types'
import { MockerError } from '../errors/mocker-error'
import { show } from '../errors/show'
import { drawCount, type Range } from '../random/range'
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
  const rangeFor = schema.count.ends ? parentRanges(schema, run) : () => range
  return (parent) => {
    const now = rangeFor(parent)
    random.row(parent)
    random.seek(key)
    return drawCount(random, now)
  }
}

/** A function that gives the range of the parent at an index, where an end is a path in the parent. */
function parentRanges({ count, root }: TableSchema, run: Run): (parent: number) => Range {
  const parents = run.table(count.per!)
  const refuse = (parent: number, problem: string): never => {
    throw new MockerError(
      'INVALID_COUNT',
      `for row ${parent} of "${count.per}", ${problem}`,
      root.place,
    )
  }
  const [least, most] = count.ends!.map((end) => {
    if (typeof end === 'number') return () => end
    const read = readerOf(end, run, root)
    return (parent: number): number => {
      const value = read(parents[parent])
      if (Number.isInteger(value) && (value as number) >= 0) return value as number
      return refuse(
        parent,
        `${end.path.join('.')} is ${show(value)}. A count must be a whole number of 0 or more.`,
      )
    }
  })
  return (parent) => {
    const [min, max] = [least(parent), most(parent)]
    if (min > max) refuse(parent, `min (${min}) is more than max (${max}). Lower it.`)
    return { min, max, distribution: count.range.distribution }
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
