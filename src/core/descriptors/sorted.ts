import { givenAt } from '../compile/given'
import type { Node, Run, Span } from '../compile/types'
import { rankOf } from '../data/order'
import { show } from '../errors/show'
import { ZIPF_RANKS, type Distribution } from '../random/distribution'
import type { Key } from '../random/key'
import { Random } from '../random/random'
import type { Range } from './range-types'

/** How many draws stand for a distribution: fewer where the range changes from row to row. */
const SAMPLES = { fixed: 4096, changing: 256 }

/**
 * Gives values that never fall. The nth of m rows draws from the nth of m equally likely parts of the
 * range, so it need not know of the others, unless the range itself moves from row to row.
 */
export function sortedStep(range: Range, span: Span, run: Run, node: Node): () => number {
  const { step, distribution, bounds, toValue } = range
  const { random } = run
  const key = run.key(node)
  const quantile = quantileOf(
    distribution,
    run.key(node, 'sorted'),
    bounds ? SAMPLES.changing : SAMPLES.fixed,
  )
  let [lastNth, before, last] = [-1, -Infinity, -Infinity]
  let lastGroup: unknown

  return () => {
    const nth = node.scope ? run.item!.index : run.nth
    const of = node.scope ? run.item!.length : run.of
    if (of === Infinity)
      run.fail('INVALID_COUNT', node, 'is sorted, which needs a count that ends.')
    const { low, high } = span
    random.seek(key)
    const share = (nth + random.next()) / of
    let value: number
    if (step) {
      const size = high - low + 1
      // Unique values each stand one step further on than the one before.
      const apart = node.unique && size >= of ? 1 : 0
      const room = size - apart * (of - 1)
      const at = quantile(share, low * step - step / 2, size * step, size)
      value = low + Math.min(room - 1, Math.floor(at * room)) + apart * nth
    } else value = Math.min(high, low + quantile(share, low, high - low, ZIPF_RANKS) * (high - low))
    if (!bounds) return value

    const group = node.scope ? run.item! : run.index - nth
    if (group !== lastGroup) [lastGroup, lastNth, last] = [group, -1, -Infinity]
    if (nth !== lastNth) [lastNth, before] = [nth, last]
    if (before > high) {
      const problem = `is sorted, but can be at most ${show(toValue(high))} here, after ${show(toValue(before))}. Sort what it is bounded by too.`
      run.fail('NOT_ENOUGH_VALUES', node, problem)
    }
    return (last = Math.min(high, Math.max(value, before + (node.unique ? Math.sign(step) : 0))))
  }
}

/** The values that a count's `rows` give a sorted field before and after the current row. */
export function listedNeighbours({ listed, index, start, nth, of }: Run, { at }: Node): Span {
  const span = { low: -Infinity, high: Infinity }
  const first = index - start - nth
  for (let i = 0; i < of && first + i < listed!.length; i++) {
    const rank = rankOf(givenAt(listed![first + i].given, at!)?.value)
    if (typeof rank !== 'number') continue
    if (i < nth) span.low = Math.max(span.low, rank)
    else span.high = Math.min(span.high, rank)
  }
  return span
}

type Quantile = (share: number, low: number, span: number, ranks: number) => number

/** The fraction of the range under which a share of a distribution's values lie. */
function quantileOf(distribution: Distribution | undefined, key: Key, size: number): Quantile {
  if (!distribution) return (share) => share
  if (distribution.quantile) return distribution.quantile
  const samples = new Float64Array(size)
  const random = new Random()
  let [sampledLow, sampledSpan] = [NaN, NaN]
  return (share, low, span, ranks) => {
    if (low !== sampledLow || span !== sampledSpan) {
      ;[sampledLow, sampledSpan] = [low, span]
      random.seek(key)
      for (let i = 0; i < size; i++) samples[i] = distribution(random, low, span, ranks)
      samples.sort()
    }
    const at = share * (size - 1)
    const i = Math.min(size - 2, Math.floor(at))
    return samples[i] + (samples[i + 1] - samples[i]) * (at - i)
  }
}
