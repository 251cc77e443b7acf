import type { Column } from '../description'
import { has, thingOf, wordsOf } from './words'

/** What a time says about its row. */
export type Role =
  'birth' | 'created' | 'expiry' | 'planned' | 'began' | 'finished' | 'start' | 'end' | 'event'

const CREATED =
  /^(?:date_|time_)?(?:created?|inserted|creation|added|registered|joined)(?:_(?:at|on|date|time|timestamp|ts|utc))*$/
const MOMENT =
  /^(?:time_?stamp|date|time|ts|published|posted|(?:occurred|placed|happened)_(?:at|on))$/
const CHANGED = has('updated?|modified|changed|edited|last')
const ROLES: [RegExp, Role][] = [
  [has('birth|birthday|birthdate|dob|born'), 'birth'],
  [CHANGED, 'event'],
  [/(?:notified|reminded|warned|sent|checked)_(?:at|on)$/, 'event'],
  [has('expires?|expiry|expiration|until|not_after|ttl|next'), 'expiry'],
  [has('due|deadline|scheduled|required|renews?|remind'), 'planned'],
  [has('started|began|opened'), 'began'],
  [has('ended|finished|completed|processed|executed|return|returned|shipped|ship'), 'finished'],
  [has('start|begin|from|since|check_?in|departure|departs?|opens?|effective'), 'start'],
  [has('end|finish|to|thru|check_?out|arrival|arrives?|closes?|stop'), 'end'],
]

/** What happens to an order, a message or a job, in the order that it does. */
const STAGES = [
  'requested|submitted|ordered|placed|invited|queued|enqueued|applied|issued|uploaded',
  'paid|approved|sent|assigned',
  'started|began|opened|shipped|ship|dispatched|built|viewed',
  'delivered|delivery|received|clicked|signed|accepted|answered|completed|finished|ended|processed|executed|resolved|deployed',
  'returned|return|refunded|closed',
].map((words) => new RegExp(`(?:^|_)(?:${words})(?:_(?:at|on|date|time))?$`))

const namedRole = ({ name }: Column): Role | undefined =>
  ROLES.find(([pattern]) => pattern.test(wordsOf(name)))?.[1]

/** Text and whole numbers are taken for times by their names. */
export const isTimeName = (name: string): boolean =>
  /(?:^|_)(?:at|time_?stamp|expires|date|dob|birthday|date_of_birth)$|^(?:created|updated|modified)$|ed_on$/.test(
    wordsOf(name),
  )

/** The column that says when a row came to be: `createdAt`, or else a view's `viewedAt`. */
export function createdOf(entity: string, columns: Column[]): Column | undefined {
  const times = columns.filter(({ type, name, generated }) =>
    type.kind === 'time'
      ? type.unit !== 'clock' && !generated
      : type.kind === 'number' && isTimeName(name),
  )
  const stem = thingOf(entity).split('_').at(-1)!.slice(0, 4)
  const plain = times.filter((column) => (namedRole(column) ?? 'began') === 'began')
  return (
    times.find(({ name, type }) => type.kind === 'time' && CREATED.test(wordsOf(name))) ??
    times.find(({ name }) => CREATED.test(wordsOf(name))) ??
    plain.find((column) => column.default?.kind === 'now') ??
    plain.find(({ name }) => wordsOf(name).startsWith(stem)) ??
    plain.find(({ name, nullable }) => !nullable && MOMENT.test(wordsOf(name)))
  )
}

export function roleOf(column: Column, created?: Column): Role {
  return column.name === created?.name ? 'created' : (namedRole(column) ?? 'event')
}

/** A time's place among the stages; -1 where it has none. */
export function stageOf(column: Column): number {
  const words = wordsOf(column.name)
  const past = ['event', 'began', 'finished'].includes(namedRole(column) ?? 'event')
  if (column.type.kind !== 'time' || column.type.unit === 'clock' || column.generated) return -1
  return past && !CHANGED.test(words) ? STAGES.findIndex((stage) => stage.test(words)) : -1
}

/** The times that come before one by their names, the nearest first: `paidAt` before `shippedAt`. */
export function stagesBefore(column: Column, columns: Column[]): Column[] {
  const [stage, words] = [stageOf(column), wordsOf(column.name)]
  const first = words.replace(/(?<=^|_)last(?=_)/, 'first')
  if (first !== words) return columns.filter(({ name }) => wordsOf(name) === first)
  return columns
    .filter((it) => stageOf(it) >= 0 && stageOf(it) < stage)
    .sort((a, b) => stageOf(b) - stageOf(a))
}

/** The start that goes with an end: of several, the one whose name has most in common with it. */
export function startOf(end: Column, columns: Column[]): Column | undefined {
  const wanted = namedRole(end) === 'finished' ? ['began'] : ['start', 'began']
  const words = wordsOf(end.name).split('_')
  const likeness = ({ name }: Column): number =>
    wordsOf(name)
      .split('_')
      .reduce((sum, word) => sum + (words.includes(word) ? 1 : -1), 0)
  const isClock = ({ type }: Column): boolean => type.kind === 'time' && type.unit === 'clock'
  return columns
    .filter((it) => it.type.kind === 'time' && !it.generated && isClock(it) === isClock(end))
    .filter((it) => wanted.includes(namedRole(it)!))
    .sort((a, b) => likeness(b) - likeness(a))[0]
}
