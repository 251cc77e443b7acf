import { mustBe } from '../errors/invalid'
import type { Place } from '../errors/mocker-error'
import type { Random } from './random'

/** Reads a `weights` option into a function that draws an index below `size`. */
export function parseWeights(
  weights: unknown,
  size: number,
  place: Place,
): (random: Random) => number {
  if (weights === undefined) return (random) => random.below(size)
  const list = (Array.isArray(weights) ? Array.from(weights) : []) as number[]
  const largest = list.reduce((a, b) => Math.max(a, b), 0)
  if (list.length !== size || !largest || !list.every((w) => Number.isFinite(w) && w >= 0)) {
    mustBe(place, 'weights', `${size} positive numbers, one for each choice`, weights)
  }
  let total = 0
  const sums = list.map((weight) => (total += weight / largest))
  return (random) => {
    const target = random.next() * total
    let low = 0
    for (let high = size - 1; low < high;) {
      const middle = (low + high) >> 1
      if (target < sums[middle]) high = middle
      else low = middle + 1
    }
    return low
  }
}
