import type { Loose } from '../../core/types/loose'
import type { Column, NumberType, TimeType } from '../description'
import { given } from '../json-schema/read/reading'
import { rangeFor } from '../values/numbers'
import { subjectValue } from '../values/subject-values'
import { endsIn, wordsOf } from '../values/words'

const TIMES: [RegExp, TimeType['unit']][] = [
  [/(?:^|_)(?:start|end|open|opening|close|closing)_time$|^(?:opens|closes)_at$/, 'clock'],
  [/^(?:day|due|deadline|birth|born)$|_on$|^(?:valid|effective)_(?:from|to|until)$/, 'day'],
  [/^last_(?:seen|login|active|used|modified|updated)$|^(?:expiry|expiration)$/, 'instant'],
  [/(?:^|_)(?:create|creation|update|event|date)_?time$/, 'instant'],
]
const NUMBER = endsIn(
  'lat|latitude|lng|lon|longitude|balance|subtotal|fee|tax|discount|salary|budget|revenue|rate|ratio|percent|percentage|rating|score|quantity|qty|weight|distance|hours',
)
const ANY_NUMBER: NumberType = { kind: 'number' }

/**
 * A validator may say only "text" of a decimal, a day or a time, as drizzle-zod does. Where the name
 * tells which it is, the text is one that a column of that type takes.
 */
export function textByName(column: Column, siblings: Column[], entity: string): Column {
  const { name, type } = column
  const isFree = type.kind === 'text' && Object.keys(type).length === 1
  if (!isFree || column.default || column.examples) return column
  const words = wordsOf(name)
  const unit = TIMES.find(([pattern]) => pattern.test(words))?.[1]
  if (unit) return { ...column, type: { kind: 'time', unit, text: true } }
  if (!NUMBER.test(words)) return column

  const number = { name, type: ANY_NUMBER }
  const [min, max, places] = rangeFor(number, ANY_NUMBER, { entity })
  const near: Loose = subjectValue(number, { entity, siblings })?.spec
  function make(this: Loose): string {
    if (near?.like) return `${this.like.address[near.like.split('.')[1]]()}`
    return (min + this.random() * (max - min)).toFixed(places)
  }
  return { ...column, type: given({ function: make }) }
}
