import { isDate } from '../../core/data/plain'

/** What a property's `type` means. */
export interface Type {
  /** Its value before it is built. */
  initial(): unknown
  /** Never called with null or undefined. */
  convert(value: unknown): unknown
}

const FALSE_TEXTS = new Set<unknown>(['false', '0', 'undefined', 'null'])
const same = (value: unknown): unknown => value

const integer: Type = {
  initial: () => 0,
  convert: (value) => (Number.isSafeInteger(value) ? value : parseInt(value as string)),
}
const float: Type = {
  initial: () => 0,
  convert: (value) => (typeof value === 'number' ? value : parseFloat(value as string)),
}
const boolean: Type = {
  initial: () => false,
  convert: (value) => !!value && !FALSE_TEXTS.has(value),
}
const object: Type = { initial: () => ({}), convert: same }
const untyped: Type = { initial: () => null, convert: same }

const TYPES = new Map<unknown, Type>(
  Object.entries({
    number: integer,
    integer,
    long: integer,
    // Not in FakeIt's manual, but it converted any part of the word "integer".
    int: { ...integer, initial: untyped.initial },
    double: float,
    float,
    string: { initial: () => '', convert: textOf },
    boolean,
    bool: boolean,
    array: { initial: () => [], convert: same },
    object,
    structure: object,
  }),
)

export function typeNamed(name: unknown): Type {
  return TYPES.get(name) ?? untyped
}

/** As `toString()` gives it, but for a date as it would in UTC, whatever the machine's time zone. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value
  if (typeof value !== 'object' || !isDate(value) || Number.isNaN(value.getTime())) {
    return String(value)
  }
  const [weekday, day, month, year, time] = value.toUTCString().split(' ')
  return `${weekday.slice(0, 3)} ${month} ${day} ${year} ${time} GMT+0000 (Coordinated Universal Time)`
}
