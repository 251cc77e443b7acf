import type { Descriptor } from '../compile/node'
import { getOwn } from '../data/plain'
import { settings } from '../data/settings'
import { A_TIME, toTime } from '../data/time'
import { invalid, mustBe } from '../errors/invalid'
import { parseDistribution } from '../random/distribution'
import { steppedRange } from './stepped-range'

const DAY = 86_400_000
const YEAR = 365 * DAY

const iso = (time: number): string => new Date(time).toISOString()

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
  options: ['distribution'],
  parse(spec, { place, env }) {
    const short = spec.date === 'now' ? { from: 'now', to: 'now' } : spec.date === true && {}
    const { from, to, format } = settings(
      short || spec.date,
      'date',
      ['from', 'to', 'format'],
      place,
    )
    const time = (value: unknown, name: string): number => {
      if (typeof value === 'number' && value >= 1900 && value <= 2100) {
        invalid(place, `${name} is ${value} milliseconds. For the year, write "${value}".`)
      }
      const result = value === 'now' ? env.refTime : toTime(value)
      return Number.isNaN(result) ? mustBe(place, name, `"now", ${A_TIME}`, value) : result
    }
    const first = from === undefined ? time(to ?? 'now', 'to') - YEAR : time(from, 'from')
    const last = time(to ?? (first > env.refTime ? first + YEAR : 'now'), 'to')
    if (first > last) invalid(place, `from (${iso(first)}) is after to (${iso(last)}). Swap them.`)

    const write =
      format === undefined
        ? (at: number) => new Date(at)
        : (getOwn(formats, format as string) ??
          mustBe(place, 'format', '"iso", "local", "day" or "epoch"', format))
    const step = format === 'day' ? DAY : 1
    const distribution = parseDistribution(spec.distribution, place, (mean) => time(mean, 'mean'))
    const [low, high] = [Math.floor(first / step), Math.floor(last / step)]
    return steppedRange(low, high, step, distribution, (steps) => write(steps * step))
  },
}
