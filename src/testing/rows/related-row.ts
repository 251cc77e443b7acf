import { ABSENT, PENDING, type Node } from '../../core/compile/node'
import { MAX_DEPTH } from '../../core/data/copier'
import { readPath, type Path } from '../../core/data/path'
import { MockerError, type Place } from '../../core/errors/mocker-error'
import { andThen, type Call, type Eventual, type Made, type Request } from './call'
import type { FactoryRun } from './factory-run'
import { defineLazily, refuseWait } from './lazy-fields'
import { overrideAt } from './overrides'
import { readsKey } from './reads-key'
import type { Workbench } from './workbench'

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
  bench: Workbench,
): Eventual<Made> {
  const trail = trailOf(request.from).map(({ entity }) => entity)
  if (trail.length > MAX_DEPTH) {
    const loop = [table, ...trail.slice(0, trail.indexOf(table) + 1)].reverse().join(' → ')
    const problem = `rows need each other without end: ${loop}. Override one of the relations, or make it nullable.`
    throw new MockerError('CYCLE', problem, place)
  }
  return bench.makeRelated(table, request)
}

/** A path in a row. The saved row has the last word, but `create` need not return every field. */
export function readMade({ row, attributes }: Made, path: Path): unknown {
  const saved = readPath(row, path)
  return saved === undefined ? readPath(attributes, path) : saved
}

/** A call's `per` parent, which is made when it is first needed. */
export function parentOf(call: Call, node: Pick<Node, 'place'>, bench: Workbench): Eventual<Made> {
  return (call.parent ??= andThen(findParent(call, node.place, bench), (made) => {
    call.context.parent = made.row
    return (call.parent = made)
  }))
}

function findParent(call: Call, place: Place, bench: Workbench): Eventual<Made> {
  const table = bench.parts.get(call.entity)!.count.per!
  const { value = ABSENT, edits = [] } = call.givenParent ?? {}
  if (value !== ABSENT) {
    return andThen(typeof value === 'function' ? value(call.context) : value, asMade)
  }
  const named = edits.length === 0 && parentByKey(call, bench)
  if (named) return named
  if (bench.parts.has(table) && table !== call.entity) {
    const waiting = edits.length === 0 && waitingRow(call, table)
    if (waiting && mayReferBack(call, waiting)) return waiting
    return newRow(table, { from: call, edits, avoidable: false }, place, bench)
  }
  const rows = bench.session.tables[table]
  if (rows.length > 0) return asMade(rows[call.index % rows.length])
  const problem = `per needs a row of "${table}", which has none. Give one as $parent.`
  throw new MockerError('NOT_ENOUGH_ROWS', problem, place)
}

function asMade(row: unknown): Made {
  return { row, attributes: row }
}

/** The earlier row whose key an override gives, so that the other fields read that same parent. */
function parentByKey({ entity, overrides }: Call, bench: Workbench): Made | undefined {
  for (const node of bench.parts.get(entity)!.nodes) {
    const { link, at } = node
    if (link?.kind !== 'parent' || !at) continue
    const key = overrideAt(overrides, at)?.value ?? ABSENT
    if (key === ABSENT || !readsKey(node, bench)) continue
    const rows = bench.session.tables[link.table]
    for (let i = rows.length - 1; i >= 0; i--) {
      if (readPath(rows[i], link.get!) === key) return asMade(rows[i])
    }
    for (const call of bench.inHooks) {
      if (call.entity === link.table && readMade(call, link.get!) === key) return call
    }
  }
}

/** Lets any function read `context.parent`, without making a parent for rows that never do. */
export function offerParent(run: FactoryRun, bench: Workbench): void {
  const { call } = run
  const node = { place: { entity: call.entity } }
  defineLazily(call.context, 'parent', () => {
    const parent = run.wait(parentOf(call, node, bench))
    return parent === PENDING ? refuseWait(run, node, 'parent') : (parent as Made).row
  })
}
