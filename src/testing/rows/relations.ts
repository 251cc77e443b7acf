import { compileExpression } from '../../core/compile/expression'
import { failure } from '../../core/compile/foreign'
import { ABSENT, type Node, type Site, type Step } from '../../core/compile/node'
import type { RowContext } from '../../core/compile/run'
import { readPath, splitPath, type Path } from '../../core/data/path'
import { isPlain } from '../../core/data/plain'
import { andThen, inTurn, type Call, type Edit, type Eventual, type Made } from './call'
import type { FactoryRun } from './factory-run'
import { makesWholeRow, overrideAt } from './overrides'
import { mayReferBack, newRow, parentOf, readMade, waitingRow } from './related-row'
import type { Workbench } from './workbench'

/**
 * Has a relation make the rows that it needs, instead of picking them from a table. It changes the
 * node in place, because arrays and choices have closed over theirs.
 */
export function makeOwnRows(node: Node, bench: Workbench): void {
  const { link, pool } = node
  // A table that is only preloaded has no factory, and is picked from as in a build.
  if (!link || link.kind === 'db' || !(link.kind === 'parent' || bench.parts.has(link.table)))
    return
  // A new row is unique already, and making another to be sure would save both.
  Object.assign(node, { unique: false, pool: 0, space: undefined })
  node.compile = (engineRun) => {
    const run = engineRun as FactoryRun
    if (link.kind === 'children') return () => []
    const make = compileRelation(node, bench)
    if (!pool) return () => run.wait(make(run.call))
    const poolKey = run.key(node, 'pool')
    return () => {
      const { call, random } = run
      random.seek(poolKey)
      const entry = `${call.entity} ${node.id} ${random.below(pool)}`
      return run.wait(
        editsFor(node, call).length > 0 ? make(call) : bench.pooled(entry, call, make),
      )
    }
  }
}

function compileRelation(node: Node, bench: Workbench): (call: Call) => Eventual<unknown> {
  const { kind, table, get, spec = {} } = node.link!
  const { where } = spec
  const read = compileGet(node, bench)
  if (kind === 'parent') {
    return (call) => andThen(parentOf(call, node, bench), (made) => read(made, call.context))
  }
  const fewest = Number(spec.amount ?? spec.min ?? Math.min(1, Number(spec.max ?? 1)))
  const avoidable = node.nullable > 0 || node.optional > 0

  const one = (call: Call, first: boolean): Eventual<unknown> => {
    const { context } = call
    const given = makesWholeRow(node, bench) ? editsFor(node, call) : []
    const waiting = first && get && !where && waitingRow(call, table)
    if (waiting && mayReferBack(call, waiting)) return read(waiting, context)
    const edits = [...(isPlain(where) ? matching(where, [], context) : []), ...given]
    const accepts =
      typeof where === 'function' ? (row: unknown) => where.call(context, row, context) : undefined
    const made = newRow(table, { from: call, edits, avoidable, accepts }, node.place, bench)
    return andThen(made, (row) => read(row, context))
  }
  return (call) => {
    if (editsFor(node, call).length === 0) {
      // Like the first row of a build, it has no earlier row to refer to.
      if (table === call.entity) return kind === 'hasOne' ? null : []
      const ends = avoidable && (call.mode === 'create' || !get) && waitingRow(call, table)
      if (ends) return node.nullable ? null : ABSENT
    }
    return kind === 'hasOne' ? one(call, true) : inTurn(fewest, (i) => one(call, i === 0))
  }
}

function editsFor({ at }: Node, call: Call): Edit[] {
  return (at && overrideAt(call.overrides, at)?.edits) ?? []
}

function compileGet(node: Node, bench: Workbench): (made: Made, context: RowContext) => unknown {
  const { get, spec } = node.link!
  if (get) return (made) => readMade(made, get)
  if (!spec?.get) return (made) => made.row
  const site = { ...node, env: { generators: bench.model.generators } } as unknown as Site
  const expression = compileExpression(`$it.${spec.get}`, 'get', site)
  return (made, context) => {
    try {
      return expression(context, made.row)
    } catch (cause) {
      throw failure(bench.runOf(node.place.entity!), node, cause)
    }
  }
}

/** The overrides that make a row match a `where` object. */
function matching(where: unknown, path: Path, context: RowContext): Edit[] {
  if (!isPlain(where)) return [{ path, value: [where].flat()[0], shared: true }]
  if (path.length > 0 && 'self' in where) {
    return [{ path, value: readPath(context.object, splitPath(`${where.self}`)!), shared: true }]
  }
  return Object.entries(where).flatMap(([key, value]) =>
    matching(value, [...path, ...splitPath(key)!], context),
  )
}

/** Has a node that reads `parent`, or a table through `db`, first make a row for it to read. */
export function prepareReads(node: Node, bench: Workbench): void {
  const { code, link, mentions = [], compile } = node
  const { per, after } = bench.parts.get(node.place.entity!)!.count
  const readsParent = per !== undefined && /\bparent\b/.test(code ?? '')
  const tables = [
    ...mentions,
    ...(link?.kind === 'db' ? [link.table] : []),
    ...(/\b(?:db|DB)\b/.test(code ?? '') ? after : []),
  ].filter((table) => bench.parts.has(table))
  if (!readsParent && tables.length === 0) return

  const prepare = (call: Call): Eventual<unknown> =>
    andThen(readsParent && parentOf(call, node, bench), () =>
      inTurn(tables.length, (i) => {
        const ready = bench.session.tables[tables[i]].length > 0 || waitingRow(call, tables[i])
        const request = { from: call, edits: [], avoidable: false }
        return ready ? undefined : newRow(tables[i], request, node.place, bench)
      }),
    )
  node.compile = (engineRun, self): Step => {
    const run = engineRun as FactoryRun
    const step = compile(run, self)
    return (holder, key) => run.chain(run.wait(prepare(run.call)), () => step(holder, key))
  }
}
