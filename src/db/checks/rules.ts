import type { Expr, ExprBinary, ExprCase } from 'pgsql-ast-parser'
import type { Operator, Rule, Term } from '../../import/description'
import { countedRule } from './counted'
import { argumentsOf, uncast } from './parse'
import { likePattern, posixPattern } from './patterns'
import type { Scope } from './standard-sql'
import { constantOf, constantsOf, termOf, valueFor } from './terms'

const all = (...rules: Rule[]): Rule => ({ kind: 'all', rules })
const any = (...rules: Rule[]): Rule => ({ kind: 'any', rules })
const not = (rule: Rule): Rule => ({ kind: 'not', rule })
const notIf = (negated: boolean, rule?: Rule): Rule | undefined =>
  rule && negated ? not(rule) : rule

const OPERATORS = /^(=|!=|<=?|>=?)$/
const TESTS = /^(AND|OR|=|!=|<=?|>=?|(NOT )?(IN|I?LIKE)|!?~\*?)$/

/** The rule for a condition's tree. What is not understood in it is `opaque`. */
export function ruleOf(expr: Expr, scope: Scope): Rule {
  return understood(uncast(expr), scope) ?? { kind: 'opaque', columns: namesIn(expr, scope) }
}

function namesIn(expr: Expr, { columns }: Scope): string[] {
  const names = new Set<unknown>()
  JSON.stringify(expr, (_, node) => (node?.type === 'ref' && names.add(node.name), node))
  return columns.map(({ name }) => name).filter((name) => names.has(name))
}

function understood(expr: Expr, scope: Scope): Rule | undefined {
  switch (expr.type) {
    case 'boolean':
    case 'integer':
      return expr.value ? all() : any()
    case 'ref':
      return compare(expr, '=', { type: 'boolean', value: true }, scope)
    case 'unary': {
      if (expr.op.endsWith('NULL'))
        return notIf(expr.op === 'IS NOT NULL', nullRule(expr.operand, scope))
      const negated = /^(NOT|IS FALSE|IS NOT TRUE)$/.test(expr.op)
      return /^[+-]$/.test(expr.op) ? undefined : notIf(negated, ruleOf(expr.operand, scope))
    }
    case 'ternary': {
      const ends = [
        compare(expr.value, '>=', expr.lo, scope),
        compare(expr.value, '<=', expr.hi, scope),
      ]
      if (!expr.op.endsWith('BETWEEN') || !ends[0] || !ends[1]) return undefined
      return notIf(expr.op === 'NOT BETWEEN', all(ends[0], ends[1]))
    }
    case 'call': {
      const [when, value, otherwise] = argumentsOf(expr, /^ii?f$/) ?? []
      if (otherwise)
        return caseRule({ type: 'case', whens: [{ when, value }], else: otherwise }, scope)
      const [text, pattern] = argumentsOf(expr, /^regexp_like$/) ?? []
      return pattern && matches(text, '~', pattern, scope)
    }
    case 'case':
      return caseRule(expr, scope)
    case 'binary':
      return binaryRule(expr, scope)
  }
}

function nullRule(operand: Expr, scope: Scope): Rule | undefined {
  const terms = (argumentsOf(operand, /^coalesce$/) ?? [operand]).map((it) => termOf(it, scope))
  if (!terms.every((term) => term && 'column' in term && !term.through)) return undefined
  const rules = terms.map((term): Rule => ({ kind: 'null', ...(term as { column: string }) }))
  return rules.length === 1 ? rules[0] : all(...rules)
}

function caseRule({ value, whens, else: otherwise }: ExprCase, scope: Scope): Rule {
  const tests = whens.map(({ when }) =>
    ruleOf(value ? { type: 'binary', op: '=', left: value, right: when } : when, scope),
  )
  const result = (expr?: Expr | null): Rule =>
    !expr || constantOf(expr) === null ? all() : ruleOf(expr, scope)
  return any(
    ...whens.map((it, i) => all(...tests.slice(0, i).map(not), tests[i], result(it.value))),
    all(...tests.map(not), result(otherwise)),
  )
}

function isTest(given: Expr): boolean {
  const expr = uncast(given)
  if (expr.type === 'binary') return TESTS.test(expr.op)
  return expr.type === 'ternary' || (expr.type === 'unary' && !/^[+-]$/.test(expr.op))
}

function binaryRule({ left, op, right }: ExprBinary, scope: Scope): Rule | undefined {
  const both = (): [Rule, Rule] => [ruleOf(left, scope), ruleOf(right, scope)]
  if (op === 'AND' || op === 'OR') return (op === 'AND' ? all : any)(...both())
  if (op === 'IN' || op === 'NOT IN') return notIf(op !== 'IN', among(left, right, scope))
  if (/LIKE|~/.test(op)) return matches(left, op, right, scope)
  if (!OPERATORS.test(op)) return undefined
  const operator = (op === '!=' ? '<>' : op) as Operator
  const [list] = argumentsOf(right, op === '=' ? /^any$/ : op === '!=' ? /^all$/ : /^$/) ?? []
  if (list) return notIf(op !== '=', among(left, list, scope))
  const counted =
    countedRule(left, operator, constantOf(right)) ??
    (op === '=' ? countedRule(right, operator, constantOf(left)) : undefined)
  if (counted) return counted
  if ((op !== '=' && op !== '!=') || !(isTest(left) || isTest(right)))
    return compare(left, operator, right, scope)
  const [a, b] = both()
  return op === '=' ? any(all(a, b), all(not(a), not(b))) : any(all(a, not(b)), all(not(a), b))
}

/** A constant in the form of the column that it is compared with. */
function beside(term: Term, value: unknown, { columns }: Scope): unknown {
  if (!('column' in term)) return value
  if (term.through === 'jsonType') return `${value}`.toLowerCase()
  if (term.through === 'length' || term.through === 'year') return Number(value)
  return valueFor(
    columns.find(({ name }) => name === term.column)!,
    value,
  )
}

function compare(a: Expr, operator: Operator, b: Expr, scope: Scope): Rule | undefined {
  const [first, second] = [termOf(a, scope), termOf(b, scope)]
  if (!first || !second) return undefined
  const typed = (term: Term, other: Term): Term =>
    'value' in term ? { value: beside(other, term.value, scope) } : term
  return { kind: 'compare', left: typed(first, second), operator, right: typed(second, first) }
}

function among(subject: Expr, list: Expr, scope: Scope): Rule | undefined {
  const [term, values] = [termOf(subject, scope), constantsOf(list)]
  return term && values && { kind: 'in', term, values: values.map((it) => beside(term, it, scope)) }
}

function matches(subject: Expr, op: string, given: Expr, scope: Scope): Rule | undefined {
  const [term, text] = [termOf(subject, scope), constantOf(given)]
  if (!term || typeof text !== 'string') return undefined
  const pattern = op.endsWith('LIKE') ? likePattern(text) : posixPattern(text)
  if (pattern === undefined) return undefined
  const ignoreCase = /ILIKE|\*/.test(op) || text.startsWith('(?i)')
  return notIf(/^(NOT|!)/.test(op), { kind: 'matches', term, pattern, ignoreCase })
}
