import type { Item, Run } from '../../core/compile/types'
import { ITEM, Random } from '../../core/random/random'

/** Each row keeps this many turns for the items of an array. */
const ITEMS_IN_TURN = 16

const scratch = new Random()

/** Where the row or item being made stands among all those of its table; -1 when it has no place. */
export function placeOf({ entry, index, item }: Run): number {
  if (entry !== undefined) return -1
  if (!item) return index
  return item.outer || item.index >= ITEMS_IN_TURN ? -1 : index * ITEMS_IN_TURN + item.index
}

/** Text that only the row or item being made has, such as `18` or, deep in arrays, `18x2x0`. */
export function numberOf(run: Run): string {
  if (run.entry !== undefined) return `${run.entry + 1}`
  const place = placeOf(run)
  if (place >= 0) return `${place + 1}`
  let indexes = ''
  for (let item = run.item; item; item = item.outer) indexes = `x${item.index}${indexes}`
  return `${run.index + 1}${indexes}`
}

/** False while a value is drawn again, for `unique` or a check, which must give another subject. */
export function isFirstDraw(run: Run, scopeA: number, scopeB: number): boolean {
  scratch.row(run.index)
  if (run.item) enter(run.item)
  return scratch.scopeA === scopeA && scratch.scopeB === scopeB
}

function enter({ outer, index }: Item): void {
  if (outer) enter(outer)
  scratch.enter(scratch.scopeA, scratch.scopeB, ITEM, index)
}
