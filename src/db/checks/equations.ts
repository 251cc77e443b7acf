import type { Expr } from 'pgsql-ast-parser'
import { getOwn, type Plain } from '../../core/data/plain'
import { parseExpression, uncast } from './parse'
import type { Scope } from './standard-sql'
import { constantOf, millisecondsIn } from './terms'

/** A column that a condition compares with a sum or a product, such as `total = net + tax`. */
export interface Equation {
  column: string
  /** The other side, with times in milliseconds. NaN where a row lacks a part of it. */
  valueIn(row: Plain): number
}

type Formula = Equation['valueIn']

const OPERATIONS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
])

export function equationsIn(sql: string, scope: Scope): Equation[] {
  const within = (given: Expr): Equation[] => {
    const expr = uncast(given)
    if (expr.type !== 'binary') return []
    if (expr.op === 'AND' || expr.op === 'OR') return [expr.left, expr.right].flatMap(within)
    if (!/^(=|<=?|>=?)$/.test(expr.op)) return []
    const sides = [uncast(expr.left), uncast(expr.right)]
    return sides.flatMap((side, i) => {
      const other = sides[1 - i]
      if (side.type !== 'ref' || other.type === 'ref') return []
      const column = scope.columns.find(({ name }) => name === side.name)
      const valueIn = column && formulaOf(other, column.form === 'time')
      return valueIn ? { column: side.name, valueIn } : []
    })
  }
  const expr = parseExpression(sql, scope)
  return expr ? within(expr) : []
}

function formulaOf(given: Expr, ofTime: boolean): Formula | undefined {
  const expr = uncast(given)
  if (expr.type === 'ref') return (row) => numberOf(getOwn(row, expr.name))
  const constant = constantOf(expr)
  if (constant !== undefined) {
    const value = ofTime ? millisecondsIn(constant) : Number(constant)
    return () => value
  }
  if (expr.type === 'call' && /^(round|coalesce|ifnull)$/.test(expr.function.name)) {
    const [first, second] = expr.args.map((it) => formulaOf(it, ofTime))
    if (!first || !second || expr.function.name === 'round') return first
    return (row) => (Number.isNaN(first(row)) ? second(row) : first(row))
  }
  if (expr.type !== 'binary') return undefined
  const operate = OPERATIONS.get(expr.op)
  const [left, right] = [expr.left, expr.right].map((it) => formulaOf(it, ofTime))
  return operate && left && right && ((row) => operate(left(row), right(row)))
}

/** A day is text in a row. */
const numberOf = (value: unknown): number =>
  typeof value === 'string' && /^\d{4}-/.test(value) ? Date.parse(value) : Number(value ?? NaN)
