import { isObject, setOwn } from '../../core/data/plain'

/** Starts the text of a number that would not survive as one. */
export const KEPT = '\uFDD0'

/** True for `01234` and for integers past 2^53, which lose digits as numbers. */
export function losesDigits(text: string): boolean {
  return /^[+-]?\d+$/.test(text) && (/^[+-]?0\d/.test(text) || !Number.isSafeInteger(Number(text)))
}

/** The values at one path, whatever their array indexes. */
interface Column {
  text: boolean
  inner: Map<string | undefined, Column>
}

/** Turns the numbers that a parser marked as KEPT into text, and the rest of their columns too. */
export function settleNumbers(data: unknown): unknown {
  const root = [data]
  const columns: Column = { text: false, inner: new Map() }
  walk(root, columns, (value, column) => {
    if (typeof value !== 'string' || !value.startsWith(KEPT)) return value
    column.text = true
    return value.slice(KEPT.length)
  })
  walk(root, columns, (value, { text }) => (text && typeof value === 'number' ? `${value}` : value))
  return root[0]
}

function walk(
  root: object,
  top: Column,
  change: (value: unknown, column: Column) => unknown,
): void {
  const pending: [object, Column][] = [[root, top]]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [holder, { inner }] = next
    for (const [key, value] of Object.entries(holder)) {
      const name = Array.isArray(holder) ? undefined : key
      if (!inner.has(name)) inner.set(name, { text: false, inner: new Map() })
      if (isObject(value)) pending.push([value, inner.get(name)!])
      else setOwn(holder, key, change(value, inner.get(name)!))
    }
  }
}
