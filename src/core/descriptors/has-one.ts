import type { Descriptor, Node, Run } from '../compile/types'
import { exhausted, taker, usedBy, type Used } from '../compile/unique'
import { identity } from '../data/identity'
import { wholeNumber } from '../data/settings'
import { invalid } from '../errors/invalid'
import { drawIndex, parseDistribution } from '../random/distribution'
import { DISTRIBUTION, EVAL, GET, WHERE, type Help } from './help'
import type { RowList } from './range-index'
import { asArray, getterOf, parseRelation, rowAt, tooFewRows } from './relation'
import type { Candidates } from './where'

export const hasOne: Descriptor = {
  lenient: true,
  options: ['get', 'eval', 'where', 'distribution', 'inTurn'],
  late: ['inTurn'],
  parse(spec, site) {
    const { place } = site
    const relation = parseRelation('hasOne', spec, site)
    const { link } = relation
    link.least = 1
    const distribution = parseDistribution(spec.distribution, place)
    const turns = spec.inTurn
      ? wholeNumber(spec.inTurn === true ? 1 : spec.inTurn, 'inTurn', place, 1)
      : 0
    if (turns && (distribution || spec.unique))
      invalid(place, 'inTurn leaves no room for unique or a distribution. Keep one.')
    const own = link.table === place.entity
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
        if (!candidates.fixed || turns) return undefined
        let values = asArray((candidates.unwished ?? candidates).now()).map(getterOf(run, node))
        if (spec.get) values = [...new Map(values.map((v) => [identity(v), v])).values()]
        return { size: values.length, at: (index) => values[index] }
      },
      compile(run, node) {
        const { random } = run
        const key = run.key(node)
        const candidates = candidatesFor(run, node)
        const get = getterOf(run, node)
        const deal = node.unique && (!candidates.fixed || run.shared) && dealer(node, run, get)
        const picked = link.get && link.key !== 'certain' && run.picked(node)
        let warns = candidates.fixed && !run.single && run.table(link.table).length > 0
        const choose = (size: number): number =>
          turns
            ? (run.index - run.start) %
              Math.max(1, Math.min(size, run.single ? size : Math.floor(run.total / turns)))
            : drawIndex(random, distribution, size)
        return () => {
          const rows = candidates.now()
          if (rows.length === 0) {
            if (!(own || node.nullable) || run.draft?.wishes?.has(node))
              run.fail('NOT_ENOUGH_ROWS', node, tooFewRows(node, 1, 0, run))
            if (warns)
              run.session.warn(place, `is null in every row: ${tooFewRows(node, 1, 0, run)}`)
            warns = false
            return null
          }
          random.seek(key)
          const deals = deal && (!candidates.fixed || run.draft?.wishes?.has(node))
          const row = deals ? deal(rows) : rowAt(rows, choose(rows.length))
          if (deals && row === undefined) return own ? null : exhausted(node, run, rows.length)
          if (picked) {
            picked.row = row
            picked.context = run.context
          }
          return get(row)
        }
      },
    }
  },
}

/** `unique` where the candidates differ from row to row: deals one that is still free, if any is. */
function dealer(node: Node, run: Run, get: (row: unknown) => unknown): (rows: RowList) => unknown {
  const usedNow = usedBy(node, run)
  const take = taker(node)
  const decks = new WeakMap<unknown[], { used: Used; free: unknown[]; added: number }>()
  return (list) => {
    const used = usedNow()
    // An array needs only a few, and a search finds other rows each time, so neither is worth a deck.
    for (let tries = !Array.isArray(list) ? 32 : node.at ? 0 : 8; tries > 0; tries--) {
      const row = list.at(run.random.below(list.length))
      if (take(used, get(row))) return row
    }
    const rows = asArray(list)
    let deck = decks.get(rows)
    if (deck?.used !== used) decks.set(rows, (deck = { used, free: [], added: 0 }))
    const { free } = deck
    while (deck.added < rows.length) free.push(rows[deck.added++])
    while (free.length > 0) {
      const index = run.random.below(free.length)
      const row = free[index]
      free[index] = free[free.length - 1]
      free.pop()
      if (take(used, get(row))) return row
    }
  }
}

export const hasOneHelp: Help = {
  input: { description: 'A row of that table.', type: 'string' },
  options: {
    get: GET,
    eval: EVAL,
    where: WHERE,
    distribution: DISTRIBUTION,
    inTurn: {
      description: 'Takes the rows in turn, each at least this often.',
      type: ['boolean', 'integer'],
      minimum: 0,
    },
  },
}
