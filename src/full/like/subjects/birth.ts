import { toTime } from '../../../core/data/time'
import type { Draw } from '../kind'
import { below } from '../lists'

const BIRTH = 11
const DAY = 86_400_000
const YOUNGEST = 18

/** The start, in UTC, of the day on which a person was born. Most are in their thirties or forties. */
export function birthOf(draw: Draw): number {
  const { birthDate, age } = draw.given ?? {}
  const given = birthDate == null ? NaN : toTime(birthDate)
  if (!Number.isNaN(given)) return given
  const random = draw.numbers(BIRTH)
  const drawn = YOUNGEST + below(random, 16) + below(random, 1 + below(random, 50))
  const today = new Date(draw.refTime)
  const year = today.getUTCFullYear() - (Number.isInteger(age) ? (age as number) : drawn)
  // A day short of the birthday, since 29 February becomes 1 March in most years.
  return Date.UTC(year, today.getUTCMonth(), today.getUTCDate()) - (1 + below(random, 362)) * DAY
}

export function ageOn(birth: number, time: number): number {
  const [born, now] = [new Date(birth), new Date(time)]
  const dayOfYear = (date: Date): number => date.getUTCMonth() * 32 + date.getUTCDate()
  return now.getUTCFullYear() - born.getUTCFullYear() - Number(dayOfYear(now) < dayOfYear(born))
}
