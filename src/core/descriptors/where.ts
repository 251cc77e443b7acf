import { checkComparable, compileClause, parseClauses, rankFor } from '../compile/clauses'
import { failure, renewRefDate } from '../compile/foreign'
import { compileRef, readerOf, tableRef } from '../compile/ref'
import type { Clause, Code, Node, RowContext, Run, Site } from '../compile/types'
import { identity, identityOf, serialOf } from '../data/identity'
import { Lookup } from '../data/lookup'
import type { Rank } from '../data/order'
import { isPlain, isThenable } from '../data/plain'
import { mustBe } from '../errors/invalid'
import { RangeIndex, type RowList } from './range-index'

type Test = (this: RowContext, row: unknown, context: RowContext) => unknown

export interface Where {
  clauses: Clause[]
  code?: Code
  filter(table: unknown[], run: Run, node: Node): Candidates
}

export interface Candidates {
  /** The rows that the current row may refer to. */
  now(): RowList
  /** They are the same for every row. */
  fixed: boolean
  /** The same, whatever the current row's given values ask of them. */
  unwished?: Candidates
}

const NONE: unknown[] = []
/** The parts of the context that are the same for every row. */
const CONSTANT: PropertyKey[] = ['db', 'DB', 'refDate']

export function parseWhere(spec: unknown, site: Site): Where {
  const { place } = site
  if (typeof spec === 'function') {
    return {
      clauses: [],
      code: spec as Test,
      filter: (...args) => byFunction(spec as Test, ...args),
    }
  }
  if (spec !== undefined && !isPlain(spec)) {
    mustBe(place, 'where', 'an object of values to match, or a function', spec)
  }
  const clauses = spec
    ? parseClauses(spec, 'where', site, (key) => tableRef(key, 'where', place))
    : []
  return {
    clauses,
    filter: (table, run, node) =>
      spec || node.link!.table === run.entity
        ? byClauses(clauses, table, run, node)
        : { now: () => table, fixed: true },
  }
}

/** Groups the rows by what must equal a path of the current row, and indexes each group by the rest. */
function byClauses(clauses: Clause[], table: unknown[], run: Run, node: Node): Candidates {
  const own = node.link!.table === run.entity
  const sides = clauses.map((clause) => ({
    clause,
    theirs: readerOf(clause.subject, run, node),
    ours: clause.self ? compileRef(clause.self, run, node) : undefined,
    passes: clause.self ? undefined : compileClause(clause, run, node),
    rank: ranker(clause, run, node),
  }))
  const equal = sides.filter(({ ours, clause }) => ours && clause.operator === 'is')
  const ranged = sides.filter((side) => side.ours && !equal.includes(side))
  const operators = ranged.map(({ clause }) => clause.operator)

  const groups = new Lookup<unknown[] | RangeIndex>()
  const catchUp = indexer(table, run, own, (row) => {
    if (!sides.every(({ theirs, passes }) => !passes || passes(theirs(row)))) return
    const ranks = ranged.map(({ theirs, rank }) => rank(theirs(row))!)
    if (ranks.includes(undefined!)) return
    const key = equal.length > 0 && identityOf(equal.map(({ theirs }) => theirs(row)))
    let group = groups.get(key)
    if (!group) groups.set(key, (group = ranged.length > 0 ? new RangeIndex(operators, own) : []))
    if (Array.isArray(group)) group.push(row)
    else group.add({ row, ranks })
  })
  const keyNow =
    equal.length === 1
      ? () => identity(equal[0].ours!())
      : () => equal.length > 0 && identityOf(equal.map(({ ours }) => ours!()))
  return {
    fixed: !own && equal.length + ranged.length === 0,
    now() {
      catchUp()
      const group = groups.get(keyNow()) ?? NONE
      if (Array.isArray(group)) return group
      const bounds = ranged.map(({ ours, rank }) => rank(ours!())!)
      return bounds.includes(undefined!) ? NONE : group.search(bounds)
    },
  }
}

/** Gives values their ranks for one comparison. For `not`, any order will do in which equal values meet. */
function ranker(clause: Clause, run: Run, node: Node): (value: unknown) => Rank | undefined {
  if (clause.operator === 'not') return (value) => `${typeof value} ${serialOf(identity(value))}`
  let first: Rank | undefined
  return (value) => {
    const rank = rankFor(value, clause, run, node)
    if (rank !== undefined) checkComparable(rank, (first ??= rank), clause, run, node)
    return rank
  }
}

/** A function that visits the rows it has not yet seen: in the entity's own table, the earlier ones. */
function indexer(
  table: unknown[],
  run: Run,
  own: boolean,
  visit: (row: unknown) => void,
): () => void {
  let next = 0
  return () => {
    while (next < (own ? run.index : table.length)) visit(table[next++])
  }
}

/** Filters once, unless the function turns out to read the current row. */
function byFunction(test: Test, table: unknown[], run: Run, node: Node): Candidates {
  const own = node.link!.table === run.entity
  const { session } = run
  const passes = (row: unknown, context: RowContext): unknown => {
    context.refDate = session.refDate
    session.current = run
    const result = test.call(context, row, context)
    renewRefDate(session)
    if (isThenable(result)) throw new Error('where cannot be async.')
    return result
  }
  let readsRow = false
  const watched = new Proxy(session.context, {
    get(context, key) {
      readsRow ||= !CONSTANT.includes(key)
      return context[key as string]
    },
  })
  const matching: unknown[] = []
  const catchUp = indexer(table, run, own, (row) => {
    if (!readsRow && passes(row, watched)) matching.push(row)
  })
  const index = (): void => {
    try {
      catchUp()
    } catch (cause) {
      if (!readsRow) throw failure(run, node, cause)
    }
  }
  session.seedLibraries()
  if (!own) index()
  const key = run.key(node, 'where')

  return {
    fixed: !own && !readsRow,
    now() {
      if (!readsRow) index()
      if (!readsRow) return matching
      run.random.seek(key)
      try {
        return table.filter((row, i) => (!own || i < run.index) && passes(row, run.context))
      } catch (cause) {
        throw failure(run, node, cause)
      }
    },
  }
}
