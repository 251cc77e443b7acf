// A value that is given decides the fields which must agree with it, and the rows that they come from.
import { identity } from '../data/identity'
import { rankOf } from '../data/order'
import { overlaps, readPath, type Path } from '../data/path'
import { MockerError } from '../errors/mocker-error'
import { show } from '../errors/show'
import { compileClause, compileOwnClause, showClause } from './clauses'
import { givenAt, isComputed, isGiven, layOver } from './given'
import { SEVERAL } from './key-index'
import { ABSENT } from './node'
import { noRowWith, readerOf } from './ref'
import type { Draft, Issue, Link, Node, Run, Span } from './types'
import { isIn, wish } from './wishes'

const AGREE = 'Give values that agree, or leave one out.'

/** The nodes whose given value says something of other fields. */
export function nodesToFollow(nodes: Node[], listed = false): Node[] {
  const isListedKey = (node: Node): unknown => listed && node.kind === 'hasOne' && node.link!.key
  return nodes.filter((node) => node.at?.length && (saysMore(node) || isListedKey(node)))
}

function saysMore(node: Node): boolean {
  return !!(node.when ?? node.limits?.above) || isTiedKey(node)
}

function isTiedKey({ kind, link, copies }: Node): boolean {
  if (kind === 'self') return !!copies
  if (kind === 'parent') return !!link!.get && !!(copies || link!.key)
  const own = kind === 'hasOne' && link!.gives === 'one' && (!link!.get || !!link!.key)
  return own && !!link!.where?.some(({ self }) => self)
}

/** Adds to the current draft what follows from its given values. */
export function followGiven(nodes: Node[], run: Run): void {
  const draft = run.draft!
  const values = nodes.map((node) => givenAt(draft.given, node.at!)?.value ?? ABSENT)
  nodes.forEach((node, i) => {
    if (values[i] === ABSENT) return isGiven(draft.given, node.at!) && followWhen(node, run)
    if (!isComputed(values[i])) return follow(node, values[i], run)
    let followed = false
    addRule(draft, () => {
      if (!followed) follow(node, readPath(run.context.object, node.at!), run)
      return void (followed = true)
    })
  })
}

function follow(node: Node, value: unknown, run: Run): void {
  const { link, kind, place } = node
  if (value == null) return
  const given = `${place.path} is ${show(value)}`
  const rank = node.limits?.above && rankOf(value)
  followWhen(node, run)
  if (typeof rank === 'number') return limitBounds(node, { low: rank, high: rank }, run)
  if (kind === 'self' && node.reads) return imply(node.reads[0].path, value, given, run)
  if (kind === 'parent' && link!.get) return wish(undefined, { path: link!.get.path, value }, run)
  if (kind !== 'hasOne' || link!.gives !== 'one' || (link!.get && !link!.key)) return
  const find = (): unknown => run.session.finder(link!.table, link!.get!.path, true)(value)
  const row = link!.get ? find() : value
  // A test may give a key that leads nowhere. A model's own rows may not.
  if (row === undefined && !run.single && link!.table !== run.entity) {
    const message = noRowWith(link!.table, link!.get!.path, value)
    const issue = { path: node.at!, message, code: 'NOT_ENOUGH_ROWS' as const }
    addRule(run.draft!, () => (find() === undefined ? issue : undefined))
  }
  if (row === undefined || row === SEVERAL) return
  for (const clause of link!.where!) {
    const theirs = clause.self && readerOf(clause.subject, run, node)(row)
    if (theirs === undefined) continue
    const because = `${given}, whose ${clause.subject.path.join('.')} is ${show(theirs)}`
    if (clause.operator === 'is') imply(clause.self!.path, theirs, because, run)
    else {
      const holds = compileClause(clause, run, node)
      const problem = (): string => `${because}, but where wants ${showClause(clause, run, node)}.`
      addRule(run.draft!, () => (holds(theirs) ? undefined : broken(clause.self!.path, problem())))
    }
  }
}

/** A field that is given applies, so the generated fields that its `when` tests must pass. */
function followWhen({ when, place }: Node, run: Run): void {
  const draft = run.draft!
  for (const clause of when?.clauses ?? []) {
    const { subject, operator, self, values } = clause
    if (subject.scope || isGiven(draft.given, subject.path)) continue
    const because = `${place.path} is given, so when wants ${showClause(clause)}`
    if (operator === 'is' && !self && values.length === 1)
      imply(subject.path, values[0], because, run)
    else {
      const holds = compileOwnClause(clause, run, when!)
      addRule(draft, () => (holds() ? undefined : broken(subject.path, `${because}.`)))
    }
  }
}

/** Sees to it that the generated values which a node lies between leave it room in a span. */
function limitBounds({ limits }: Node, { low, high }: Span, run: Run): void {
  const { above = [], below = [], within, strict } = limits!
  const gap = strict ? 1 : 0
  const [near, far] = [Math.max(gap, within?.low ?? 0), within?.high ?? Infinity]
  for (const { path } of above)
    limit(path, { low: above.length > 1 ? -Infinity : low - far, high: high - near }, run)
  const alone = above.length === 0
  const most = alone && below.length === 1 ? high + far : Infinity
  for (const { path } of below) limit(path, { low: low + (alone ? near : gap), high: most }, run)
}

/** Sees to it that a generated number or date lies in a span, at a path that may go through keys. */
export function limit(path: Path, span: Span, run: Run): void {
  const draft = run.draft!
  const maker = makerOf(path, run)
  if (!maker || isGiven(draft.given, maker.at!)) return
  const { at, kind, link, reads, limits } = maker
  const rest = path.slice(at!.length)
  if (kind === 'self' && reads) return limit([...reads[0].path, ...rest], span, run)
  if (link?.gives === 'one' && kind !== 'db') {
    // A relation to its own table would ask the same of the next row, without end.
    if (link.table === run.entity) return
    return wish(kind === 'parent' ? undefined : maker, { path: pathInRow(link, rest), span }, run)
  }
  const spans = (draft.spans ??= new Map())
  const { low, high } = spans.get(maker) ?? span
  const both = { low: Math.max(low, span.low), high: Math.min(high, span.high) }
  spans.set(maker, both)
  if (limits?.above) limitBounds(maker, both, run)
  const problem = `${path.join('.')} has no value that agrees with those given.`
  addRule(draft, () =>
    isIn(both, readPath(run.context.object, path)) ? undefined : broken(at!, problem),
  )
}

/** The node that makes the value at a path, or the key or object that the path goes through. */
function makerOf(path: Path, { nodes }: Run): Node | undefined {
  return nodes.find(
    ({ at, fields, kind }) =>
      at?.length &&
      at.length <= path.length &&
      overlaps(at, path) &&
      kind !== 'condition' &&
      kind !== 'when' &&
      (!fields || at.length === path.length),
  )
}

/** Where the rest of a path lies in a relation's row: a key stands for the row, and any other value for itself. */
function pathInRow({ get, key }: Link, rest: Path): Path {
  return get && !key ? [...get.path, ...rest] : rest
}

/** Sees to it that the current row has a value at a path, which may go through keys. */
export function imply(path: Path, value: unknown, because: string, run: Run): void {
  const draft = run.draft!
  const maker = makerOf(path, run)
  if (!maker) return
  const { link, at } = maker
  const rest = path.slice(at!.length)
  const isSet = (givenAt(draft.given, at!)?.value ?? ABSENT) !== ABSENT
  if (!isSet && rest.length > 0 && maker.kind === 'self' && maker.reads) {
    return imply([...maker.reads[0].path, ...rest], value, because, run)
  }
  if (!isSet && rest.length > 0 && link?.gives === 'one' && link.kind !== 'db') {
    const inRow = pathInRow(link, rest)
    wish(link.kind === 'parent' ? undefined : maker, { path: inRow, value }, run)
    const tied = link.where?.find(
      (it) => it.self && it.operator === 'is' && `${it.subject.path}` === `${inRow}`,
    )
    return tied && imply(tied.self!.path, value, because, run)
  }
  if (!isSet && rest.length === 0) {
    layOver(draft.given, [run.nodes[0]], { path, value, shared: true })
    givenAt(draft.given, path)!.implied = true
    draft.values = undefined
    if (saysMore(maker) || (maker.kind === 'self' && maker.reads)) follow(maker, value, run)
  }
  const read = readerOf(run.trace(run.entity, path), run, maker, true)
  addRule(draft, () => {
    const found = unlessDangling(() => read(run.context.object))
    if (found === undefined || identity(found) === identity(value)) return undefined
    return broken(at!, `${because}, but ${path.join('.')} is ${show(found)}.`)
  })
}

/** A test may give keys of rows that do not exist, and those contradict nothing. */
function unlessDangling(read: () => unknown): unknown {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof MockerError && error.code === 'NOT_ENOUGH_ROWS')) throw error
  }
}

export function addRule(draft: Draft, rule: () => Issue | undefined): void {
  ;(draft.rules ??= []).push(rule)
}

function broken(path: Path, problem: string): Issue {
  return { path, message: `${problem} ${AGREE}`, code: 'INVALID_ARGUMENT' }
}
