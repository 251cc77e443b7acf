import type { Descriptor, Node } from '../compile/node'
import type { Run } from '../compile/run'
import { exhausted, taker, usedBy, type Used } from '../compile/unique'
import { identity } from '../data/identity'
import { drawIndex, parseDistribution } from '../random/distribution'
import { parseRelation, tooFewRows, type Candidates } from './relation'

export const hasOne: Descriptor = {
  lenient: true,
  options: ['get', 'eval', 'where', 'distribution'],
  parse(spec, site) {
    const relation = parseRelation('hasOne', spec, site)
    const { link } = relation
    link.least = 1
    const distribution = parseDistribution(spec.distribution, site.place)
    const own = link.table === site.place.entity
    let indexed: { run: Run; candidates: Candidates } | undefined
    const candidatesFor = (run: Run, node: Node): Candidates => {
      if (indexed?.run !== run) indexed = { run, candidates: relation.candidates(run, node) }
      return indexed.candidates
    }

    return {
      link,
      reads: relation.reads,
      code: relation.code,
      skewed: !!distribution,
      distinct: () => !indexed!.candidates.fixed,
      space(run, node) {
        const candidates = candidatesFor(run, node)
        if (!candidates.fixed) return undefined
        let values = candidates.now().map(relation.getter(run, node))
        if (spec.get) values = [...new Map(values.map((v) => [identity(v), v])).values()]
        return { size: values.length, at: (index) => values[index] }
      },
      compile(run, node) {
        const { random } = run
        const key = run.key(node)
        const candidates = candidatesFor(run, node)
        const get = relation.getter(run, node)
        const deal = node.unique && !candidates.fixed && dealer(node, run, get)
        return () => {
          const rows = candidates.now()
          if (rows.length === 0) {
            if (own || node.nullable) return null
            run.fail('NOT_ENOUGH_ROWS', node, tooFewRows(node, 1, 0, !!spec.where))
          }
          random.seek(key)
          return deal ? deal(rows) : get(rows[drawIndex(random, distribution, rows.length)])
        }
      },
    }
  },
}

/** `unique` where the candidates differ from row to row: deals from those that are still free. */
function dealer(
  node: Node,
  run: Run,
  get: (row: unknown) => unknown,
): (rows: unknown[]) => unknown {
  const usedNow = usedBy(node, run)
  const take = taker(node)
  const decks = new WeakMap<unknown[], { used: Used; free: unknown[]; added: number }>()
  return (rows) => {
    const used = usedNow()
    // An array needs only a few, so a deck for each would cost more than the draws do.
    for (let tries = node.at ? 0 : 8; tries > 0; tries--) {
      const value = get(rows[run.random.below(rows.length)])
      if (take(used, value)) return value
    }
    let deck = decks.get(rows)
    if (deck?.used !== used) decks.set(rows, (deck = { used, free: [], added: 0 }))
    const { free } = deck
    while (deck.added < rows.length) free.push(rows[deck.added++])
    while (free.length > 0) {
      const index = run.random.below(free.length)
      const value = get(free[index])
      free[index] = free[free.length - 1]
      free.pop()
      if (take(used, value)) return value
    }
    return node.link!.table === run.entity ? null : exhausted(node, run, rows.length)
  }
}
