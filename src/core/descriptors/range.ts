import type { Behaviour, Node, Run, Site, Span } from '../compile/types'
import type { Plain } from '../data/plain'
import { invalid, mustBe } from '../errors/invalid'
import { drawIndex, ZIPF_RANKS } from '../random/distribution'
import type { Range } from './range-types'
import { listedNeighbours, sortedStep } from './sorted'

/** The behaviour of `int`, `float` and `date`. */
export function rangeOf(range: Range, spec: Plain, { place }: Site): Behaviour {
  const { low, high, step, distribution, toValue, bounds } = range
  const { sorted = false } = spec
  if (typeof sorted !== 'boolean') mustBe(place, 'sorted', 'true or false', sorted)
  if (spec.pool && (sorted || bounds))
    invalid(
      place,
      `is ${sorted ? 'sorted' : 'bounded by a path'}, so it cannot be pooled. Keep one.`,
    )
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
      const bound = bounds?.compile(run, node, span)
      const narrow = run.shared ? fitGiven(range, span, bound, sorted, run, node) : bound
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

/** A step that sets the span, and narrows it to what agrees with the values that rows are given. */
function fitGiven(
  { low, high, step }: Range,
  span: Span,
  bound: (() => void) | undefined,
  sorted: boolean,
  run: Run,
  node: Node,
): () => void {
  const fit = (wanted: Span | undefined): void => {
    if (!wanted) return
    const least = step ? Math.ceil(wanted.low / step) : wanted.low
    const most = step ? Math.floor(wanted.high / step) : wanted.high
    if (least > most || (bound && (least > span.high || most < span.low))) {
      const problem = 'has no value that agrees with those given. Give it too, or change those.'
      run.fail('NOT_ENOUGH_VALUES', node, problem)
    }
    // A given value counts for more than a fixed range, which gives way no further than it must.
    span.low = Math.min(most, Math.max(span.low, least))
    span.high = Math.max(least, Math.min(span.high, most))
  }
  return () => {
    if (bound) bound()
    else [span.low, span.high] = [low, high]
    fit(run.draft?.spans?.get(node))
    if (sorted && run.listed && node.at) fit(listedNeighbours(run, node))
  }
}
