import { isDate, isObject, isPlain, setOwn, type Plain } from '../../core/data/plain'

/** Longer text is hardly a key. */
const KEY_LENGTH = 40
/** The text of a whole table might be longer than a string can be. */
const BATCH = 10_000

/** A deep copy of plain objects, arrays and dates that keeps shared and circular values as they are. */
export function deepCopy<T>(value: T, seen = new Map<unknown, unknown>()): T {
  if (!isObject(value)) return value
  if (seen.has(value)) return seen.get(value) as T
  const list = Array.isArray(value)
  if (!list && !isPlain(value)) return isDate(value) ? (new Date(value) as T) : value
  const copy = list ? value.slice() : { ...value }
  seen.set(value, copy)
  for (const key of Object.keys(value)) {
    if (isObject(value[key])) setOwn(copy, key, deepCopy(value[key], seen))
  }
  return copy as T
}

/**
 * A deep copy of a table, made for the nested loops in which models join their tables. JSON.parse
 * gives rows that lie side by side with their values inside them, and whose short texts are shared,
 * so that V8 compares them by address. Such loops run twice as fast over those.
 */
export function copyTable(rows: unknown[]): unknown[] {
  // Only what JSON keeps exactly goes through it. The rest is put in afterwards.
  const outline = (row: unknown): string => {
    if (!isPlain(row)) return 'null'
    const members = Object.keys(row).map((key) => {
      const value = row[key]
      const small = typeof value === 'string' ? value.length <= KEY_LENGTH : Number.isFinite(value)
      return `${JSON.stringify(key)}:${small ? JSON.stringify(value) : null}`
    })
    return `{${members.join()}}`
  }
  const copies: (Plain | null)[] = []
  for (let from = 0; from < rows.length; from += BATCH) {
    copies.push(
      ...JSON.parse(
        `[${rows
          .slice(from, from + BATCH)
          .map(outline)
          .join()}]`,
      ),
    )
  }
  const seen = new Map<unknown, unknown>()
  rows.forEach((row, i) => copies[i] && !seen.has(row) && seen.set(row, copies[i]))
  return rows.map((row, i) => {
    const copy = copies[i]
    if (!copy || seen.get(row) !== copy) return deepCopy(row, seen)
    for (const key in copy) {
      if (!copy[key]) setOwn(copy, key, deepCopy((row as Plain)[key], seen))
    }
    return copy
  })
}
