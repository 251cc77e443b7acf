import type { Descriptor } from '../compile/node'
import { finiteNumber, inOrder, settings, wholeNumber } from '../data/settings'
import { invalid } from '../errors/invalid'
import { parseDistribution } from '../random/distribution'
import { steppedRange } from './stepped-range'

/** A range with no steps has no ranks, so zipf ranks this many equal parts of it. */
const ZIPF_RANKS = 100

export const float: Descriptor = {
  options: ['distribution'],
  parse(spec, { place }) {
    const range = settings(spec.float, 'float', ['min', 'max', 'precision'], place)
    const min = finiteNumber(range.min ?? 0, 'min', place)
    const max = finiteNumber(range.max ?? 1, 'max', place)
    inOrder(min, max, place)
    const span = finiteNumber(max - min, 'max - min', place)
    const distribution = parseDistribution(spec.distribution, place)

    if (range.precision === undefined) {
      return {
        compile(run, node) {
          const { random } = run
          const key = run.key(node)
          return () => {
            random.seek(key)
            const at = distribution ? distribution(random, min, span, ZIPF_RANKS) : random.next()
            return Math.min(max, min + at * span)
          }
        },
      }
    }

    const places = wholeNumber(range.precision, 'precision (decimal places)', place)
    const scale = Number(`1e${places}`)
    // Rounding first keeps an end such as 0.07, which times 100 is a hair over 7.
    let low = Math.round(min * scale)
    let high = Math.round(max * scale)
    if (low / scale < min) low++
    if (high / scale > max) high--
    if (!(low <= high && Number.isSafeInteger(low) && Number.isSafeInteger(high))) {
      const problem = `cannot give ${places} decimal places from ${min} to ${max}.`
      invalid(place, `${problem} Change the range or the precision.`)
    }
    return steppedRange(low, high, 1 / scale, distribution, (n) => n / scale)
  },
}
