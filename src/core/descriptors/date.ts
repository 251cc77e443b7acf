import type { Descriptor } from '../compile/types'
import { getOwn, isPlain } from '../data/plain'
import { settings } from '../data/settings'
import { A_TIME, DAY, relativeTime, toIso as iso, toTime, YEAR } from '../data/time'
import { invalid, mustBe } from '../errors/invalid'
import { parseDistribution } from '../random/distribution'
import { dateBounds } from './date-bounds'
import { DISTRIBUTION, SORTED, type Help } from './help'
import { rangeOf } from './range'

const formats: Record<string, (time: number) => unknown> = {
  iso,
  day: (time) => iso(time).slice(0, -14),
  epoch: (time) => time,
  local(time) {
    const minutes = -Math.round(new Date(time).getTimezoneOffset())
    const offset = iso(Math.abs(minutes) * 60_000).slice(11, 16)
    return iso(time + minutes * 60_000).slice(0, -1) + (minutes < 0 ? '-' : '+') + offset
  },
}

export const date: Descriptor = {
  options: ['distribution', 'sorted'],
  late: ['sorted'],
  parse(spec, site) {
    const { place, env } = site
    const short = spec.date === 'now' ? { from: 'now', to: 'now' } : spec.date === true && {}
    const known = ['from', 'to', 'format', 'after', 'before', 'within']
    for (const key of isPlain(spec.date) ? ['sorted', 'distribution'] : []) {
      if (key in (spec.date as object)) invalid(place, `${key} goes beside date, not inside it.`)
    }
    const range = settings(short || spec.date, 'date', known, place)
    const { format } = range
    const time = (value: unknown, name: string): number => {
      if (typeof value === 'number' && value >= 1900 && value <= 2100) {
        invalid(place, `${name} is ${value} milliseconds. For the year, write "${value}".`)
      }
      const result = [relativeTime(value, env.refTime), toTime(value)].find(
        (it) => !Number.isNaN(it),
      )
      const cure =
        typeof value === 'string' && /^[a-z_]/i.test(value)
          ? ' (for a field, use after or before)'
          : ''
      return result ?? mustBe(place, name, `"now", "-30d", ${A_TIME}${cure}`, value)
    }
    const [from, to] = ['from', 'to'].map((name) =>
      range[name] === undefined ? undefined : time(range[name], name),
    )
    const first = from ?? (to ?? env.refTime) - YEAR
    const last = to ?? (first > env.refTime ? first + YEAR : env.refTime)
    if (first > last) invalid(place, `from (${iso(first)}) is after to (${iso(last)}). Swap them.`)

    const write =
      format === undefined
        ? (at: number) => new Date(at)
        : (getOwn(formats, format as string) ??
          mustBe(place, 'format', '"iso", "local", "day" or "epoch"', format))
    const step = format === 'day' ? DAY : 1
    const distribution = parseDistribution(spec.distribution, place, (mean) => time(mean, 'mean'))
    const bounds = dateBounds(range, { from, to, step }, site)
    const low = Math.floor((bounds ? (from ?? -Infinity) : first) / step)
    const high = Math.floor((bounds ? (to ?? Infinity) : last) / step)
    const toValue = (steps: number): unknown => write(steps * step)
    const behaviour = rangeOf({ low, high, step, distribution, toValue, bounds }, spec, site)
    behaviour.fromText = (text) => write(time(text, 'its value in rows'))
    return behaviour
  },
}

const DURATION = { type: 'string', pattern: '^\\d+(\\.\\d+)?[smhdwy]$' }

export const dateHelp: Help = {
  input: {
    description: 'A date, by default in the year up to refDate.',
    anyOf: [
      {
        type: 'object',
        properties: {
          from: {
            description: 'The earliest: a date, now, or such as -30d.',
            type: ['string', 'number'],
          },
          to: {
            description: 'The latest: a date, now, or such as +1y.',
            type: ['string', 'number'],
          },
          after: {
            description: 'Later than the dates at these paths.',
            type: ['string', 'array'],
            items: { type: 'string' },
          },
          before: {
            description: 'Earlier than the dates at these paths.',
            type: ['string', 'array'],
            items: { type: 'string' },
          },
          within: {
            description: 'How far from after or before, such as 5d.',
            anyOf: [
              DURATION,
              {
                type: 'object',
                properties: {
                  min: { description: 'The shortest distance.', anyOf: [DURATION] },
                  max: { description: 'The longest distance.', anyOf: [DURATION] },
                },
                additionalProperties: false,
                required: ['max'],
              },
            ],
          },
          format: {
            description: 'Gives iso, local or day text, or epoch milliseconds.',
            enum: ['iso', 'local', 'day', 'epoch'],
          },
        },
        additionalProperties: false,
      },
      { enum: ['now', true] },
    ],
  },
  options: { distribution: DISTRIBUTION, sorted: SORTED },
}
