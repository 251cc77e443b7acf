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

const digit = (number: number, unit = 1): number => 48 + (Math.floor(number / unit) % 10)

/** A time as `toISOString` writes it, which takes more than twice as long. */
export function toIso(time: number): string {
  const date = new Date(time)
  const year = date.getUTCFullYear()
  if (!(year >= 0 && year <= 9999)) return date.toISOString()
  const [month, day, hour] = [date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCHours()]
  const [minute, second, ms] = [
    date.getUTCMinutes(),
    date.getUTCSeconds(),
    date.getUTCMilliseconds(),
  ]
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year), 45,
    digit(month, 10), digit(month), 45, digit(day, 10), digit(day), 84,
    digit(hour, 10), digit(hour), 58, digit(minute, 10), digit(minute), 58,
    digit(second, 10), digit(second), 46, digit(ms, 100), digit(ms, 10), digit(ms), 90,
  )
}
