import type { Behaviour, Site } from '../compile/types'
import type { Plain } from '../data/plain'
import { invalid, mustBe } from '../errors/invalid'
import { drawIndex, ZIPF_RANKS } from '../random/distribution'
import type { Range } from './range-types'
import { sortedStep } from './sorted'

/** The behaviour of `int`, `float` and `date`. */
export function rangeOf(range: Range, spec: Plain, { place }: Site): Behaviour {
  const { low, high, step, distribution, toValue, bounds } = range
  const { sorted = false } = spec
  if (typeof sorted !== 'boolean') mustBe(place, 'sorted', 'true or false', sorted)
  if (sorted && spec.pool) invalid(place, 'is both sorted and pooled. Keep one.')
  const size = step && !bounds ? high - low + 1 : undefined
  const countable = size !== undefined && size <= 2 ** 52 && !sorted

  return {
    size,
    skewed: !!distribution,
    space: countable ? () => ({ size, at: (index) => toValue(low + index) }) : undefined,
    reads: bounds && [...bounds.above, ...bounds.below],
    limits: { ...bounds, low: low * (step || 1), high: high * (step || 1) },
    remembers: sorted && bounds ? () => true : undefined,
    compile(run, node) {
      const { random } = run
      const key = run.key(node)
      const span = { low, high }
      const narrow = bounds?.compile(run, node, span)
      const draw = (): number => {
        random.seek(key)
        const { low, high } = span
        if (step) return low + drawIndex(random, distribution, high - low + 1, low * step, step)
        const at = distribution ? distribution(random, low, high - low, ZIPF_RANKS) : random.next()
        return Math.min(high, low + at * (high - low))
      }
      // A single row has no neighbours to be in order with, but the items of its arrays do.
      const next = sorted && (!run.single || node.scope) ? sortedStep(range, span, run, node) : draw
      return narrow ? () => (narrow(), toValue(next())) : () => toValue(next())
    },
  }
}
