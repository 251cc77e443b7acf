import { isDate } from './plain'
import { toTime } from './time'

/** A value's place in an order. Only two numbers, or two texts, can be compared. */
export type Rank = number | string

/** Dates count as their time, and numbers in text as numbers. Nothing for a value with no order. */
export function rankOf(value: unknown): Rank | undefined {
  if (typeof value === 'number') return value === value ? value : undefined
  if (typeof value === 'string') {
    if (/^-?\d+(?:\.\d+)?$/.test(value)) return Number(value)
    const time = toTime(value)
    return Number.isNaN(time) ? value : time
  }
  if (typeof value === 'bigint') return Number(value)
  return value instanceof Date || isDate(value) ? value.getTime() : undefined
}
