import type { Column, NumberType } from '../description'
import { rangeFor } from '../values/numbers'
import type { Site } from '../values/value'
import { wordsOf } from '../values/words'
import type { Comparison } from './solve'

/** Pairs such as `minPrice` and `maxPrice`, which are in order though no rule says so. */
export function namedOrder(columns: Column[]): Comparison[] {
  const numbers = columns.filter(({ type }) => type.kind === 'number')
  return numbers.flatMap(({ name: left }) => {
    const words = wordsOf(left)
    const upper = words.replace(/(?<=^|_)min(?=imum|_|$)/, 'max')
    const right = upper !== words && numbers.find(({ name }) => wordsOf(name) === upper)
    return right ? [{ left, operator: '<=' as const, right: right.name }] : []
  })
}

/** Gives numbers that must be in order ranges that do not overlap, which holds whatever is null. */
export function separate(
  columns: Map<string, Column>,
  comparisons: Comparison[],
  site: Site,
): void {
  const isNumber = (name: string): boolean => columns.get(name)!.type.kind === 'number'
  const pairs = comparisons.filter(
    ({ left, operator, right }) => /^<=?$/.test(operator) && isNumber(left) && isNumber(right),
  )
  const typeOf = (name: string): NumberType => columns.get(name)!.type as NumberType
  const rangeOf = (name: string): number[] => rangeFor(columns.get(name)!, typeOf(name), site)
  const limit = (name: string, bounds: Partial<NumberType>): unknown =>
    columns.set(name, { ...columns.get(name)!, type: { ...typeOf(name), ...bounds } })
  // Raising one column may crowd the next, so a chain takes a round for each of its pairs.
  for (const { left, right } of pairs.flatMap(() => pairs)) {
    const [[low, leftHigh], [rightLow, high]] = [rangeOf(left), rangeOf(right)]
    if (leftHigh < rightLow) continue
    const step = high - low >= 4 || typeOf(right).places === 0 ? 1 : 0.01
    const middle = Math.max(low, Math.floor((low + Math.min(leftHigh, high)) / 2 / step) * step)
    if (middle + step > (typeOf(right).max ?? Infinity)) continue
    limit(left, { min: low, max: middle })
    limit(right, { min: Math.max(typeOf(right).min ?? -Infinity, middle + step) })
  }
}
