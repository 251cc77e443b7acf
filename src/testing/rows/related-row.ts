import { compileClause, literalRank, showClause } from '../../core/compile/clauses'
import { addRule, imply, limit } from '../../core/compile/follow-given'
import { showWishes, wishTest } from '../../core/compile/wishes'
import { ABSENT } from '../../core/compile/node'
import { readerOf } from '../../core/compile/ref'
import type { Clause, Span, Wish } from '../../core/compile/types'
import { MAX_DEPTH } from '../../core/data/copier'
import { andThen, type Eventual } from '../../core/data/eventual'
import { identity } from '../../core/data/identity'
import { readPath } from '../../core/data/path'
import { MockerError, type Place } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import { asMade, viewOf, type Call, type Made, type Request } from './call'
import type { FactoryRun } from './factory-run'
import type { FactoryState } from './factory-state'
import { reusedRow } from './reuse'

/** A call, and those whose relations led to it, nearest first. */
function trailOf(call: Call): Call[] {
  return call.request ? [call, ...trailOf(call.request.from)] : [call]
}

/** The row of a table that is waiting for this one, if there is one. */
export function waitingRow(call: Call, table: string): Call | undefined {
  return trailOf(call).find(({ entity }) => entity === table)
}

/**
 * Whether a row may refer back to one that waits for it, which is not saved yet. When saving, that
 * is the last resort: a loop with an optional relation in it is gone round again, and ends there.
 */
export function mayReferBack(call: Call, waiting: Call): boolean {
  const trail = trailOf(call)
  const loop = trail.slice(0, trail.indexOf(waiting))
  return call.mode !== 'create' || !loop.some(({ request }) => request!.avoidable)
}

/** Makes a row through its entity's factory. */
export function newRow(
  table: string,
  request: Request,
  place: Place,
  state: FactoryState,
): Eventual<Made> {
  const trail = trailOf(request.from).map(({ entity }) => entity)
  if (trail.length > MAX_DEPTH) {
    const loop = [table, ...trail.slice(0, trail.indexOf(table) + 1)].reverse().join(' → ')
    const problem = `rows need each other without end: ${loop}. Override one of the relations, or make it nullable.`
    throw new MockerError('CYCLE', problem, place)
  }
  return state.options.makeRelated(table, request)
}

/** Holds the row being made to what its relation asks of it. */
export function grantRequest(run: FactoryRun): void {
  const { wishes = [], tests = [], from } = run.draft.request!
  const [root] = run.nodes
  const asker = `a row of "${from.entity}" needs a row of "${run.entity}" whose`
  for (const { path, value, span } of wishes) {
    if (span) limit(path, span, run)
    else imply(path, value, `${asker} ${path.join('.')} is ${show(value)}`, run)
  }
  for (const test of tests) {
    const span = spanOf(test, run)
    if (span) limit(test.subject.path, span, run)
    const [read, passes] = [readerOf(test.subject, run, root), compileClause(test, run, root)]
    const message = `${asker} ${showClause(test)}, and no new one passes. Make that row first, and give it.`
    const issue = { path: test.subject.path, message, code: 'NOT_ENOUGH_ROWS' as const }
    addRule(run.draft, () => (passes(read(run.context.object)) ? undefined : issue))
  }
}

/** The ranks that pass a comparison with a number or a date. */
function spanOf(test: Clause, { session }: FactoryRun): Span | undefined {
  const rank = literalRank(test, session.refTime)
  if (test.operator === 'not' || typeof rank !== 'number') return undefined
  const hair = test.operator.endsWith('e') ? 0 : Math.max(1e-9, Math.abs(rank) * 1e-14)
  return test.operator[0] === 'l'
    ? { low: -Infinity, high: rank - hair }
    : { low: rank + hair, high: Infinity }
}

/** The row that one of these wishes names by its key, if there is such a row. */
export function namedRow(
  table: string,
  wishes: Wish[],
  run: FactoryRun,
  state: FactoryState,
): Made | undefined {
  const key = wishes.find(({ path, span }) => !span && run.trace(table, path).isKey)
  return key && state.find(table, key.path, key.value)
}

export function refuseContradiction(table: string, wanted: string[], place: Place): never {
  const problem = `the given values need one row of "${table}" whose ${wanted.join(' and ')}, and it is not so. Give values that agree, or leave one out.`
  throw new MockerError('INVALID_ARGUMENT', problem, place)
}

/** The current call's `per` parent, which is made when it is first needed. */
export function parentOf(run: FactoryRun, place: Place, state: FactoryState): Eventual<Made> {
  const call = run.draft
  if (call.parent) return call.parent
  const table = state.schemas.get(call.entity)!.count.per!
  const fits = wishTest(table, undefined, run)
  const wanted = showWishes(undefined, run)
  return (call.parent = andThen(findParent(table, run, place, state), (made) => {
    // A new parent has been held to the wishes, but its hooks and its database have the last word.
    if (fits && (made as Call).request?.from !== call && !fits(viewOf(made)))
      refuseContradiction(table, wanted, place)
    call.context.parent = made.row
    return (call.parent = made)
  }))
}

function findParent(
  table: string,
  run: FactoryRun,
  place: Place,
  state: FactoryState,
): Eventual<Made> {
  const call = run.draft
  const { value = ABSENT, edits = [] } = call.givenParent ?? {}
  if (value !== ABSENT)
    return andThen(typeof value === 'function' ? value(call.context) : value, asMade)
  const wishes = call.wishes?.get(undefined) ?? []
  const named = edits.length === 0 && namedRow(table, wishes, run, state)
  if (named) return named
  const fits = wishTest(table, undefined, run) ?? (() => true)
  if (state.schemas.has(table) && table !== call.entity) {
    const waiting = edits.length === 0 && waitingRow(call, table)
    if (waiting && mayReferBack(call, waiting) && fits(viewOf(waiting))) return waiting
    const free = state.options.reuse && edits.length === 0 && freeParents(run, state)
    const reused =
      free && reusedRow(table, run.nodes[0], (row) => fits(row) && free(row), run, state)
    return reused || newRow(table, { from: call, edits, wishes, avoidable: false }, place, state)
  }
  const rows = state.rowsOf(table).filter(fits)
  if (rows.length > 0) return asMade(rows[call.index % rows.length])
  const problem = `per needs a row of "${table}", which has none${wishes.length > 0 ? ' that fits' : ''}. Give one as $parent.`
  throw new MockerError('NOT_ENOUGH_ROWS', problem, place)
}

/** A test of whether a parent may have one more row: not if it is to have one, and has it. */
function freeParents(
  { entity, nodes }: FactoryRun,
  state: FactoryState,
): (parent: unknown) => boolean {
  const key = nodes.find(({ kind, link, at }) => kind === 'parent' && link!.key && at)
  const { count, driver } = state.schemas.get(entity)!
  if (!key || !(key.unique || (count.range.max === 1 && !driver))) return () => true
  const taken = new Set(state.rowsOf(entity).map((row) => identity(readPath(row, key.at!))))
  return (parent) => !taken.has(identity(readPath(parent, key.link!.get!.path)))
}
