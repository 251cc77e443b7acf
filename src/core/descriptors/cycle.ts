import type { Descriptor } from '../compile/types'
import { filledList } from '../data/settings'
import type { Help } from './help'

export const cycle: Descriptor = {
  parse(spec, { place, at }) {
    const list = filledList(spec.cycle, 'cycle', place)
    return {
      list,
      size: list.length,
      compile: (run) => () => list[(at ? run.index : run.item!.index) % list.length],
    }
  },
}

export const cycleHelp: Help = {
  input: { description: 'These values in turn.', type: 'array', minItems: 1 },
}
