// Overrides that describe related rows: a few fields of one, a list of those, or how many to make.
import { givenAt, isComputed, layOver, pathOf } from '../../core/compile/given'
import { ABSENT } from '../../core/compile/node'
import { compileRef } from '../../core/compile/ref'
import type { Edit, Given, Node } from '../../core/compile/types'
import { givesRow } from '../../core/compile/unique'
import { andThen, inTurn, type Eventual } from '../../core/data/eventual'
import { identity } from '../../core/data/identity'
import { readPath } from '../../core/data/path'
import { isObject, type Plain } from '../../core/data/plain'
import { tallyOf } from '../../core/descriptors/children'
import { usesOf } from '../../core/plan/needs'
import { checkCount } from '../arguments'
import { viewOf, type Call, type Made, type Request } from './call'
import { isPartialRow } from './check-override'
import type { FactoryRun } from './factory-run'
import type { FactoryState } from './factory-state'
import { newRow } from './related-row'
import { compileGet, compileRequest } from './relations'

/** Turns such overrides of the current call into the making of those rows. */
export function makeGivenRows(run: FactoryRun, state: FactoryState): void {
  const call = run.draft
  const handled = new Set<Node>()
  for (const node of run.nodes) {
    const given = node.link && node.at && !handled.has(node) && givenAt(call.given, node.at)
    if (!given || !state.schemas.has(node.link!.table)) continue
    if (givesRow(node) && given.edits && given.value === ABSENT) {
      ;(call.partials ??= new Map()).set(node, given.edits)
      ;(call.wishes ??= new Map()).set(node, [])
      given.edits = undefined
    } else if (node.kind === 'hasMany') completeList(node, given, run, state)
    else if (node.link!.by)
      for (const sibling of giveChildren(node, given, run, state)) handled.add(sibling)
  }
}

/** The items of a given list: rows or keys to take as they are, and a few fields of each row to make. */
function itemsOf(
  { link, place }: Node,
  { value, shared }: Given,
  state: FactoryState,
): unknown[] | undefined {
  if (Array.isArray(value)) return shared ? (state.copy(value) as unknown[]) : value
  if (typeof value !== 'number' || (link!.tally && !link!.spec!.count)) return undefined
  checkCount(`${place.entity}.${place.path}`, value)
  return Array.from({ length: value }, () => ({}))
}

function describes(item: unknown, { link }: Node, state: FactoryState): item is Plain {
  // What a relation gets from a row may be an object too.
  const holdsRows = link!.key || link!.tally || !link!.spec!.get
  return !!holdsRows && isPartialRow(item, link!.table, state)
}

function editsOf(item: Plain, table: string, state: FactoryState): Edit[] {
  const nodes = [state.schemas.get(table)!.root]
  return Object.entries(item).map(([key, value]) => ({
    path: pathOf(key, nodes),
    value,
    shared: false,
  }))
}

/** Has a function of ours make a field. It can read the row's other fields, these among them. */
function giveFunction(node: Node, make: () => unknown, reads: string[], run: FactoryRun): void {
  const call = run.draft
  const edits = givenAt(call.given, node.at!)?.edits
  call.open = layOver(call.given, [run.nodes[0]], { path: node.at!, value: make, shared: false })
  Object.assign(givenAt(call.given, node.at!)!, { reads, edits })
}

function completeList(node: Node, given: Given, run: FactoryRun, state: FactoryState): void {
  const call = run.draft
  const { table } = node.link!
  const items = itemsOf(node, given, state)
  const isNew = (item: unknown): item is Plain =>
    typeof given.value === 'number' || describes(item, node, state)
  const news = items?.map(isNew)
  if (!items || !(typeof given.value === 'number' || news!.includes(true))) return
  const make = (): Eventual<unknown[]> => {
    const [request, read] = [compileRequest(node, run)(false), compileGet(node, run)]
    return inTurn(items.length, (i) => {
      if (!news![i]) return items[i]
      const edits = [...request.edits, ...editsOf(items[i] as Plain, table, state)]
      return andThen(newRow(table, { ...request, edits }, node.place, state), (made) =>
        read(made, call),
      )
    })
  }
  giveFunction(
    node,
    make,
    node.reads!.map(({ path }) => path[0]),
    run,
  )
}

/** Makes the given children, and has the fields that list or total the same children agree. Returns those. */
function giveChildren(node: Node, given: Given, run: FactoryRun, state: FactoryState): Node[] {
  const call = run.draft
  const { table, by, get, tally } = node.link!
  const items = itemsOf(node, given, state)
  if (!items && (tally || !isComputed(given.value))) return []
  const counted = typeof given.value === 'number'
  const news = items?.map((item) => counted || describes(item, node, state)) ?? []
  const siblings = run.nodes.filter(
    (it) =>
      it.at &&
      it.link?.table === table &&
      `${it.link.by?.path}` === `${by!.path}` &&
      (it === node || !givenAt(call.given, it.at)),
  )
  const existing = (item: unknown): Made | undefined =>
    get ? state.find(table, get.path, item) : state.madeOf(item)

  let made: Eventual<(Made | undefined)[]> | undefined
  const children = (): Eventual<(Made | undefined)[]> => {
    if (!items) return [readPath(call.context.object, node.at!) ?? []].flat().map(existing)
    const key = compileRef(node.reads![0], run, node)()
    return (made ??= inTurn(items.length, (i) =>
      news[i]
        ? newRow(
            table,
            childRequest(node, key, editsOf(items[i] as Plain, table, state), call),
            node.place,
            state,
          )
        : existing(items[i]),
    ))
  }
  const valueOf = (field: Node, rows: (Made | undefined)[]): unknown => {
    if (field === node && !tally)
      return rows.map((row, i) => (news[i] ? compileGet(node, run)(row!, call) : items![i]))
    const total = tallyOf(run, field)
    for (const row of rows) if (row) total.add(0, field.link!.whole ? row.row : viewOf(row))
    return total.of(0)
  }
  const read = state.schemas
    .get(table)!
    .nodes.flatMap(usesOf)
    .flatMap((use) => (use.table === call.entity ? use.path[0] : []))
  const changes = siblings.filter((it) => it !== node || counted || news.includes(true))
  for (const field of changes) {
    const reads = items ? [node.reads![0].path[0], ...read] : [node.at![0]]
    const make = (): unknown => andThen(children(), (rows) => valueOf(field, (made = rows)))
    giveFunction(field, make, reads, run)
  }
  // The saved row lists its children as they were saved, after it.
  const relist = (): void => {
    for (const field of changes.filter(({ link, at }) => !link!.tally && at!.length === 1)) {
      const [key] = field.at!
      if (isObject(call.row) && key in call.row) call.row[key] = valueOf(field, made as Made[])
    }
  }
  if (call.mode === 'create' && news.includes(true))
    (call.afterSave ??= { children: [], lists: [] }).lists.push(relist)
  return siblings
}

function childRequest({ link }: Node, key: unknown, edits: Edit[], from: Call): Request {
  const { path, makers } = link!.by!
  const value = makers[0]?.link?.gives === 'list' ? [key] : key
  return { from, edits, wishes: [{ path, value }], avoidable: false, child: true }
}

/** Points a child that was made before its parent was saved at the key that the parent has now. */
export function rekey(child: Call, state: FactoryState): void {
  const { from } = child.request!
  for (const { link, at, kind } of state.schemas.get(child.entity)!.nodes) {
    if (kind === 'db' || link?.table !== from.entity || !link.get || at?.length !== 1) continue
    const [before, now] = [from.attributes, viewOf(from)].map((row) =>
      readPath(row, link.get!.path),
    )
    const swap = (value: unknown): unknown => (identity(value) === identity(before) ? now : value)
    for (const row of new Set([child.attributes, child.row])) {
      if (isObject(row) && at[0] in row)
        row[at[0]] = Array.isArray(row[at[0]])
          ? (row[at[0]] as unknown[]).map(swap)
          : swap(row[at[0]])
    }
  }
}
