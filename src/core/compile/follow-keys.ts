// A key that is given decides the fields which must agree with it, and the rows that they come from.
import { identity } from '../data/identity'
import { overlaps, readPath, type Path } from '../data/path'
import { MockerError } from '../errors/mocker-error'
import { show } from '../errors/show'
import { compileClause, showClause } from './clauses'
import { givenAt, isComputed, layOver } from './given'
import { SEVERAL } from './key-index'
import { ABSENT } from './node'
import { readerOf } from './ref'
import type { Draft, Issue, Node, Run } from './types'

const AGREE = 'Give values that agree, or leave one out.'

/** The nodes whose given value says something of other fields. */
export function keysToFollow(nodes: Node[]): Node[] {
  return nodes.filter((node) => node.at?.length && saysMore(node))
}

function saysMore({ kind, link, copies }: Node): boolean {
  if (kind === 'self') return !!copies
  if (kind === 'parent') return !!link!.get && !!(copies || link!.key)
  const own = kind === 'hasOne' && link!.gives === 'one' && (!link!.get || !!link!.key)
  return own && !!link!.where?.some(({ self }) => self)
}

/** Adds to the current draft what follows from its given keys. */
export function followKeys(keys: Node[], run: Run): void {
  const draft = run.draft!
  const values = keys.map((node) => givenAt(draft.given, node.at!)?.value ?? ABSENT)
  keys.forEach((node, i) => {
    if (values[i] === ABSENT) return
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
  if (kind === 'self') return imply(node.reads![0].path, value, given, run)
  if (kind === 'parent') return wish(undefined, link!.get!.path, value, run)
  const row = link!.get ? run.session.finder(link!.table, link!.get.path, true)(value) : value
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

/** Sees to it that the current row has a value at a path, which may go through keys. */
export function imply(path: Path, value: unknown, because: string, run: Run): void {
  const draft = run.draft!
  const maker = run.nodes.find(
    ({ at, fields, kind }) =>
      at?.length &&
      at.length <= path.length &&
      overlaps(at, path) &&
      kind !== 'condition' &&
      (!fields || at.length === path.length),
  )
  if (!maker) return
  const { link, at } = maker
  const rest = path.slice(at!.length)
  const isSet = (givenAt(draft.given, at!)?.value ?? ABSENT) !== ABSENT
  if (!isSet && rest.length > 0 && maker.kind === 'self' && maker.reads) {
    return imply([...maker.reads[0].path, ...rest], value, because, run)
  }
  if (!isSet && rest.length > 0 && link?.gives === 'one' && link.kind !== 'db') {
    const inRow = link.get && !link.key ? [...link.get.path, ...rest] : rest
    wish(link.kind === 'parent' ? undefined : maker, inRow, value, run)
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

function wish(relation: Node | undefined, path: Path, value: unknown, { draft }: Run): void {
  const wishes = (draft!.wishes ??= new Map())
  wishes.set(relation, [...(wishes.get(relation) ?? []), { path, value, shared: true }])
}

/** A test of whether a row of a table has what the current row wishes of a relation, or its parent. */
export function wishTest(
  table: string,
  relation: Node | undefined,
  run: Run,
): ((row: unknown) => boolean) | undefined {
  const tests = run.draft?.wishes?.get(relation)?.map(({ path, value }) => {
    const read = readerOf(run.trace(table, path), run, relation ?? run.nodes[0])
    return (row: unknown) => identity(read(row)) === identity(value)
  })
  return tests && ((row) => tests.every((test) => test(row)))
}

export function showWishes(relation: Node | undefined, { draft }: Run): string[] {
  const wishes = draft?.wishes?.get(relation) ?? []
  return wishes.map(({ path, value }) => `${path.join('.')} is ${show(value)}`)
}

export function addRule(draft: Draft, rule: () => Issue | undefined): void {
  ;(draft.rules ??= []).push(rule)
}

function broken(path: Path, problem: string): Issue {
  return { path, message: `${problem} ${AGREE}`, code: 'INVALID_ARGUMENT' }
}
