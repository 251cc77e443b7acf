import type { NumberType, Type } from '../description'
import { TEXT_RULES } from '../values/text-rules'
import { valueFor } from '../values/value-for'
import { wordsOf } from '../values/words'

const INT_MAX = 2 ** 31 - 1
const whole = (min: number, max = INT_MAX): NumberType => ({ kind: 'number', min, max, places: 0 })
const text = (format?: string): Type => ({ kind: 'text', format })

/** By the scalar's name. Values are in the form that they have in a response. */
const SCALARS: [RegExp, Type][] = [
  [/^(?:id|(?:\w+_)?[ug]uid)$/, text('uuid')],
  [/^(?:non_empty_)?string$|^(?:text|citext|bpchar)$/, text()],
  [/^boolean$/, { kind: 'boolean' }],
  [/^(?:aws|unix)_timestamp$/, whole(1_700_000_000)],
  [
    /date_?time(?:_\w+)?$|timestamp(?:tz)?$|^instant$/,
    { kind: 'time', unit: 'instant', text: true },
  ],
  [/(?:^|_)date$/, { kind: 'time', unit: 'day', text: true }],
  [/(?:^|_)time(?:tz)?$/, { kind: 'time', unit: 'clock', zoned: true }],
  [/^positive_int$/, whole(1)],
  [/^(?:non_negative|unsigned)_int$/, whole(0)],
  [/^(?:negative|non_positive)_(?:int|float)$/, whole(-INT_MAX, -1)],
  [/^(?:big_?|safe_|small|u_?)?int(?:eger)?(?:_\d+)?$|^long$/, whole(-INT_MAX)],
  [/^positive_float$/, { kind: 'number', min: 1 }],
  [/(?:^|_)(?:float(?:_\d+)?|double|decimal|numeric|money)$/, { kind: 'number' }],
  [/json|^(?:object|map|any)$/, { kind: 'json', shape: 'object' }],
  [/^object_id$/, text('objectid')],
  [/^i_?pv_4$/, text('ipv4')],
  [/^i_?pv_6$/, text('ipv6')],
  [/email(?:_address)?$/, text('email')],
  [/(?:^|_)ur[li]$/, text('uri')],
]

/** The type of a built-in or custom scalar; nothing when its name says too little. */
export function scalarType(name: string): Type | undefined {
  const words = wordsOf(name)
  const known = SCALARS.find(([pattern]) => pattern.test(words))?.[1]
  if (known) return known
  // A scalar such as PhoneNumber or Latitude is named like the field that would hold it.
  const numeric = /^(?:latitude|longitude|port)$/.test(words)
  const field = words.replace(/^hex_(colou?r).*/, '$1')
  if (!numeric && !TEXT_RULES.some((rule) => !rule.thing && rule.field.test(field)))
    return undefined
  const type: Type = numeric ? { kind: 'number' } : text()
  return { kind: 'given', spec: valueFor({ name: field, type }, { entity: '' }) }
}
