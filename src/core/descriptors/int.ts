import type { Descriptor } from '../compile/types'
import { inOrder, settings } from '../data/settings'
import { mustBe } from '../errors/invalid'
import { parseDistribution } from '../random/distribution'
import { DISTRIBUTION, SORTED, type Help } from './help'
import { numberBounds, parseEnd } from './number-bounds'
import { rangeOf } from './range'

/** V8 would otherwise keep a small number that came from a sum of doubles in an object of its own. */
const unboxed = (n: number): number => ((n | 0) === n ? n | 0 : n)

export const int: Descriptor = {
  options: ['distribution', 'sorted'],
  late: ['sorted'],
  parse(spec, site) {
    const { place } = site
    const range = settings(spec.int, 'int', ['min', 'max'], place)
    const whole = (value: unknown, name: string): number =>
      Number.isSafeInteger(value)
        ? (value as number)
        : mustBe(place, name, 'a safe integer or a path', value)
    const min = parseEnd(range.min ?? 0, 'min', site, whole)
    const max = parseEnd(range.max, 'max', site, whole)
    const [low, high] = [
      typeof min === 'number' ? min : -Infinity,
      typeof max === 'number' ? max : Infinity,
    ]
    inOrder(low, high, place)
    const bounds = numberBounds([min, max], (a, b) => ({ low: Math.ceil(a), high: Math.floor(b) }))
    const distribution = parseDistribution(spec.distribution, place)
    return rangeOf({ low, high, step: 1, distribution, toValue: unboxed, bounds }, spec, site)
  },
}

export const intHelp: Help = {
  input: {
    description: 'A whole number from min to max.',
    type: 'object',
    properties: {
      min: {
        description: 'The least: a number or a path. Default: 0.',
        type: ['integer', 'string'],
      },
      max: { description: 'The most: a number or a path.', type: ['integer', 'string'] },
    },
    additionalProperties: false,
    required: ['max'],
  },
  options: { distribution: DISTRIBUTION, sorted: SORTED },
}
