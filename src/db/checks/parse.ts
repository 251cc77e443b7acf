import { parse, type Expr } from 'pgsql-ast-parser'
import { standardTokens, type Scope } from './standard-sql'

/** The parser takes a millisecond or more, and schemas repeat themselves. */
const parsed = new Map<string, Expr | undefined>()
const MAX_KEPT = 5000
/** Enough for a list of 500 values with their casts. A longer text takes the parser seconds. */
const MAX_TOKENS = 5000

/** The tree of tokens from `standardTokens`; nothing where the parser does not know their form. */
export function parseTokens(tokens: string[]): Expr | undefined {
  if (tokens.length > MAX_TOKENS) return undefined
  const text = tokens.join('').trim()
  if (parsed.has(text)) return parsed.get(text)
  if (parsed.size >= MAX_KEPT) parsed.clear()
  try {
    parsed.set(text, unescaped(parse(text, 'expr') as unknown as Expr))
  } catch {
    parsed.set(text, undefined)
  }
  return parsed.get(text)
}

/** The parser leaves the quotes in a name doubled. */
function unescaped(expr: Expr): Expr {
  return JSON.parse(JSON.stringify(expr), (key, value) =>
    key === 'name' && typeof value === 'string' ? value.replaceAll('""', '"') : value,
  )
}

export const parseExpression = (sql: string, scope: Scope): Expr | undefined =>
  parseTokens(standardTokens(sql, scope))

/** An expression without the casts round it. */
export const uncast = (expr: Expr): Expr => (expr.type === 'cast' ? uncast(expr.operand) : expr)

/** The arguments of a call to one of these functions. */
export function argumentsOf(expr: Expr, names: RegExp): Expr[] | undefined {
  const bare = uncast(expr)
  return bare.type === 'call' && names.test(bare.function.name) ? bare.args : undefined
}
