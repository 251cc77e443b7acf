import { isDate } from './plain'

const ISO = /^(\d{4}(?:-\d\d){0,2})(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/

export const A_TIME = 'a Date, an ISO date such as "2024-12-31", or milliseconds'

/** Milliseconds since 1970, or NaN. Text without an offset is UTC, whatever the machine's zone. */
export function toTime(value: unknown): number {
  if (value instanceof Date) return value.getTime()
  if (typeof value === 'number' || isDate(value)) return new Date(value).getTime()
  const match = typeof value === 'string' && ISO.exec(value)
  if (!match) return NaN
  const [, day, clock, zone = 'Z'] = match
  // Date rolls 30 February over into March.
  if (!new Date(day).toJSON()?.startsWith(day)) return NaN
  return Date.parse(clock ? `${day}T${clock}${zone}` : day)
}

export const DAY = 86_400_000
export const YEAR = 365 * DAY

const UNITS: Record<string, number> = { s: 1e3, m: 6e4, h: 36e5, d: DAY, w: 7 * DAY, y: YEAR }

/** The milliseconds of text such as "5d" or "1.5h", or NaN. */
export function toDuration(text: unknown): number {
  const match = typeof text === 'string' && /^(\d{1,12}(?:\.\d+)?)([smhdwy])$/.exec(text)
  return match ? Math.round(Number(match[1]) * UNITS[match[2]]) : NaN
}

/** The time of "now", "-30d" or "+1y", or NaN. */
export function relativeTime(text: unknown, now: number): number {
  if (text === 'now') return now
  if (typeof text !== 'string' || !/^[+-]/.test(text)) return NaN
  return toTime(now + (text[0] === '-' ? -1 : 1) * toDuration(text.slice(1)))
}
