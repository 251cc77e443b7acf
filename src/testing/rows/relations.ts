import { compileClause, showClause } from '../../core/compile/clauses'
import { showWishes, wishTest } from '../../core/compile/wishes'
import { ABSENT } from '../../core/compile/node'
import { compileRef, readerOf } from '../../core/compile/ref'
import type { Clause, Edit, Node, Wish } from '../../core/compile/types'
import { taker, usedBy } from '../../core/compile/unique'
import { andThen, inTurn, type Eventual } from '../../core/data/eventual'
import { tallyOf } from '../../core/descriptors/children'
import { getterOf } from '../../core/descriptors/relation'
import { viewOf, type Call, type Made, type Request } from './call'
import type { FactoryRun } from './factory-run'
import type { FactoryState } from './factory-state'
import {
  mayReferBack,
  namedRow,
  newRow,
  parentOf,
  refuseContradiction,
  waitingRow,
} from './related-row'
import { reusedRow } from './reuse'

/**
 * Has a relation make the rows that it needs, instead of picking them from a table. It changes the
 * node in place, because arrays and choices have closed over theirs.
 */
export function makeOwnRows(node: Node, state: FactoryState): void {
  const { link, pool } = node
  // A table that is only preloaded has no factory, and is picked from as in a build.
  if (!link || link.kind === 'db' || !(link.kind === 'parent' || state.schemas.has(link.table)))
    return
  // A new row is unique already, and making another to be sure would save both.
  Object.assign(node, { distinct: () => true, pool: 0, space: undefined })
  node.compile = (engineRun) => {
    const run = engineRun as FactoryRun
    if (link.by) return () => tallyOf(run, node).of(undefined)
    const make = compileRelation(node, run, state)
    if (!pool) return () => run.wait(make())
    const poolKey = run.key(node, 'pool')
    return () => {
      const { draft: call, random } = run
      random.seek(poolKey)
      const entry = `${call.entity} ${node.id} ${random.below(pool)}`
      return run.wait(call.wishes?.has(node) ? make() : state.pooled(entry, call, make))
    }
  }
}

/** A function that gives a relation's value for a row that it has come by. */
export function compileGet(node: Node, run: FactoryRun): (made: Made, call: Call) => unknown {
  const get = getterOf(run, node)
  const picked = run.picked(node)
  return (made, { context }) => {
    const row = node.link!.get ? viewOf(made) : made.row
    Object.assign(picked, { row, context })
    // Other rows may have been begun while this one waited.
    const now = run.context
    run.context = context
    try {
      return get(row)
    } finally {
      run.context = now
    }
  }
}

function compileRelation(
  node: Node,
  run: FactoryRun,
  state: FactoryState,
): () => Eventual<unknown> {
  const { kind, table, get, spec = {} } = node.link!
  const read = compileGet(node, run)
  if (kind === 'parent') {
    return () => {
      const call = run.draft
      return andThen(parentOf(run, node.place, state), (made) => read(made, call))
    }
  }
  const fewest = Number(spec.amount ?? spec.min ?? Math.min(1, Number(spec.max ?? 1)))
  const avoidable = node.nullable > 0 || node.optional > 0
  const ask = compileRequest(node, run)
  const usedNow = node.unique && kind === 'hasOne' && usedBy(node, run)
  const take = taker(node)

  /** A row that exists and will do, but for those in `picked`. */
  const existing = (request: Request, picked: unknown[]): Made | undefined => {
    const call = run.draft
    const wishes = call.wishes?.get(node) ?? []
    if (call.partials?.has(node) || !(state.options.reuse || wishes.length > 0)) return undefined
    const wished = wishTest(table, node, run)
    const tests = node.link!.where!.map((clause) => ({
      passes: compileClause(clause, run, node),
      subject: readerOf(clause.subject, run, node),
    }))
    const fits = (row: unknown): unknown =>
      (!wished || wished(row)) &&
      tests.every(({ passes, subject }) => passes(subject(row))) &&
      (request.accepts?.(row) ?? !request.accepts)
    const named = namedRow(table, wishes, run, state)
    if (named && !fits(viewOf(named))) {
      refuseContradiction(
        table,
        [...showWishes(node, run), ...node.link!.where!.map((it) => showClause(it, run, node))],
        node.place,
      )
    }
    const isFree = (row: unknown): boolean => {
      const value = getterOf(run, node)(row)
      return !picked.includes(value) && (!usedNow || take(usedNow(), value))
    }
    return (
      named ??
      (state.options.reuse
        ? reusedRow(table, node, (row) => fits(row) && isFree(row), run, state)
        : undefined)
    )
  }

  return () => {
    const call = run.draft
    const bookmark = run.bookmark()
    const asked = call.wishes?.has(node)
    const request = ask(avoidable)
    const picked: unknown[] = []
    const used = usedNow && usedNow()
    const one = (first: boolean): Eventual<unknown> => {
      run.moveTo(bookmark)
      const waiting = first && get && !spec.where && !asked && waitingRow(call, table)
      const made =
        (waiting && mayReferBack(call, waiting) ? waiting : existing(request, picked)) ??
        newRow(table, request, node.place, state)
      return andThen(made, (row) => {
        const value = read(row, call)
        if (used) take(used, value)
        return value
      })
    }
    if (!asked && table === call.entity) {
      // Like the first row of a build, it has no earlier row to refer to, unless rows are reused.
      const made = kind === 'hasOne' && existing(request, picked)
      return made ? read(made, call) : kind === 'hasOne' ? null : []
    }
    if (!asked && avoidable && (call.mode === 'create' || !get) && waitingRow(call, table))
      return node.nullable ? null : ABSENT
    return kind === 'hasOne' ? one(true) : inTurn(fewest, (i) => one(i === 0), picked)
  }
}

/** A function that gives what a relation asks of a new row, by its `where` and the row being made. */
export function compileRequest(node: Node, run: FactoryRun): (avoidable: boolean) => Request {
  const { where: clauses = [], spec } = node.link!
  const ours = clauses.map(({ self }) => self && compileRef(self, run, node))
  return (avoidable) => {
    const { draft: call, context } = run
    const [edits, wishes, tests]: [Edit[], Wish[], Clause[]] = [
      [],
      [...(call.wishes?.get(node) ?? [])],
      [],
    ]
    clauses.forEach((clause, i) => {
      const { subject, operator } = clause
      const values = ours[i] ? [ours[i]()] : clause.values
      const goesOn = subject.hops.length > 0 || (subject.uses.length > 1 && clause.self)
      if (operator !== 'is') tests.push({ subject, operator, values })
      else if (goesOn) wishes.push({ path: subject.path, value: values[0] })
      else edits.push({ path: subject.path, value: values[0], shared: true })
    })
    const where = spec?.where
    const accepts =
      typeof where === 'function' ? (row: unknown) => where.call(context, row, context) : undefined
    return {
      from: call,
      edits: edits.concat(call.partials?.get(node) ?? []),
      wishes,
      tests,
      avoidable,
      accepts,
    }
  }
}
