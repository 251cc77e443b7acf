import type { Descriptor } from '../compile/node'
import { mustBe } from '../errors/invalid'

export const incrementalId: Descriptor = {
  lenient: true,
  parse({ incrementalId: first }, { place, at, variant }) {
    const start = first === true ? 0 : parseInt(first as string, 10)
    if (!Number.isSafeInteger(start)) {
      mustBe(place, 'incrementalId', 'the first id, or true to start at 0', first)
    }
    return {
      distinct: (run) => !!at && !variant && !run.shared && run.start === 0,
      compile: (run) => () => start + run.index,
    }
  },
}
