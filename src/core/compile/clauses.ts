// The language of `where` and `when`.
import { identity } from '../data/identity'
import { rankOf, type Rank } from '../data/order'
import { parsePath } from '../data/path'
import { isPlain, type Plain } from '../data/plain'
import { relativeTime } from '../data/time'
import { invalid, mustBe } from '../errors/invalid'
import { show } from '../errors/show'
import { compileRef, ownRef, refTo } from './ref'
import type { Clause, Node, Position, Ref, Run } from './types'

export const OPERATORS = ['lt', 'lte', 'gt', 'gte', 'not'] as const

export const CLAUSE_FORMS = `values, lists of them, { self: "path" } and the operators ${OPERATORS.join(', ')}`

/** `subjectOf` reads a top-level key, which is a path in the row that is tested. */
export function parseClauses(
  spec: Plain,
  name: string,
  site: Position,
  subjectOf: (key: string) => Ref,
): Clause[] {
  const { place } = site
  const clauses: Clause[] = []
  const add = (subject: Ref, operator: Clause['operator'], value: unknown): void => {
    const { path, inItem } = subject
    if (typeof value === 'function' || value instanceof RegExp) {
      const forms = name === 'where' ? ', or is itself a function of the row' : ''
      invalid(
        place,
        `${name}.${path.join('.')} is a test, not a value. ${name} holds ${CLAUSE_FORMS}${forms}.`,
      )
    }
    if (!isPlain(value)) clauses.push({ subject, operator, values: [value].flat() })
    else if ('self' in value)
      clauses.push({ subject, operator, values: [], self: ownRef(value.self, 'self', site) })
    else if (path.length > 64) mustBe(place, name, 'less deeply nested', value)
    else {
      for (const [key, inner] of Object.entries(value)) {
        const found = OPERATORS.find((it) => it === key && (!isPlain(inner) || 'self' in inner))
        add(
          refTo(found ? path : [...path, ...parsePath(key, name, place)], inItem),
          found ?? 'is',
          inner,
        )
      }
    }
  }
  for (const key in spec) add(subjectOf(key), 'is', spec[key])
  return clauses
}

/** The rank of the value that a comparison was written with. */
export function literalRank({ values }: Clause, refTime: number): Rank | undefined {
  const time = relativeTime(values[0], refTime)
  return values.length !== 1 ? undefined : Number.isNaN(time) ? rankOf(values[0]) : time
}

/** A value's rank for a comparison; nothing for null, which no comparison takes. */
export function rankFor(
  value: unknown,
  { subject }: Clause,
  run: Run,
  node: Node,
): Rank | undefined {
  const rank = rankOf(value)
  if (rank !== undefined || value == null) return rank
  const problem = `compares "${subject.path.join('.')}", but ${show(value)} has no order. Compare numbers, dates or text.`
  return run.fail('INVALID_SCHEMA', node, problem)
}

/** The cure for a field's name that was written as a value to compare with. */
export function selfHint(clauses: Clause[], { nodes }: Run): string {
  const isField = (value: unknown): boolean =>
    typeof value === 'string' && nodes.some(({ local }) => local[0] === value.split('.')[0])
  const path = clauses.flatMap(({ values }) => values).find(isField)
  return path ? ` For that field's value, write { self: ${show(path)} }.` : ''
}

export function checkComparable(a: Rank, b: Rank, clause: Clause, run: Run, node: Node): void {
  if (typeof a === typeof b) return
  const text = typeof a === 'string' ? a : b
  const problem = `compares "${clause.subject.path.join('.')}" as a number or date with the text ${show(text)}.${selfHint([clause], run) || ' Compare values of one kind.'}`
  run.fail('INVALID_SCHEMA', node, problem)
}

export function compares(operator: Clause['operator'], a: Rank, b: Rank): boolean {
  return operator === 'lt'
    ? a < b
    : operator === 'lte'
      ? a <= b
      : operator === 'gt'
        ? a > b
        : a >= b
}

/** A function that tests a value of the clause's subject. */
export function compileClause(clause: Clause, run: Run, node: Node): (value: unknown) => boolean {
  const { operator, values, self } = clause
  const other = self && compileRef(self, run, node)
  if (operator === 'is' || operator === 'not') {
    const wanted = operator === 'is'
    if (other) return (value) => (identity(value) === identity(other())) === wanted
    const allowed = new Set(values.map(identity))
    // A field that is left out is not there to compare either.
    if (!wanted && allowed.has(null)) allowed.add(undefined)
    return (value) => allowed.has(identity(value)) === wanted
  }
  const literal = other ? undefined : literalRank(clause, run.session.refTime)
  return (value) => {
    const rank = rankFor(value, clause, run, node)
    const bound = other ? rankFor(other(), clause, run, node) : literal
    if (rank === undefined || bound === undefined) return false
    checkComparable(rank, bound, clause, run, node)
    return compares(operator, rank, bound)
  }
}

/** A function that tests the row being made, as `when` does. A field that is left out counts as null. */
export function compileOwnClause(clause: Clause, run: Run, node: Node): () => boolean {
  const [read, passes] = [compileRef(clause.subject, run, node), compileClause(clause, run, node)]
  return () => passes(read() ?? null)
}

/** A clause for a message, with the value that its `self` has now if there is a `run`. */
export function showClause(
  { subject, operator, values, self }: Clause,
  run?: Run,
  node?: Node,
): string {
  const other = self && (run ? show(compileRef(self, run, node!)()) : self.path.join('.'))
  return `${subject.path.join('.')} ${operator} ${other ?? values.map(show).join(' or ')}`
}
