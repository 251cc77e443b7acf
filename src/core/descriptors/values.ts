import type { Descriptor } from '../compile/types'
import { identity } from '../data/identity'
import { filledList } from '../data/settings'
import { invalid } from '../errors/invalid'
import { show } from '../errors/show'
import { drawIndex, parseDistribution } from '../random/distribution'
import type { Random } from '../random/random'
import { parseWeights } from '../random/weights'
import { DISTRIBUTION, WEIGHTS, type Help } from './help'

export const values: Descriptor = {
  lenient: true,
  options: ['weights', 'distribution'],
  parse(spec, { place }) {
    const list = filledList(spec.values, 'values', place)
    const weights = spec.weights as number[] | undefined
    const distribution = parseDistribution(spec.distribution, place)
    if (weights && distribution) invalid(place, 'has both weights and distribution. Keep one.')
    const draw = distribution
      ? (random: Random) => drawIndex(random, distribution, list.length)
      : parseWeights(weights, list.length, place)
    const different = (): unknown[] => {
      const possible = list.filter((_, i) => weights?.[i] !== 0)
      return [...new Map(possible.map((value) => [identity(value), value])).values()]
    }
    return {
      list,
      size: spec.unique ? different().length : list.length,
      shortage: spec.unique ? repeatIn(list) : undefined,
      skewed: !!(weights || distribution),
      space() {
        const all = different()
        return { size: all.length, at: (index) => all[index] }
      },
      compile(run, node) {
        const { random } = run
        const key = run.key(node)
        return () => {
          random.seek(key)
          return list[draw(random)]
        }
      },
    }
  },
}

function repeatIn(list: readonly unknown[]): string | undefined {
  const seen = new Set<unknown>()
  const at = list.findIndex((value) => seen.size === seen.add(identity(value)).size)
  return at < 0 ? undefined : ` Its list has ${show(list[at])} more than once.`
}

export const valuesHelp: Help = {
  input: { description: 'One of these values.', type: 'array', minItems: 1 },
  options: { weights: WEIGHTS, distribution: DISTRIBUTION },
}
