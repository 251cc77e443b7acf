import type { NumberType, TextType, TimeType, Type } from '../../description'
import { rangeFor } from '../../values/numbers'
import { outlineOf } from '../../values/samples'
import type { Keywords } from '../document'
import { boundsOf, regexOf, sizeOf } from '../keywords'
import { checkSize, given, type Spot } from './reading'

const TIMES = new Map<unknown, [TimeType, sample: string]>([
  ['date-time', [{ kind: 'time', unit: 'instant', text: true }, '2024-05-17T09:41:07.123Z']],
  ['date', [{ kind: 'time', unit: 'day', text: true }, '2024-05-17']],
  ['time', [{ kind: 'time', unit: 'clock', zoned: true }, '09:30:00Z']],
])
const [DAY, CLOCK] = ['202[34]-(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])', '(0[89]|1\\d):[0-5]\\d']
/** The other ways to write a time, for a pattern that refuses the usual one. */
const ENDINGS = [':[0-5]\\dZ', ':[0-5]\\d', '', 'Z', ':[0-5]\\d\\.\\d{3}', ':[0-5]\\d\\.\\d{6}Z']
const MULTIPLES = 200
const TWO_YEARS = 730 * 86_400_000

export function textType(schemas: Keywords[]): Type | undefined {
  const { min, max } = sizeOf(schemas, 'Length')
  if (min > max) return undefined
  checkSize(min, 'characters in a text')
  if (max === 0) return { kind: 'enum', members: [''] }
  const patterns: string[] = schemas
    .map((one) => one.pattern)
    .filter((one) => typeof one === 'string')
  const regexes = patterns.map(regexOf)
  const encoding = schemas.find((one) => one.contentEncoding === 'base64')?.contentEncoding
  const format = schemas.find((one) => typeof one.format === 'string')?.format ?? encoding
  const [time, sample = ''] = TIMES.get(format) ?? []
  if (time && sample.length <= max && regexes.every((regex) => regex.test(sample))) return time
  const start = time?.unit === 'clock' ? CLOCK : time?.unit === 'instant' && `${DAY}T${CLOCK}`
  const fits = (text: string): boolean => text.length <= max && regexes.every((it) => it.test(text))
  const other = (start ? ENDINGS : [])
    .map((ending) => ({ randexp: start + ending }))
    .find((spec) => outlineOf(spec).samples.every(fits))
  if (other) return given(other)

  const type: TextType = { kind: 'text' }
  if (max < Infinity) type.length = max
  if (min > 0) type.minLength = min
  if (format) type.format = format
  if (patterns.length > 0) type.pattern = patterns[0]
  if (patterns.length > 1) type.tests = patterns.slice(1).map((pattern) => ({ pattern }))
  return type
}

export function numberType(schemas: Keywords[], whole: boolean, spot: Spot): Type | undefined {
  const steps: number[] = schemas.map((one) => one.multipleOf).filter((step) => step > 0)
  const range = rangeOf(schemas, whole || steps.includes(1))
  if (!range || steps.every((step) => step === 1)) return range
  // Whole numbers are all multiples of a half, or of a hundredth.
  if (whole && steps.every((step) => Number.isInteger(1 / step))) return range
  const members = multiples(range, whole ? [...steps, 1] : steps, spot)
  return members.length > 0 ? { kind: 'enum', members } : undefined
}

/** The bounds with both ends included. */
function rangeOf(schemas: Keywords[], whole: boolean): NumberType | undefined {
  const { min, max, above, below } = boundsOf(schemas)
  const width = Math.min(max, below) - Math.max(min, above)
  const nudge = Math.min(0.01, 10 ** Math.floor(Math.log10(width / 10)))
  const low = whole ? Math.max(Math.ceil(min), Math.floor(above) + 1) : Math.max(min, above + nudge)
  const high = whole
    ? Math.min(Math.floor(max), Math.ceil(below) - 1)
    : Math.min(max, below - nudge)
  const clear = (above === -Infinity || low > above) && (below === Infinity || high < below)
  if (!(low <= high && clear)) return undefined
  const type: NumberType = { kind: 'number' }
  if (low > -Infinity) type.min = low
  if (high < Infinity) type.max = high
  if (whole) type.places = 0
  return type
}

/** Multiples of every step, spread over the range that suits the name where that has any. */
function multiples(type: NumberType, steps: number[], { name, entity }: Spot): number[] {
  const { min = -Infinity, max = Infinity } = type
  const step = Math.max(...steps)
  const [low, high] = rangeFor({ name, type }, type, { entity })
  const along = (first: number, stride: number): number[] =>
    Array.from({ length: MULTIPLES }, (_, i) =>
      Number(((first + i * stride) * step).toPrecision(15)),
    ).filter(
      // Some validators divide in binary, where 0.07 is no multiple of 0.01.
      (value) =>
        value >= min && value <= max && steps.every((one) => Number.isInteger(value / one)),
    )
  const stride = Math.max(1, Math.floor((high - low) / step / MULTIPLES)) | 1
  const upward = along(Math.ceil(low / step), stride)
  const usual = upward.filter((value) => value <= high)
  if (usual.length > 1) return usual
  const others = [...upward, ...along(Math.floor(high / step), -1), ...along(0, 1)]
  return [...new Set(others)].slice(0, 10)
}

export function dateType(schemas: Keywords[]): Type | undefined {
  const range = rangeOf(schemas, true)
  if (!range) return undefined
  const { min, max } = range
  if (min === undefined && max === undefined) return { kind: 'time', unit: 'instant' }
  // The reference date is not known yet, so a bounded range cannot be counted from it.
  const from = min ?? max! - TWO_YEARS
  const to = max ?? Math.max(from + TWO_YEARS, Date.UTC(2025, 0, 1))
  return given({ date: { from: new Date(from), to: new Date(to) } })
}

export function bigintType(schemas: Keywords[], { name, entity }: Spot): Type | undefined {
  const type = rangeOf(schemas, true)
  if (!type) return undefined
  const [low, high] = rangeFor({ name, type }, type, { entity })
  const isId = name === 'id' && (type.max ?? Infinity) > 2 ** 30
  const first = BigInt(Math.max(1, type.min ?? 1))
  return given({
    function(this: { random(): number; index: number }) {
      if (isId) return first + BigInt(this.index)
      return BigInt(low) + BigInt(Math.floor(this.random() * (high - low + 1)))
    },
  })
}
