import type { Descriptor, Span } from '../compile/types'
import { finiteNumber, inOrder, settings, wholeNumber } from '../data/settings'
import { invalid } from '../errors/invalid'
import { parseDistribution } from '../random/distribution'
import { COUNT, DISTRIBUTION, SORTED, type Help } from './help'
import { numberBounds, parseEnd } from './number-bounds'
import { rangeOf } from './range'

export const float: Descriptor = {
  options: ['distribution', 'sorted'],
  late: ['sorted'],
  parse(spec, site) {
    const { place } = site
    const range = settings(spec.float, 'float', ['min', 'max', 'precision'], place)
    const finite = (value: unknown, name: string): number => finiteNumber(value, name, place)
    const ends = [
      parseEnd(range.min ?? 0, 'min', site, finite),
      parseEnd(range.max ?? 1, 'max', site, finite),
    ]
    const [min, max] = ends.map((end, i) =>
      typeof end === 'number' ? end : i ? Infinity : -Infinity,
    )
    inOrder(min, max, place)
    const distribution = parseDistribution(spec.distribution, place)
    const places =
      range.precision === undefined
        ? undefined
        : wholeNumber(range.precision, 'precision (decimal places)', place)
    const scale = Number(`1e${places ?? 0}`)

    const toSpan = (least: number, most: number): Span => {
      if (places === undefined) return { low: least, high: most }
      // Rounding first keeps an end such as 0.07, which times 100 is a hair over 7.
      const [low, high] = [Math.round(least * scale), Math.round(most * scale)]
      return {
        low: low / scale < least ? low + 1 : low,
        high: high / scale > most ? high - 1 : high,
      }
    }
    const { low, high } = toSpan(min, max)
    const bounds = numberBounds(ends, toSpan)
    if (!bounds) finite(max - min, 'max - min')
    if (
      !bounds &&
      places !== undefined &&
      !(low <= high && [low, high].every(Number.isSafeInteger))
    ) {
      const problem = `cannot give ${places} decimal places from ${min} to ${max}.`
      invalid(place, `${problem} Change the range or the precision.`)
    }
    const step = places === undefined ? 0 : 1 / scale
    return rangeOf({ low, high, step, distribution, toValue: (n) => n / scale, bounds }, spec, site)
  },
}

export const floatHelp: Help = {
  input: {
    description: 'A number from min to max.',
    type: 'object',
    properties: {
      min: {
        description: 'The least: a number or a path. Default: 0.',
        type: ['number', 'string'],
      },
      max: { description: 'The most: a number or a path. Default: 1.', type: ['number', 'string'] },
      precision: { description: 'Decimal places.', anyOf: [COUNT] },
    },
    additionalProperties: false,
  },
  options: { distribution: DISTRIBUTION, sorted: SORTED },
}
