import type { Plain } from '../../core/data/plain'
import type { Column, TimeType } from '../description'
import { pathTo } from './field-names'
import {
  createdOf,
  isTimeName,
  roleOf,
  stageOf,
  stagesBefore,
  startOf,
  type Role,
} from './time-roles'
import { DAY, DEFAULT_TODAY, neededOf, type Site, type Value } from './value'
import { has, thingOf, wordsOf } from './words'

type Window = [from: number, to: number]

const YEAR = 365
/** In days from today. They are in order by themselves, for where one field cannot read another. */
const WINDOWS: Record<Role, Window> = {
  birth: [-70 * YEAR, -19 * YEAR],
  created: [-2 * YEAR, -60],
  began: [-59, -31],
  start: [-30, -1],
  finished: [-30, 0],
  event: [-30, 0],
  end: [1, 60],
  planned: [1, 60],
  expiry: [2, YEAR],
}
/** How long after the time before it. The other roles may be any time up to now. */
const GAPS: Partial<Record<Role, Plain>> = {
  began: { min: '1s', max: '1h' },
  finished: { min: '5s', max: '1d' },
  start: { min: '1h', max: '14d' },
  end: { min: '1d', max: '30d' },
  planned: { min: '7d', max: '45d' },
}
const HOURS = { min: '30m', max: '4h' }
const DAYS = { min: '1d', max: '3d' }
/** Such things end on the day that they start. */
const BRIEF = has('time|visit|appointment|meeting|shift|lesson|slot|call')
const STAGE = { min: '1m', max: '2d' }
/** So many different instants fit in any window, and are plenty for a key. */
const AMPLE = 500_000

/** Rows stop being created this many days ago, so that the stages which follow are in the past too. */
export function daysToSettle(columns: Column[]): number {
  const stages = new Set(columns.map(stageOf).filter((stage) => stage >= 0))
  return 1 + 3 * Math.max(1, stages.size)
}

/** A text column whose name says that it holds a time, as that. */
export function timeInText(column: Column): Column {
  const { type, name } = column
  if (type.kind !== 'text' || type.format || type.pattern || type.tests) return column
  if (!isTimeName(name)) return column
  const day = (type.length ?? 24) < 24 || /(?:date|dob|day|birth|on)$/.test(wordsOf(name))
  if ((type.length ?? 10) < 10 || (type.minLength ?? 0) > 10) return column
  return { ...column, type: { kind: 'time', unit: day ? 'day' : 'instant', text: true } }
}

/** The columns of its row that a time comes after, by the rules and then by their names. */
function earlierThan(column: Column, site: Site): Column[] {
  const { siblings = [], timeline } = site
  const order = timeline?.order ?? []
  const later = new Set([column.name])
  for (const name of later) for (const [a, b] of order) if (a === name) later.add(b)
  const created = createdOf(site.entity, siblings)
  const role = roleOf(column, created)
  const named = [
    ...(role === 'created' ? [] : stagesBefore(column, siblings)),
    ['end', 'finished'].includes(role) && startOf(column, siblings),
    !['birth', 'created', 'expiry'].includes(role) && created,
  ].filter((it) => !!it && it.type.kind === 'time' && !later.has(it.name)) as Column[]
  const ruled = siblings.filter(({ name }) =>
    order.some(([a, b]) => a === name && b === column.name),
  )
  // A time that a rule puts first does not also wait by name, which could close a loop.
  const kept = later.size > 1 ? named.filter((it) => it === created) : named
  const first = kept.find((it) => !it.nullable && !it.optional)
  // A time that is always there comes after all that lie before it.
  const implied = first ? [created, ...stagesBefore(first, siblings)] : []
  return [...new Set([...ruled, ...kept.filter((it) => it === first || !implied.includes(it))])]
}

/** The usual window, moved to lie within the type's bounds. */
function within([from, to]: Window, { min = -Infinity, max = Infinity }: TimeType): Window {
  if (to <= min) return [min, Math.min(max, min + to - from)]
  if (from >= max) return [Math.max(min, max - (to - from)), max]
  return [Math.max(from, min), Math.min(to, max)]
}

function windowOf(role: Role, site: Site): Window {
  const today = site.today ?? DEFAULT_TODAY
  const [from, to] = WINDOWS[role].map((days) => today + days * DAY)
  if (role !== 'created' || !site.top) return [from, to]
  const until = site.timeline?.until ?? today - daysToSettle(site.siblings ?? []) * DAY
  return [until - 2 * YEAR * DAY, until]
}

export function timeFor(column: Column, type: TimeType, site: Site): Value {
  const { siblings = [column], today = DEFAULT_TODAY, timeline } = site
  const created = createdOf(site.entity, siblings)
  const role = roleOf(column, created)
  const step = type.unit === 'day' ? DAY : 1000
  const capped = type.max !== undefined && type.max !== today && type.max < today + 2 * YEAR * DAY
  const ruled = timeline?.order.some(([, later]) => later === column.name)
  // What a rule allows comes before what a name suggests.
  const earlier = site.top && (ruled || !capped) ? earlierThan(column, site) : []
  const after = earlier.map(({ name }) => pathTo(name))
  if (role === 'created' && (timeline?.bounded || !capped)) after.push(...(timeline?.after ?? []))

  const usual = windowOf(role, site)
  // A time with nothing before it need not keep to the last few weeks.
  if (site.top && role === 'event') usual[0] = today - YEAR * DAY
  if (site.top && stageOf(column) >= 0 && after.length === 0)
    [usual[0], usual[1]] = windowOf('created', site)
  const wanted = Math.min(Math.min(neededOf(site), AMPLE) * 2 * step, 50 * YEAR * DAY)
  const cramped = wanted > (after.length > 0 ? 20 * DAY : usual[1] - usual[0])
  if (cramped && usual[0] > today) usual[1] = Math.max(usual[1], usual[0] + wanted)
  else if (cramped) usual[0] = Math.min(usual[0], usual[1] - wanted)
  const [from, to] = within(usual, type)
  const say = (time: number): string => {
    const days = (time - today) / DAY
    if (days === 0) return 'now'
    const bounded = time === type.min || time === type.max || !Number.isInteger(days)
    if (bounded) return new Date(time).toISOString().replace('T00:00:00.000Z', '')
    return `${days > 0 ? '+' : ''}${days % YEAR === 0 ? `${days / YEAR}y` : `${days}d`}`
  }
  // A day is written as it is in UTC, and so is the same wherever it is loaded.
  const asText = type.text || (type.unit === 'day' && !!site.distinct)
  const format = asText && { format: type.unit === 'day' ? 'day' : 'iso' }
  if (after.length === 0 || (cramped && !ruled)) {
    const sorted = role === 'created' && !!timeline && !site.distinct && !column.nullable
    const spec = { date: { from: say(from), to: say(to), ...format }, ...(sorted && { sorted }) }
    return { spec, room: Math.floor((to - from) / step) + 1 }
  }

  const follows = { after: after.length > 1 ? after : after[0] }
  const room = (20 * DAY) / step
  const ahead = earlier.some((it) => !['created', 'birth'].includes(roleOf(it, created)))
  const byDay = [column, ...earlier].some((it) => (it.type as TimeType).unit === 'day')
  const staged = role === 'event' && stageOf(column) >= 0 ? STAGE : undefined
  const gap =
    GAPS[role] ?? staged ?? (ruled && role !== 'expiry' && (ahead || byDay) ? DAYS : undefined)
  if (gap && !capped && type.max !== today && from !== type.min) {
    const short =
      role === 'end' &&
      type.unit === 'instant' &&
      BRIEF.test(`${thingOf(site.entity)}_${wordsOf(column.name)}`)
    const fitting = short && !byDay ? HOURS : byDay && !`${gap.min}`.endsWith('d') ? DAYS : gap
    return { spec: { date: { ...follows, within: fitting, ...format } }, room: Math.min(room, 1e4) }
  }
  const floor = (from === type.min || from > today) && { from: say(from) }
  // The engine refuses an end that a time before it has passed.
  const ceiling = (capped || (role === 'created' && timeline?.bounded)) && { to: say(to) }
  return { spec: { date: { ...follows, ...floor, ...ceiling, ...format } }, room }
}

/** Times of day in office hours. A start lies in the morning, and an end in the afternoon. */
export function clockFor(column: Column, type: TimeType, site: Site): Value {
  const role = roleOf(column)
  const order = site.timeline?.order ?? []
  const late = order.some(([, b]) => b === column.name) || ['end', 'finished'].includes(role)
  const early = order.some(([a]) => a === column.name) || ['start', 'began'].includes(role)
  const hours = late ? [13, 18] : early ? [8, 12] : [8, 18]
  const [from, to] = within(hours.map((hour) => hour * 3_600_000) as Window, type)
  const zone = type.zoned ? 'Z' : ''
  if (neededOf(site) > 9 && from === hours[0] * 3_600_000) {
    const digits = late ? '1[3-7]' : '(?:0[89]|1[01])'
    return { spec: { randexp: `${digits}:[0-5]\\d:[0-5]\\d${zone}` }, room: 10_000 }
  }
  const values: string[] = []
  for (let time = from; time <= to; time += 1_800_000) {
    values.push(new Date(time).toISOString().slice(11, 19) + zone)
  }
  return { spec: { values }, room: values.length }
}

/** The range of a number that holds seconds, or milliseconds, since 1970. */
export function epochRange(column: Column, site: Site): [number, number, number] | undefined {
  const words = wordsOf(column.name)
  if (!isTimeName(words.replace(/_(?:ms|millis|epoch|unix)$/, ''))) return undefined
  const role = roleOf(column, createdOf(site.entity, site.siblings ?? [column]))
  const today = site.today ?? DEFAULT_TODAY
  // A number cannot follow another row's time, so each table has a month of its own.
  const until = site.timeline?.until ?? today - 60 * DAY
  const window =
    role === 'created'
      ? [until - 29 * DAY, until]
      : WINDOWS[role].map((days) => Math.max(today + days * DAY, days > -YEAR ? until : -Infinity))
  const unit = /_(?:ms|millis)$/.test(words) ? 1 : 1000
  return [Math.ceil(window[0] / unit), Math.floor(window[1] / unit), 0]
}
