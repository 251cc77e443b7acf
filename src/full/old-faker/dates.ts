import type { Faker } from '@faker-js/faker'
import { isPlain, type Plain } from '../../core/data/plain'
import { isSkipped, numeric, optionsFrom } from './arguments'
import type { Rebuilt } from './rule'

type Moment = Date | string | number

const SECOND = 1000
const DAY = 86_400 * SECOND
const SPAN = { days: DAY, years: 365 * DAY }

/** Faker 3 to 5 read dates as text, so the number 1990 was a year. */
function dateOf(faker: Faker, value: unknown): Date {
  if (isSkipped(value)) return faker.defaultRefDate()
  const isYear = typeof value === 'number' && /^\d{4}$/.test(String(value))
  return new Date(isYear ? String(value) : (value as Moment))
}

function range(faker: Faker, first: unknown, second: unknown): { from: Date; to: Date } {
  const [from, to] = [dateOf(faker, first), dateOf(faker, second)]
  return from > to ? { from: to, to: from } : { from, to }
}

export function between(faker: Faker, from?: unknown, to?: unknown): Date {
  return faker.date.between(isPlain(from) ? (from as never) : range(faker, from, to))
}

export function betweens(faker: Faker, from?: unknown, to?: unknown, count?: number): Date[] {
  if (isPlain(from)) return faker.date.betweens(from as never)
  return faker.date.betweens({ ...range(faker, from, to), count: numeric(count) })
}

/** `past(years, refDate)` and its kin. */
export function within(
  method: 'past' | 'future' | 'recent' | 'soon',
  unit: keyof typeof SPAN,
): Rebuilt {
  const direction = method === 'past' || method === 'recent' ? -1 : 1
  return (faker, amount?: unknown, refDate?: unknown) => {
    if (amount === undefined && refDate === undefined) return faker.date[method]()
    const options: Plain = isPlain(amount)
      ? amount
      : { [unit]: numeric(amount) || 1, refDate: dateOf(faker, refDate) }
    const size = options[unit]
    // Faker 10 counts in whole days and years, and one way only: no `past(0.25)` or `recent(-5)`.
    const backwards = options !== amount && Number(size) < 0
    if (typeof size !== 'number' || (Number.isInteger(size) && !backwards)) {
      return faker.date[method](options)
    }
    const start = new Date((options.refDate as Moment) ?? faker.defaultRefDate()).getTime()
    const ends = [Math.sign(size) * SECOND, size * SPAN[unit]].map(
      (span) => new Date(start + direction * span),
    )
    return faker.date.between(range(faker, ends[0], ends[1]))
  }
}

/** Faker 7 and 8 took `min` and `max` as years of birth unless told otherwise. */
export function birthdate(faker: Faker, options?: Plain): Date {
  const { mode, min, max, refDate } = options ?? {}
  const inYears = mode ? mode === 'year' : Number(min ?? max) >= 1000
  if (!inYears) return faker.date.birthdate(options)
  const year = new Date((refDate as Moment) ?? faker.defaultRefDate()).getUTCFullYear()
  return faker.date.birthdate({
    mode: 'year',
    min: Number(min ?? year - 80),
    max: Number(max ?? year - 19),
  })
}

export function datetime(faker: Faker, maxOrOptions?: unknown): Date {
  const { min = Date.UTC(1990, 0), max = Date.UTC(2100, 0) } = optionsFrom<{
    min?: Moment
    max?: Moment
  }>([maxOrOptions], { takes: ['max'] })
  return faker.date.between(range(faker, new Date(min), new Date(max)))
}

/** The reference date's time. Text is in UTC, so that it is the same on every machine. */
export function time(faker: Faker, format: string = 'unix'): Date | string | number {
  const now = faker.defaultRefDate()
  if (format === 'unix') return now.getTime()
  if (format === 'abbr') return now.toLocaleTimeString('en-US', { timeZone: 'UTC' })
  if (format !== 'wide') return now
  return `${now.toISOString().slice(11, 19)} GMT+0000 (Coordinated Universal Time)`
}
