import type { Descriptor } from '../compile/node'
import { inOrder, settings } from '../data/settings'
import { mustBe } from '../errors/invalid'
import { parseDistribution } from '../random/distribution'
import { steppedRange } from './stepped-range'

export const int: Descriptor = {
  options: ['distribution'],
  parse(spec, { place }) {
    const range = settings(spec.int, 'int', ['min', 'max'], place)
    const bound = (name: string, value: unknown): number =>
      Number.isSafeInteger(value) ? (value as number) : mustBe(place, name, 'a safe integer', value)
    const min = bound('min', range.min ?? 0)
    const max = bound('max', range.max)
    inOrder(min, max, place)
    return steppedRange(min, max, 1, parseDistribution(spec.distribution, place), (n) => n)
  },
}
