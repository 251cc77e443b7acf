import type { Rule } from '../../import/description'
import { parseTokens } from './parse'
import { ruleOf } from './rules'
import { columnsIn, standardTokens, type Scope } from './standard-sql'

/** The rule that the condition of a `CHECK`, a partial index or a partition states. */
export function readCondition(sql: string, scope: Scope): Rule {
  const tokens = standardTokens(sql, scope)
  return readTokens(tokens, scope)
}

/** Each side of an AND or OR is parsed alone, so that a form which the parser lacks costs only itself. */
function readTokens(given: string[], scope: Scope): Rule {
  const tokens = given.slice(given.findIndex(isSolid), given.findLastIndex(isSolid) + 1)
  const outer = outerTokens(tokens)
  if (outer.length === 0 && tokens[0] === '(') return readTokens(tokens.slice(1, -1), scope)
  const places = (word: string): number[] => outer.filter((i) => tokens[i].toUpperCase() === word)
  const ands = places('BETWEEN').length > 0 ? [] : places('AND')
  const [kind, joints] = places('OR').length > 0 ? ['any', places('OR')] : ['all', ands]
  if (joints.length > 0) {
    const parts = [-1, ...joints].map((start, i) => tokens.slice(start + 1, joints[i]))
    return { kind: kind as 'all' | 'any', rules: parts.map((part) => readTokens(part, scope)) }
  }
  const expr = parseTokens(tokens)
  if (expr) return ruleOf(expr, scope)
  return { kind: 'opaque', columns: columnsIn(tokens.join(''), scope) }
}

const isSolid = (token: string): boolean => token.trim() !== ''

/** The positions of the tokens that stand in no bracket and no CASE. */
function outerTokens(tokens: string[]): number[] {
  let depth = 0
  return [...tokens.keys()].filter((i) => {
    if (/^(\(|CASE)$/i.test(tokens[i])) depth++
    const outside = depth === 0
    if (/^(\)|END)$/i.test(tokens[i])) depth--
    return outside
  })
}
