// "Exactly one of these columns", in the ways that people write it.
import type { Expr } from 'pgsql-ast-parser'
import type { Operator, Rule } from '../../import/description'
import { argumentsOf, uncast } from './parse'
import { constantOf } from './terms'

/** A column whose being set, or else whose being null, counts 1. */
type Count = [column: string, whenSet: boolean]

/** The rule of a comparison between a number and how many of some columns are set. */
export function countedRule(sum: Expr, operator: Operator, number: unknown): Rule | undefined {
  const counts = countsIn(sum)
  if (!counts || typeof number !== 'number') return undefined
  const [[, whenSet]] = counts
  if (counts.some((count) => count[1] !== whenSet)) return undefined
  const size = counts.length
  const [low, high] = {
    '=': [number, number],
    '<>': [number, number],
    '<': [0, number - 1],
    '<=': [0, number],
    '>': [number + 1, size],
    '>=': [number, size],
  }[operator]
  const [min, max] = whenSet ? [low, high] : [size - high, size - low]
  const rule: Rule = { kind: 'filled', columns: counts.map(([column]) => column), min, max }
  return operator === '<>' ? { kind: 'not', rule } : rule
}

function countsIn(given: Expr): Count[] | undefined {
  const expr = uncast(given)
  const all = (parts: (Count[] | undefined)[]): Count[] | undefined =>
    parts.includes(undefined) ? undefined : (parts as Count[][]).flat()
  const of = (operand: Expr, whenSet: boolean): Count[] | undefined => {
    const bare = uncast(operand)
    return bare.type === 'ref' ? [[bare.name, whenSet]] : undefined
  }
  if (expr.type === 'binary' && expr.op === '+') return all([expr.left, expr.right].map(countsIn))
  if (expr.type === 'unary' && expr.op.endsWith('NULL'))
    return of(expr.operand, expr.op === 'IS NOT NULL')
  if (expr.type === 'call' && /^num_(non)?nulls$/.test(expr.function.name))
    return all(expr.args.map((it) => of(it, expr.function.name === 'num_nonnulls')))

  const isCase = expr.type === 'case' && !expr.value && expr.whens.length === 1 && expr.else
  const [test, yes, no] = isCase
    ? [expr.whens[0].when, expr.whens[0].value, expr.else!]
    : (argumentsOf(expr, /^ii?f$/) ?? [])
  const outcome = no && `${constantOf(yes)}${constantOf(no)}`
  if (outcome !== '10' && outcome !== '01') return undefined
  return countsIn(test)?.map(([column, whenSet]) => [column, whenSet === (outcome === '10')])
}
