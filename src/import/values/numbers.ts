import type { Column, NumberType } from '../description'
import { trueChance } from './choices'
import { PRODUCT } from './things'
import { epochRange } from './times'
import { DEFAULT_TODAY, neededOf, usualOf, type Site, type Value } from './value'
import { endsIn, has, thingOf, wordsOf } from './words'

export type Range = [min: number, max: number, places?: number]

const MONEY = has('price|cost|amount|total|subtotal|balance|fee|tax|freight|due|paid')
const FLAG =
  /^(?:is|has|can|allow|show|enable|use)_|^(?:active|enabled|del|\w+ed)$|_(?:flag|enabled)$/
const RANGES: [RegExp, Range][] = [
  [endsIn('lat|latitude'), [-90, 90, 6]],
  [endsIn('lng|lon|long|longitude'), [-180, 180, 6]],
  [endsIn('age'), [18, 80, 0]],
  [/(?:^|_)month$/, [1, 12, 0]],
  [endsIn('weekday|day_of_week|dow'), [1, 6, 0]],
  [endsIn('day|month|week|year'), [1, 28, 0]],
  [endsIn('hour'), [0, 23, 0]],
  [endsIn('minute|second'), [0, 59, 0]],
  [endsIn('ms|milli(?:second)?'), [20, 300_000, 0]],
  [endsIn('port'), [1024, 65_535, 0]],
  [endsIn('(?:status|http|response)_(?:code|status)'), [200, 204, 0]],
  [endsIn('rating|star'), [1, 5, 1]],
  [endsIn('priority|level|version|tier|revision|(?:version|revision|attempt)_number'), [1, 5, 0]],
  [has('attempt|retries|retry|retried|reminder|failure|failed|depth'), [0, 3, 0]],
  [endsIn('status|state|type|kind|role|visibility|mode'), [0, 2, 0]],
  [has('percent|percentage|pct|progress|score'), [0, 100, 1]],
  [has('cent'), [100, 50_000, 0]],
  [endsIn('(?:rental|hourly|daily|pay)_rate'), [1, 80]],
  [endsIn('discount|(?:tax|vat|interest|commission)_rate'), [0, 0.3]],
  [endsIn('ratio|rate|probability|confidence'), [0, 1]],
  [has('salary|budget|revenue|income'), [20_000, 150_000]],
  [endsIn('quantity|qty|seat'), [1, 10, 0]],
  [/^num_|^number_of_|(?:^|_)pages?(?:_|$)/, [1, 30, 0]],
  [endsIn('count|stock|position|order|index|rank|view|like|vote|point'), [0, 100, 0]],
  [endsIn('limit|capacity|quota|max'), [10, 100, 0]],
  [MONEY, [1, 500]],
  [endsIn('duration|timeout|interval|ttl|length'), [5, 180, 0]],
  [endsIn('weight|volume|distance'), [1, 50]],
  [endsIn('width|height'), [100, 2000]],
  [endsIn('(?:queue|batch|page|pool|team|party|group)_size'), [2, 50, 0]],
  [endsIn('size|byte'), [1000, 5_000_000, 0]],
  [endsIn('id|number|no'), [1, 1000, 0]],
]
const ANY: Range = [1, 100]

function namedRange(column: Column, type: NumberType, site: Site): Range | undefined {
  const words = wordsOf(column.name)
  const year = new Date(site.today ?? DEFAULT_TODAY).getUTCFullYear()
  if (/(?:^|_)year$/.test(words)) return [year - 25, year, 0]
  const range = epochRange(column, site) ?? RANGES.find(([name]) => name.test(words))?.[1]
  // A fraction in a column of whole numbers is a percentage.
  return range && range[1] <= 1 && type.places === 0 ? [0, 30] : range
}

/** A default or an example tells the scale. Zero and one are only where a counter starts. */
function scaled(column: Column, named: Range | undefined): Range | undefined {
  const usual = usualOf(column) ?? (named ? undefined : column.examples?.[0])
  if (typeof usual !== 'number' || usual <= 0 || usual === 1) return named
  const [low, high] = named && usual >= named[0] && usual <= named[1] ? named : [0, Infinity]
  const whole = Number.isInteger(usual) ? (named?.[2] ?? 0) : 2
  return [Math.max(low, usual / 2), Math.min(high, usual * 2), whole]
}

/** A range that suits the name, within what the type and its rules allow. */
export function rangeFor(column: Column, type: NumberType, site: Site): Required<Range> {
  const { min: least = -Infinity, max: most = Infinity, places: allowed = 12, except = [] } = type
  const [low, high, wanted = 2] = scaled(column, namedRange(column, type, site)) ?? ANY
  let places = Math.min(wanted, allowed)
  const needed = Math.min(neededOf(site) * 4, 1e9) / 10 ** places
  const span = Math.max(high - low, needed)
  let min = low > most ? most - span : low
  // Where the usual range lies beyond the type's, small positive numbers are likelier than negative ones.
  if (low >= most && most > 0) min = Math.max(0, most - span)
  min = Math.max(least, min)
  let max = Math.min(most, min > high || needed > high - low ? min + span : high)
  if (neededOf(site) > (max - min) * 10 ** places) min = Math.max(least, Math.min(min, 0))
  const inside = (round: (n: number) => number, end: number): number =>
    round(Number((end * 10 ** places).toPrecision(15))) / 10 ** places
  while (places < allowed && inside(Math.ceil, min) >= inside(Math.floor, max) && min < max)
    places++
  for (const value of except.toSorted((a, b) => a - b)) {
    if (value < min || value > max) continue
    if (max - value >= value - min) min = value + 10 ** -places
    else max = value - 10 ** -places
  }
  const first = inside(Math.ceil, min)
  return [first, Math.max(first, inside(Math.floor, max)), places]
}

export function numberFor(column: Column, type: NumberType, site: Site): Value {
  const [words, usual] = [wordsOf(column.name), usualOf(column)]
  const allows = (value: number): boolean =>
    value >= (type.min ?? value) && value <= (type.max ?? value) && !type.except?.includes(value)
  const named = namedRange(column, type, site)
  if (!site.distinct) {
    if (type.places === 0 && !named && FLAG.test(words) && allows(0) && allows(1)) {
      const ones = trueChance({ ...column, default: { kind: 'value', value: flagOf(usual) } }) * 10
      return { spec: { values: [0, 1], weights: [10 - ones, ones] }, room: 2 }
    }
    // Nothing else says what the application expects here. Zero is only where a counter starts.
    if (!named && typeof usual === 'number' && usual !== 0 && allows(usual)) {
      return { spec: { static: usual }, room: 1 }
    }
    const isPrice = /^(?:unit_|list_)?price$/.test(words) && PRODUCT.test(thingOf(site.entity))
    if (isPrice && (type.places ?? 2) >= 2 && allows(0.5) && allows(9999)) {
      return { spec: { like: 'product.price' }, room: 100 }
    }
  }
  const [min, max, precision] = rangeFor(column, type, site)
  const spec = precision > 0 ? { float: { min, max, precision } } : { int: { min, max } }
  return { spec, room: Math.round((max - min) * 10 ** precision) + 1 }
}

const flagOf = (usual: unknown): unknown => (typeof usual === 'number' ? usual !== 0 : usual)

/** The type `DECIMAL(digits, places)`. */
export function decimalType(digits: number, places: number): NumberType {
  const max = Math.min(1e15, Number((10 ** (digits - places) - 10 ** -places).toPrecision(15)))
  return { kind: 'number', min: -max, max, places }
}
