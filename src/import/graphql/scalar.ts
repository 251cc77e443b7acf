import type { Plain } from '../../core/data/plain'
import { booleanFor, jsonFor } from '../values/choices'
import { faker, wordsOf, type Column } from '../values/column'
import { dateCall } from '../values/dates'
import { FLOAT, INTEGER, numberFor } from '../values/numbers'
import { textFor } from '../values/text'
import { TEXT_RULES } from '../values/text-rules'

type Maker = (column: Column, earlierDates: string[]) => Plain

const whole =
  (min: number, max: number): Maker =>
  (it) =>
    numberFor(it, { min, max, places: 0 })
const iso =
  (end: string): Maker =>
  (it, earlier) =>
    faker(`${dateCall(it, earlier)}.toISOString()${end}`)

export const DATE_TIME = /date_?time(?:_\w+)?$|timestamp(?:tz)?$|^instant$/

/** By the scalar's name. Values are in the form that they have in a response. */
const SCALARS: [RegExp, Maker][] = [
  [/^(?:id|(?:\w+_)?[ug]uid)$/, () => ({ uuid: true })],
  [/^(?:non_empty_)?string$|^(?:text|citext|bpchar)$/, (it) => textFor(it)],
  [/^boolean$/, booleanFor],
  [/^(?:aws|unix)_timestamp$/, () => ({ int: { min: 1_700_000_000, max: 1_735_000_000 } })],
  [DATE_TIME, iso('')],
  [/(?:^|_)date$/, iso('.slice(0, 10)')],
  [/(?:^|_)time(?:tz)?$/, () => faker('date.anytime().toISOString().slice(11)')],
  [/^positive_int$/, whole(1, INTEGER.max)],
  [/^(?:non_negative|unsigned)_int$/, whole(0, INTEGER.max)],
  [/^(?:negative|non_positive)_(?:int|float)$/, () => ({ int: { min: -1000, max: -1 } })],
  [/^(?:big_?|safe_|small|u_?)?int(?:eger)?(?:_\d+)?$|^long$/, whole(INTEGER.min, INTEGER.max)],
  [/^positive_float$/, (it) => numberFor(it, { ...FLOAT, min: 1 })],
  [/(?:^|_)(?:float(?:_\d+)?|double|decimal|numeric|money)$/, (it) => numberFor(it, FLOAT)],
  [/^(?:latitude|longitude|port)$/, (it) => numberFor(it, FLOAT)],
  [/json|^(?:object|map|any)$/, (it) => jsonFor({ ...it, usual: undefined })],
  [/^object_id$/, () => faker('database.mongodbObjectId()')],
  [/^i_?pv_4$/, () => faker('internet.ipv4()')],
  [/^i_?pv_6$/, () => faker('internet.ipv6()')],
  [/^hex_colou?r/, () => faker('color.rgb()')],
]

/** The generator for a built-in or custom scalar; nothing when its name says too little. */
export function scalarSpec(
  type: string,
  column: Column,
  earlierDates: string[],
): Plain | undefined {
  const words = wordsOf(type)
  const named = /^(?:latitude|longitude|port)$/.test(words) ? { ...column, name: words } : column
  const make = SCALARS.find(([pattern]) => pattern.test(words))?.[1]
  if (make) return make(named, earlierDates)
  // A scalar such as EmailAddress or URL is named like the field that would hold it.
  const known = TEXT_RULES.some(({ field, entity }) => !entity && field.test(words))
  return known ? textFor({ ...column, name: type }) : undefined
}
