import { getOwn, isDate } from '../core/data/plain'
import type { StoredNames } from '../core/rows/stored-names'
import { dateIn, isDateForm } from './dates'

/** A field's value as the model's `database` option says it is stored: an enum's spelling, a date's form. */
export function storedValue(
  names: StoredNames | undefined,
  field: string,
  value: unknown,
): unknown {
  if (!names) return value
  const type = getOwn(names.types, field)
  if (isDateForm(type) && isDate(value) && !Number.isNaN(value.getTime()))
    return dateIn(type, value)
  const spellings = getOwn(names.values, field)
  return spellings ? respell(value, (item) => getOwn(spellings, item)) : value
}

/** The reverse of `storedValue`. */
export function modelValue(names: StoredNames | undefined, field: string, value: unknown): unknown {
  if (!names) return value
  const type = getOwn(names.types, field)
  if (typeof value === 'number' && (type === 'ms' || type === 'seconds'))
    return new Date(type === 'ms' ? value : value * 1000)
  const spellings = Object.entries(getOwn(names.values, field) ?? {})
  if (spellings.length === 0) return value
  return respell(value, (item) => spellings.find(([, stored]) => stored === item)?.[0])
}

function respell(value: unknown, find: (item: string) => string | undefined): unknown {
  const spell = (item: unknown): unknown => (typeof item === 'string' ? (find(item) ?? item) : item)
  return Array.isArray(value) ? value.map(spell) : spell(value)
}
