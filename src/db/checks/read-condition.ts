import type { Rule } from '../../import/description'
import { parseTokens } from './parse'
import { ruleOf } from './rules'
import { columnsIn, standardTokens, type Scope } from './standard-sql'

/** Past these, a condition is left to the database. A table may have thousands of partitions. */
const MAX_DEPTH = 100
const MAX_ATOMS = 20_000

/** The rule that the condition of a `CHECK`, a partial index or a partition states. */
export function readCondition(sql: string, scope: Scope): Rule {
  const tokens = standardTokens(sql, scope)
  const rule = depthOf(tokens) <= MAX_DEPTH && readTokens(tokens, scope)
  return rule && atomsLeft(rule, MAX_ATOMS) >= 0 ? rule : opaque(tokens, scope)
}

const opaque = (tokens: string[], scope: Scope): Rule => ({
  kind: 'opaque',
  columns: columnsIn(tokens.join(''), scope),
})

/** A comparison of two conditions holds each of them twice, so a short text can make a vast rule. */
function atomsLeft(rule: Rule, room: number): number {
  if (room < 0) return room
  if (rule.kind === 'not') return atomsLeft(rule.rule, room)
  return 'rules' in rule ? rule.rules.reduce((left, it) => atomsLeft(it, left), room) : room - 1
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
  return expr ? ruleOf(expr, scope) : opaque(tokens, scope)
}

const isSolid = (token: string): boolean => token.trim() !== ''

function depthOf(tokens: string[]): number {
  let depth = 0
  return tokens.reduce((most, it) => Math.max(most, (depth += +(it === '(') - +(it === ')'))), 0)
}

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
