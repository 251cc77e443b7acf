import { givenAt } from '../compile/given'
import type { Descriptor, Draft } from '../compile/types'
import type { Path } from '../data/path'
import { mustBe } from '../errors/invalid'
import type { Help } from './help'

export const incrementalId: Descriptor = {
  lenient: true,
  parse({ incrementalId: first }, { place, at, variant }) {
    const start = first === true ? 0 : parseInt(first as string, 10)
    if (!Number.isSafeInteger(start)) {
      mustBe(place, 'incrementalId', 'the first id, or true to start at 0', first)
    }
    return {
      limits: { low: start, high: Infinity },
      distinct: (run) => !!at && !variant && !run.shared && run.start === 0,
      compile(run) {
        const swaps = at && run.listed && swapsFor(start + run.start, at, run.listed)
        if (!swaps) return () => start + run.index
        return () => {
          let id = start + run.index
          while (swaps.has(id)) id = swaps.get(id)!
          return id
        }
      },
    }
  },
}

/** A row whose id was given to a listed row takes the id which that row would have had. */
function swapsFor(first: number, at: Path, listed: Draft[]): Map<unknown, number> {
  const ids = listed.map(({ given }) => givenAt(given, at)?.value)
  return new Map(
    ids.flatMap((id, i) =>
      typeof id === 'number' && ids.indexOf(id) === i ? [[id, first + i]] : [],
    ),
  )
}

export const incrementalIdHelp: Help = {
  input: {
    description: 'Counts up from this number. true starts at 0.',
    anyOf: [{ type: ['integer', 'string'] }, { const: true }],
  },
}
