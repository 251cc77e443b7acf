import type { Plain } from '../../core/data/plain'
import { endsIn, has, wordsOf, type Column } from './column'

/** What a numeric type can hold. No decimal places makes it a whole number. */
export interface NumberType {
  min: number
  max: number
  places: number
}

export const INTEGER: NumberType = { min: -(2 ** 31), max: 2 ** 31 - 1, places: 0 }
export const FLOAT: NumberType = { min: -Infinity, max: Infinity, places: Infinity }

type Range = [min: number, max: number, places?: number]

const RANGES: [RegExp, Range][] = [
  [endsIn('lat|latitude'), [-90, 90, 6]],
  [endsIn('lng|lon|long|longitude'), [-180, 180, 6]],
  [endsIn('at|time_?stamp|expires|epoch'), [1_700_000_000, 1_735_000_000, 0]],
  [endsIn('age'), [18, 80, 0]],
  [endsIn('year'), [1990, 2025, 0]],
  [endsIn('month'), [1, 12, 0]],
  [endsIn('day'), [1, 28, 0]],
  [endsIn('hour'), [0, 23, 0]],
  [endsIn('minute|second'), [0, 59, 0]],
  [endsIn('port'), [1024, 65_535, 0]],
  [endsIn('rating|star'), [1, 5, 1]],
  [endsIn('priority|level|version|tier|attempt|retries'), [1, 5, 0]],
  [has('percent|percentage|progress|score|discount'), [0, 100, 1]],
  [endsIn('ratio|rate|probability|confidence'), [0, 1]],
  [has('cent'), [100, 50_000, 0]],
  [has('salary|budget|revenue|income'), [20_000, 150_000]],
  [endsIn('quantity|qty'), [1, 10, 0]],
  [endsIn('count|stock|position|order|index|rank'), [0, 100, 0]],
  [has('price|cost|amount|total|subtotal|balance|fee|tax'), [1, 500]],
  [endsIn('width|height'), [100, 2000]],
  [endsIn('size|byte'), [1000, 5_000_000, 0]],
  [endsIn('id'), [1, 1000, 0]],
]
const ANY: Range = [0, 1000]
const WIDE: Range = [1, 1_000_000_000]

/** A range that suits the name, within what the type can hold. */
export function numberFor({ name, usual, distinct }: Column, type: NumberType): Plain {
  const words = wordsOf(name)
  const named = RANGES.find(([pattern]) => pattern.test(words))?.[1]
  // Nothing else says what the application expects here. Zero is only where a counter starts.
  if (!named && !distinct && typeof usual === 'number' && usual !== 0) return { static: usual }
  const [low, high, wanted = 2] = distinct ? WIDE : (named ?? ANY)
  const max = Math.min(high, type.max)
  const min = low >= type.min && low < max ? low : Math.max(type.min, 0)
  const precision = Math.min(wanted, type.places)
  if (max <= min) return { static: min }
  return precision > 0 ? { float: { min, max, precision } } : { int: { min, max: Math.floor(max) } }
}

/** The type `DECIMAL(digits, places)`. */
export function decimalType(digits: number, places: number): NumberType {
  const whole = 10 ** (digits - places)
  const max = whole > 1 ? whole - 1 : whole * 0.9
  return { min: -max, max, places }
}
