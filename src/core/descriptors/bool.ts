import type { Descriptor } from '../compile/types'
import { chance } from '../data/settings'
import { CHANCE, type Help } from './help'

export const bool: Descriptor = {
  parse(spec, { place }) {
    const share = chance(spec.bool, 'bool', place)
    const possible = [false, true].filter((value) => share !== Number(!value))
    return {
      size: possible.length,
      skewed: share !== 0.5,
      space: () => ({ size: possible.length, at: (index) => possible[index] }),
      compile(run, node) {
        const { random } = run
        const key = run.key(node)
        return () => {
          random.seek(key)
          return random.next() < share
        }
      },
    }
  },
}

export const boolHelp: Help = {
  input: { description: 'The chance of true, or true for a half.', anyOf: [CHANCE] },
}
