import type { Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { exactly, type Range } from '../../core/random/range'
import { refuse, type Spot } from './property'

/** How many documents or items a `data` block asks for. A `count` of 0 is one that was not set. */
export function rangeOf(data: Plain, fallback: number, spot: Spot): Range {
  const [count, min, max] = ['count', 'min', 'max'].map((name) =>
    data[name] == null ? undefined : amount(data[name], name, spot),
  )
  if (count || !max) return exactly(count || min || fallback)
  if (min !== undefined && min > max) {
    refuse(spot, `min (${min}) is more than max (${max}). Swap them.`, 'INVALID_COUNT')
  }
  return { min: min ?? fallback, max }
}

/** A fraction rounds up, as it did in FakeIt's loops. */
export function amount(value: unknown, name: string, spot: Spot): number {
  const number = Math.ceil(typeof value === 'string' && value.trim() ? +value : (value as number))
  if (typeof value !== 'object' && Number.isSafeInteger(number) && number >= 0) return number
  return refuse(spot, `${name} must be a number of 0 or more, not ${show(value)}.`, 'INVALID_COUNT')
}
