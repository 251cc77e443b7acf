import { isDate, isObject } from '../../../src/core/data/plain'
import type { Chart } from '../sandbox/protocol'

const MOST_BARS = 24
const ISO_DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/

/** Sums up a column: how its numbers, dates or list lengths spread, or its commonest values. */
export function chartOf(column: unknown[]): Chart {
  const values = column.filter((value) => value != null)
  const sizes = { total: column.length, empty: column.length - values.length }
  const all = (test: (value: unknown) => boolean): boolean =>
    values.length > 0 && values.every(test)

  if (all(Number.isFinite)) {
    return { type: 'number', ...sizes, ...histogram(values as number[], numberLabel) }
  }
  if (all(Array.isArray)) {
    const lengths = (values as unknown[][]).map((list) => list.length)
    const label = (length: number): string => `${length} ${length === 1 ? 'item' : 'items'}`
    return { type: 'list', ...sizes, ...histogram(lengths, label) }
  }
  if (all((value) => isDate(value) || (typeof value === 'string' && ISO_DATE.test(value)))) {
    const times = values.map((value) => +new Date(value as string))
    if (times.every(Number.isFinite)) {
      return { type: 'date', ...sizes, ...histogram(times, dateLabel(times)) }
    }
  }
  const types = new Set(values.map((value) => (typeof value === 'string' ? 'text' : typeof value)))
  const type = types.size > 1 ? 'mixed' : ([...types][0] ?? 'empty')
  return { type, ...sizes, ...commonest(values) }
}

type Bars = Pick<Chart, 'kind' | 'bars' | 'range' | 'distinct'>

function histogram(numbers: number[], label: (value: number) => string): Bars {
  const [low, high] = ends(numbers)
  const whole = numbers.every(Number.isInteger)
  const span = whole ? high - low + 1 : high - low || 1
  const wanted = Math.min(MOST_BARS, Math.max(8, Math.ceil(Math.sqrt(numbers.length))))
  const width = whole ? wholeWidth(span, wanted) : span / wanted
  if (!(width > 0 && width < Infinity)) return commonest(numbers)
  const count = whole ? Math.ceil(span / width) : low === high ? 1 : wanted
  const bars = Array.from({ length: count }, (_, i) => {
    const from = label(low + i * width)
    const to = label(Math.min(high, low + (i + 1) * width - Number(whole)))
    return { label: from === to ? from : `${from} to ${to}`, count: 0 }
  })
  for (const number of numbers)
    bars[Math.min(count - 1, Math.floor((number - low) / width))].count++
  const distinct = new Set(numbers).size
  return { kind: 'histogram', bars, range: [label(low), label(high)], distinct }
}

/** Bars of whole numbers should each cover as many values, or an even spread would look ragged. */
function wholeWidth(span: number, bars: number): number {
  if (span <= MOST_BARS) return 1
  for (let count = bars; count > bars / 2; count--) if (span % count === 0) return span / count
  return Math.ceil(span / bars)
}

function commonest(values: unknown[]): Bars {
  const counts = new Map<string, number>()
  for (const value of values) {
    const label = isObject(value) && !isDate(value) ? shapeOf(value) : String(value)
    counts.set(label, (counts.get(label) ?? 0) + 1)
  }
  const top = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 12)
  const bars = top.map(([label, count]) => ({ label: label.slice(0, 80), count }))
  return { kind: 'top', bars, distinct: counts.size }
}

/** Objects are counted by their keys, which tells the choices of a `oneOf` apart. */
function shapeOf(value: object): string {
  return Array.isArray(value) ? '[…]' : `{ ${Object.keys(value).join(', ')} }`
}

function ends(numbers: number[]): [number, number] {
  return [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))]
}

function numberLabel(value: number): string {
  const digits =
    Math.abs(value) < 1 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 2 }
  return value.toLocaleString('en', digits)
}

function dateLabel(times: number[]): (time: number) => string {
  const [first, last] = ends(times)
  const short = last - first < 7 * 86_400_000
  return (time) => {
    const [day, clock] = new Date(time).toISOString().split('T')
    return short ? `${day} ${clock.slice(0, 5)}` : day
  }
}
