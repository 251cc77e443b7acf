import type { Expr } from 'pgsql-ast-parser'
import type { Term } from '../../import/description'
import type { Column } from '../../sql/catalog'
import { fromText } from '../../sql/values'
import { argumentsOf, uncast } from './parse'
import type { Scope } from './standard-sql'

type Through = Extract<Term, { column: string }>['through']

const FUNCTIONS: [RegExp, Through][] = [
  [/^((char|character|octet|array|jsonb?|jsonb?_array)_)?length$|^cardinality$/, 'length'],
  [/^(lower|lcase)$/, 'lower'],
  [/^(upper|ucase)$/, 'upper'],
  [/^[blr]?trim$/, 'trim'],
  [/^jsonb?_type(of)?$/, 'jsonType'],
  [/^year$/, 'year'],
]
const NOW =
  /^(now|current_(timestamp|date)|localtimestamp|curdate|sysdate|(utc|clock|statement|transaction)_timestamp)$/

const DAY = 86_400_000
const UNITS = {
  y: 365.25 * DAY,
  mon: 30 * DAY,
  w: 7 * DAY,
  d: DAY,
  h: DAY / 24,
  min: 60_000,
  s: 1000,
}

/** A column, a constant or the present; nothing for any other expression. */
export function termOf(given: Expr, scope: Scope): Term | undefined {
  const expr = uncast(given)
  const value = constantOf(expr)
  if (value !== undefined) return { value }
  const now = nowIn(expr)
  if (now !== undefined) return { now }
  if (expr.type === 'ref') {
    const column = scope.columns.find(({ name }) => name === expr.name)
    return column && !column.computed ? { column: column.name } : undefined
  }
  if (expr.type === 'extract')
    return expr.field.name === 'year' ? through('year', expr.from, scope) : undefined
  if (expr.type !== 'call' || expr.args.length === 0) return undefined
  const [first, ...others] = expr.args
  // A null passes a comparison anyway.
  if (/^(coalesce|ifnull)$/.test(expr.function.name))
    return others.every((it) => constantOf(it) !== undefined) ? termOf(first, scope) : undefined
  const how = FUNCTIONS.find(([names]) => names.test(expr.function.name))?.[1]
  return how && through(how, first, scope)
}

function through(how: Through, inner: Expr, scope: Scope): Term | undefined {
  const term = termOf(inner, scope)
  if (!term || !('column' in term)) return undefined
  const { form, type } = scope.columns.find(({ name }) => name === term.column)!
  // The lower() of a range is its start, and the length of JSON's text is not that of its list.
  if (/range/.test(type) || (how === 'length' && form === 'json' && inner.type === 'cast'))
    return undefined
  const plain = !term.through || /^(trim|lower|upper)$/.test(term.through)
  return plain
    ? { column: term.column, through: how === 'trim' ? (term.through ?? how) : how }
    : undefined
}

export function constantOf(given: Expr): unknown {
  const expr = uncast(given)
  if (/^(string|integer|numeric|boolean)$/.test(expr.type))
    return (expr as { value: unknown }).value
  if (expr.type === 'null') return null
  const operand = expr.type === 'unary' && expr.op === '-' && constantOf(expr.operand)
  return typeof operand === 'number' ? -operand : undefined
}

/** The constants of a list or an array; nothing if any item is something else. */
export function constantsOf(given: Expr): unknown[] | undefined {
  const expr = uncast(given)
  if (expr.type === 'string' && /^\{[^"{}]*\}$/.test(expr.value))
    return expr.value.slice(1, -1).split(',').filter(Boolean)
  const values = ('expressions' in expr ? expr.expressions : [expr]).map(constantOf)
  return values.includes(undefined) ? undefined : values
}

/** The milliseconds from the present of an expression such as `now() - '1 day'::interval`. */
export function nowIn(given: Expr): number | undefined {
  const expr = uncast(given)
  if (expr.type === 'keyword') return NOW.test(expr.keyword) ? 0 : undefined
  if (argumentsOf(expr, NOW)) return 0
  const [first, second] = argumentsOf(expr, /^(timezone|date|datetime)$/) ?? []
  if (first) return second ? nowIn(second) : constantOf(first) === 'now' ? 0 : undefined
  if (expr.type !== 'binary') return undefined
  const start = nowIn(expr.left)
  if (start === undefined || expr.op === 'AT TIME ZONE') return start
  const span = millisecondsIn(constantOf(expr.right))
  return span && /^[+-]$/.test(expr.op) ? start + (expr.op === '-' ? -span : span) : undefined
}

/** A number counts days, as it does beside a date. */
export function millisecondsIn(interval: unknown): number {
  if (typeof interval === 'number') return interval * DAY
  const text = `${interval}`.replace(/(\d+):(\d+):(\d+)/, '$1 h $2 min $3 s')
  const parts = [...text.matchAll(/(-?\d+) *(y|mon|w|d|h|min|s)/g)]
  return parts.reduce((sum, [, n, unit]) => sum + Number(n) * UNITS[unit as 'y'], 0)
}

/** A constant as a row of that column would hold it. */
export function valueFor({ form }: Column, value: unknown): unknown {
  if (value === null || form === 'bytes') return value
  if (form === 'boolean') return /^(t|true|1|y|yes|on)$/i.test(`${value}`)
  if (form === 'text') return typeof value === 'number' ? `${value}` : value
  return typeof value === 'string'
    ? fromText(value.replace(/(:\d\d[+-]\d\d)$/, '$1:00'), form)
    : value
}
