import { invalid, mustBe } from '../errors/invalid'
import type { Place } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import { isPlain, type Plain } from './plain'

/** A count of something. Older schemas also write it as text. */
export function wholeNumber(value: unknown, name: string, place: Place, least = 0): number {
  const number = typeof value === 'string' && value.trim() ? Number(value) : (value as number)
  if (Number.isInteger(number) && number >= least) return number
  return mustBe(place, name, `a whole number of ${least} or more`, value)
}

export function finiteNumber(value: unknown, name: string, place: Place): number {
  return Number.isFinite(value) ? (value as number) : mustBe(place, name, 'a number', value)
}

/** A probability; `true` is a half. */
export function chance(value: unknown, name: string, place: Place): number {
  if (typeof value === 'boolean') return value ? 0.5 : 0
  if (typeof value === 'number' && value >= 0 && value <= 1) return value
  return mustBe(place, name, 'a chance from 0 to 1, or true for a half', value)
}

export function filledList(value: unknown, name: string, place: Place): readonly unknown[] {
  if (Array.isArray(value) && value.length > 0) return value
  return mustBe(place, name, 'a list of at least one item', value)
}

export function inOrder(min: number, max: number, place: Place): void {
  if (min > max) invalid(place, `min (${min}) is more than max (${max}). Swap them.`)
}

/** An object that has no keys but the known ones. */
export function settings(value: unknown, name: string, known: string[], place: Place): Plain {
  if (!isPlain(value)) mustBe(place, name, `{ ${known.join(', ')} }`, value)
  for (const key of Object.keys(value)) {
    if (known.includes(key)) continue
    const cure = suggest(key, known) || ` It takes ${known.join(', ')}.`
    invalid(place, `${name} has no option "${key}".${cure}`)
  }
  return value
}
