import { termOf } from '../data/column'

export interface Order {
  read(row: unknown): unknown
  descending: boolean
}

type Key = string | number | null | undefined
type Compare = (a: number, b: number) => number

/** The rows from `start` up to `end` in sorted order, found without sorting the rest. */
export function sortedSlice(
  rows: unknown[],
  orders: Order[],
  start: number,
  end: number,
): unknown[] {
  if (start >= end) return []
  const compare = orders.reduceRight<Compare>(
    (next, { read, descending }) => {
      const keys = keysOf(rows.map(read))
      const sign = descending ? -1 : 1
      return (a, b) => sign * compareKeys(keys[a], keys[b]) || next(a, b)
    },
    (a, b) => a - b,
  )
  const places = new Uint32Array(rows.length)
  for (let i = 0; i < places.length; i++) places[i] = i
  if (end < places.length) splitAt(places, end, compare)
  if (start > 0) splitAt(places.subarray(0, end), start, compare)
  return Array.from(places.subarray(start, end))
    .sort(compare)
    .map((place) => rows[place])
}

function keysOf(values: unknown[]): Key[] {
  // Dates sort as their ISO text does, which is slow to make.
  const dates = values.every(
    (value) => value === null || value === undefined || value instanceof Date,
  )
  return values.map((value) => {
    if (value === null || value === undefined) return value
    if (dates || typeof value === 'boolean' || typeof value === 'bigint') return Number(value)
    return termOf(value)
  })
}

/** Numbers, then text, then null, then what is missing. */
function compareKeys(a: Key, b: Key): number {
  if (typeof a !== typeof b) return rankOf(a) - rankOf(b)
  return a! < b! ? -1 : a! > b! ? 1 : 0
}

const rankOf = (key: Key): number => ['number', 'string', 'object', 'undefined'].indexOf(typeof key)

/** Quickselect: moves the `count` lowest places to the front, in any order. */
function splitAt(places: Uint32Array, count: number, compare: Compare): void {
  for (let low = 0, high = places.length - 1; low < high;) {
    const pivot = places[(low + high) >>> 1]
    let [i, j] = [low, high]
    while (i <= j) {
      while (compare(places[i], pivot) < 0) i++
      while (compare(places[j], pivot) > 0) j--
      if (i > j) break
      const held = places[i]
      places[i++] = places[j]
      places[j--] = held
    }
    if (count <= j) high = j
    else if (count >= i) low = i
    else return
  }
}
