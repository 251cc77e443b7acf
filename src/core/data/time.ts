import { isDate } from './plain'

const ISO = /^(\d{4}(?:-\d\d){0,2})(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/

export const A_TIME = 'a Date, an ISO date such as "2024-12-31", or milliseconds'

/** Milliseconds since 1970, or NaN. Text without an offset is UTC, whatever the machine's zone. */
export function toTime(value: unknown): number {
  if (typeof value === 'number' || isDate(value)) return new Date(value).getTime()
  const match = typeof value === 'string' && ISO.exec(value)
  if (!match) return NaN
  const [, day, clock, zone = 'Z'] = match
  // Date rolls 30 February over into March.
  if (!new Date(day).toJSON()?.startsWith(day)) return NaN
  return Date.parse(clock ? `${day}T${clock}${zone}` : day)
}
