import type { Descriptor } from '../compile/types'
import { identity } from '../data/identity'
import type { Plain } from '../data/plain'
import { inOrder, wholeNumber } from '../data/settings'
import type { Place } from '../errors/mocker-error'
import { drawIndex, parseDistribution, type Distribution } from '../random/distribution'
import type { Random } from '../random/random'
import { drawCount, exactly, type Range } from '../random/range'
import { COUNT, DISTRIBUTION, EVAL, GET, WHERE, type Help } from './help'
import { asArray, getterOf, parseRelation, rowAt, tooFewRows } from './relation'

/** Draws that follow the distribution before an item is taken evenly from what is left. */
const SKEWED_TRIES = 16

export const hasMany: Descriptor = {
  lenient: true,
  options: ['get', 'eval', 'where', 'distribution', 'amount', 'min', 'max'],
  parse(spec, site) {
    const relation = parseRelation('hasMany', spec, site)
    const { link } = relation
    const distribution = parseDistribution(spec.distribution, site.place)
    const range = parseAmount(spec, site.place)
    const own = link.table === site.place.entity
    const least = (link.least = spec.unique ? range.min : Math.min(1, range.min))

    return {
      link,
      reads: relation.reads,
      code: relation.code,
      items: own ? 0 : range.min,
      distinct: () => true,
      compile(run, node) {
        const { random } = run
        const key = run.key(node)
        const candidates = relation.candidates(run, node)
        const get = getterOf(run, node)
        const narrow = node.unique && spec.get ? oneRowForEachValue(get) : undefined
        return () => {
          const found = candidates.now()
          const rows =
            narrow && (Array.isArray(found) || link.key !== 'certain')
              ? narrow(asArray(found))
              : found
          const size = rows.length
          if (size < least && !own) {
            if (node.nullable) return null
            run.fail('NOT_ENOUGH_ROWS', node, tooFewRows(node, least, size, run))
          }
          random.seek(key)
          const most = node.unique || range.max === Infinity ? size : Infinity
          const count = size < least || size === 0 ? size : drawCount(random, range, most)
          run.spend(count, node)
          const picks = new Array<unknown>(count)
          const next = node.unique && count > 1 && sampler(random, size, distribution)
          for (let i = 0; i < count; i++) {
            picks[i] = get(rowAt(rows, next ? next() : drawIndex(random, distribution, size)))
          }
          return picks
        }
      },
    }
  },
}

function parseAmount({ amount, min, max }: Plain, place: Place): Range {
  if (amount != null) return exactly(wholeNumber(amount, 'amount', place))
  const most = max == null ? Infinity : wholeNumber(max, 'max', place)
  const least = wholeNumber(min ?? Math.min(1, most), 'min', place)
  inOrder(least, most, place)
  return { min: least, max: most }
}

/** Drops rows whose value an earlier row has. A list that grows is only read where it is new. */
function oneRowForEachValue(get: (row: unknown) => unknown): (rows: unknown[]) => unknown[] {
  const lists = new WeakMap<unknown[], { seen: Set<unknown>; kept: unknown[]; read: number }>()
  return (rows) => {
    let list = lists.get(rows)
    if (!list) lists.set(rows, (list = { seen: new Set(), kept: [], read: 0 }))
    for (const { seen, kept } = list; list.read < rows.length; list.read++) {
      const row = rows[list.read]
      if (seen.size < seen.add(identity(get(row))).size) kept.push(row)
    }
    return list.kept
  }
}

/** Gives indexes below `size` with no repeats: a Fisher-Yates shuffle that stores only its swaps. */
function sampler(random: Random, size: number, distribution?: Distribution): () => number {
  const swaps = new Map<number, number>()
  let dealt = 0
  const deal = (): number => {
    const at = dealt + random.below(size - dealt)
    const index = swaps.get(at) ?? at
    swaps.set(at, swaps.get(dealt) ?? dealt)
    dealt++
    return index
  }
  if (!distribution) return deal
  const taken = new Set<number>()
  return () => {
    for (let tries = 0; ; tries++) {
      const index = tries < SKEWED_TRIES ? drawIndex(random, distribution, size) : deal()
      if (taken.size < taken.add(index).size) return index
    }
  }
}

export const hasManyHelp: Help = {
  input: { description: 'Several rows of that table.', type: 'string' },
  options: {
    get: GET,
    eval: EVAL,
    where: WHERE,
    distribution: DISTRIBUTION,
    amount: { description: 'Exactly this many rows.', anyOf: [COUNT] },
    min: { description: 'The fewest rows. Default: 1.', anyOf: [COUNT] },
    max: { description: 'The most rows. Default: all.', anyOf: [COUNT] },
  },
}
