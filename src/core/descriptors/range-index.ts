import { compares } from '../compile/clauses'
import type { Clause } from '../compile/types'
import type { Rank } from '../data/order'

/** Rows that can be counted and picked by number. An array is one. */
export interface RowList {
  length: number
  at(index: number): unknown
}

/** A row, and its rank for each comparison. */
export interface Entry {
  row: unknown
  ranks: Rank[]
}

/**
 * A k-d tree: the middle entry of a stretch splits it by one comparison's ranks, its halves by the
 * next one's, and so on. The entries that pass all comparisons then lie in few stretches.
 */
interface Tree {
  from: number
  rows: unknown[]
  columns: Rank[][]
  least: Rank[]
  most: Rank[]
}

/** Finds the entries that pass some comparisons, without looking at each. */
export class RangeIndex implements RowList {
  /** How many entries the last search found. */
  length = 0
  private readonly entries: Entry[] = []
  private trees: Tree[] = []
  private planted = 0
  private found: { rows: unknown[]; from: number; to: number }[] = []

  /** `grows`: entries are added between searches. */
  constructor(
    private readonly operators: Clause['operator'][],
    private readonly grows: boolean,
  ) {}

  add(entry: Entry): void {
    this.entries.push(entry)
  }

  /** Makes this the list of the entries that pass, given the other side of each comparison. */
  search(bounds: Rank[]): this {
    if (this.planted < this.entries.length) this.plant()
    this.found = []
    this.length = 0
    for (const tree of this.trees) {
      if (bounds.length === 1 && this.operators[0] !== 'not') this.bisect(tree, bounds[0])
      else this.visit(tree, bounds, 0, tree.rows.length, 0)
    }
    return this
  }

  at(index: number): unknown {
    for (const { rows, from, to } of this.found) {
      if (index < to - from) return rows[from + index]
      index -= to - from
    }
  }

  /** A growing list has a tree for each bit of its size, so that a new entry seldom rebuilds much. */
  private plant(): void {
    const { entries, trees, grows } = this
    this.trees = []
    for (let from = 0; from < entries.length;) {
      const left = entries.length - from
      const size = grows ? 2 ** (31 - Math.clz32(left)) : left
      const old = trees.find((tree) => tree.from === from && tree.rows.length === size)
      this.trees.push(old ?? treeOf(entries.slice(from, from + size), from))
      from += size
    }
    this.planted = entries.length
  }

  private bisect({ rows, columns: [ranks] }: Tree, bound: Rank): void {
    const [operator] = this.operators
    const lowPass = operator[0] === 'l'
    let low = 0
    for (let high = ranks.length; low < high;) {
      const middle = (low + high) >> 1
      if (compares(operator, ranks[middle], bound) === lowPass) low = middle + 1
      else high = middle
    }
    this.take(rows, lowPass ? 0 : low, lowPass ? low : rows.length)
  }

  private visit(tree: Tree, bounds: Rank[], from: number, to: number, depth: number): void {
    const { rows, columns, least, most } = tree
    const { operators } = this
    if (from >= to) return
    let all = true
    for (let i = 0; i < bounds.length; i++) {
      const passing = share(operators[i], least[i], most[i], bounds[i])
      if (passing === 0) return
      all &&= passing === 1
    }
    if (all) return this.take(rows, from, to)
    const axis = depth % bounds.length
    const middle = (from + to) >> 1
    const [low, split, high] = [least[axis], columns[axis][middle], most[axis]]
    most[axis] = split
    this.visit(tree, bounds, from, middle, depth + 1)
    most[axis] = high
    const passes = (ranks: Rank[], i: number): number =>
      share(operators[i], ranks[middle], ranks[middle], bounds[i])
    if (columns.every(passes)) this.take(rows, middle, middle + 1)
    least[axis] = split
    this.visit(tree, bounds, middle + 1, to, depth + 1)
    least[axis] = low
  }

  private take(rows: unknown[], from: number, to: number): void {
    const last = this.found.at(-1)
    if (last?.rows === rows && last.to === from) last.to = to
    else this.found.push({ rows, from, to })
    this.length += to - from
  }
}

/** Whether none (0), some (0.5) or all (1) of the ranks from `least` to `most` pass. */
function share(operator: Clause['operator'], least: Rank, most: Rank, bound: Rank): number {
  if (operator === 'not') return bound < least || bound > most ? 1 : least === most ? 0 : 0.5
  return (Number(compares(operator, least, bound)) + Number(compares(operator, most, bound))) / 2
}

function treeOf(entries: Entry[], from: number): Tree {
  const axes = entries[0].ranks.map((_, i) => i)
  const arrange = (list: Entry[], depth: number): Entry[] => {
    const axis = depth % axes.length
    list.sort(({ ranks: a }, { ranks: b }) => (a[axis] < b[axis] ? -1 : Number(a[axis] > b[axis])))
    if (axes.length === 1 || list.length < 2) return list
    const middle = list.length >> 1
    const [left, right] = [list.slice(0, middle), list.slice(middle + 1)]
    return arrange(left, depth + 1).concat([list[middle]], arrange(right, depth + 1))
  }
  const arranged = arrange(entries, 0)
  const columns = axes.map((axis) => arranged.map(({ ranks }) => ranks[axis]))
  return {
    from,
    rows: arranged.map(({ row }) => row),
    columns,
    least: columns.map((ranks) => ranks.reduce((a, b) => (b < a ? b : a))),
    most: columns.map((ranks) => ranks.reduce((a, b) => (b > a ? b : a))),
  }
}
