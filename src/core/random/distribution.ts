import { finiteNumber, settings } from '../data/settings'
import { isPlain } from '../data/plain'
import { mustBe } from '../errors/invalid'
import { MockerError, type Place } from '../errors/mocker-error'
import { reasonOf } from '../errors/show'
import { truncatedNormal } from './normal'
import type { Random } from './random'
import { zipfRank } from './zipf'

/** A fraction, 0 to 1, of a range that starts at `low` and has `ranks` places for zipf to choose. */
export interface Distribution {
  (random: Random, low: number, span: number, ranks: number): number
  /** The fraction under which a share of its values lie, where a formula gives that. */
  quantile?(share: number): number
}

/** A range with no steps has no ranks, so zipf ranks this many equal parts of it. */
export const ZIPF_RANKS = 100

const FORMS = '"uniform", { normal }, { exponential }, { zipf } or a function'

/** Reads a `distribution` option; uniform is `undefined`. `toNumber` reads a mean in the field's units. */
export function parseDistribution(
  spec: unknown,
  place: Place,
  toNumber = (mean: unknown): unknown => mean,
): Distribution | undefined {
  if (spec === undefined || spec === 'uniform') return undefined
  if (typeof spec === 'function') return fromDistributor(spec as Distributor, place)
  if (!isPlain(spec) || Object.keys(spec).length !== 1) mustBe(place, 'distribution', FORMS, spec)
  const positive = (value: unknown, name: string): number =>
    finiteNumber(value, name, place) > 0 ? (value as number) : mustBe(place, name, 'above 0', value)

  settings(spec, 'distribution', ['normal', 'exponential', 'zipf'], place)
  if ('zipf' in spec) {
    const s = positive(spec.zipf, 'zipf')
    return (random, _low, _span, ranks) => (zipfRank(random, ranks, s) - 1 + random.next()) / ranks
  }
  if ('normal' in spec) {
    const normal = settings(spec.normal, 'normal', ['mean', 'sd'], place)
    const mean = finiteNumber(toNumber(normal.mean), 'mean', place)
    const sd = positive(normal.sd, 'sd')
    return (random, low, span) => {
      const from = (low - mean) / sd
      const z = truncatedNormal(random, from, from + span / sd)
      return Math.min(1, Math.max(0, ((z - from) * sd) / span || 0))
    }
  }
  const exponential = settings(spec.exponential, 'exponential', ['base', 'bias'], place)
  const bias = finiteNumber(exponential.bias ?? -1, 'bias', place)
  const base = positive(exponential.base ?? (bias > 0 ? 1 / (bias + 1) : 1 - bias), 'base')
  const quantile = (share: number): number => (base ** share - 1) / (base - 1)
  return base === 1
    ? undefined
    : Object.assign((random: Random) => quantile(random.next()), { quantile })
}

type Distributor = (randomizer: { next(): number; seed(): void }) => number

function fromDistributor(distributor: Distributor, place: Place): Distribution {
  return (random) => {
    let fraction: number
    try {
      fraction = distributor({ next: () => random.next(), seed() {} })
    } catch (cause) {
      const problem = `its distribution threw: ${reasonOf(cause)}`
      throw new MockerError('FIELD_FAILED', problem, { ...place, cause })
    }
    if (fraction >= 0 && fraction <= 1) return fraction
    return mustBe(place, "a distribution's result", 'from 0 to 1', fraction)
  }
}

/** An index below `size`, where index 0 stands for the value `first` and each is `step` more. */
export function drawIndex(
  random: Random,
  distribution: Distribution | undefined,
  size: number,
  first = 0,
  step = 1,
): number {
  if (!distribution) return random.below(size)
  const fraction = distribution(random, first - step / 2, size * step, size)
  return Math.min(size - 1, Math.floor(fraction * size))
}
