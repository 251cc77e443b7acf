import type { Plain } from '../data/plain'
import { inOrder, wholeNumber } from '../data/settings'
import type { Place } from '../errors/mocker-error'
import { drawIndex, parseDistribution, type Distribution } from './distribution'
import type { Random } from './random'

/** How many of something: rows, items or keys. */
export interface Range {
  min: number
  max: number
  distribution?: Distribution
}

export function exactly(count: number): Range {
  return { min: count, max: count }
}

/** Reads `{ min?, max, distribution? }`. */
export function parseRange(spec: Plain, place: Place): Range {
  const min = wholeNumber(spec.min ?? 0, 'min', place)
  const max = wholeNumber(spec.max, 'max', place)
  inOrder(min, max, place)
  return { min, max, distribution: parseDistribution(spec.distribution, place) }
}

/** A number in the range, no more than `most` where the range allows. */
export function drawCount(random: Random, range: Range, most = Infinity): number {
  const { min } = range
  const max = Math.min(range.max, most)
  return max <= min ? min : min + drawIndex(random, range.distribution, max - min + 1, min)
}
