import type { Column } from '../../sql/catalog'
import { doubleQuote, singleQuote } from '../../sql/quote'
import type { DialectName } from '../../sql/session'
import { tokensOf, unquote } from '../../sql/tokens'
import { globPattern } from './patterns'

/** Where an expression stands. */
export interface Scope {
  dialect: DialectName
  columns: Column[]
}

/** Other spellings of what the parser knows. `IS DISTINCT FROM` differs only for nulls, which the database judges. */
const SPELLINGS = Object.entries({
  'IS NOT DISTINCT FROM': '=',
  'IS DISTINCT FROM': '<>',
  'NOT REGEXP': '!~',
  'NOT GLOB': '!~',
  'NOT NULL': 'IS NOT NULL',
  'IS NOT NULL': 'IS NOT NULL',
  'BOTH FROM': '',
  REGEXP: '~',
  RLIKE: '~',
  GLOB: '~',
  XOR: '<>',
  '= =': '=',
})
  .map(([words, standard]) => ({ words: words.split(' '), standard }))
  .sort((a, b) => b.words.length - a.words.length)

const MYSQL_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '%': '\\%', _: '\\_' }

/** What a string token holds. */
export function stringIn(token: string, dialect: DialectName): string {
  if (dialect !== 'mysql') return unquote(token)
  return token
    .slice(1, -1)
    .replace(/''|\\(.)/gs, (_, char = "'") => MYSQL_ESCAPES[char as string] ?? char)
}

/** The column that a token names, if any. Only PostgreSQL tells cases apart. */
function columnNamed(token: string, { dialect, columns }: Scope): Column | undefined {
  if (token.startsWith("'")) return undefined
  const name = unquote(token)
  const exact = columns.find((column) => column.name === name)
  if (exact || (dialect === 'postgres' && name !== token)) return exact
  return columns.find((column) => column.name.toLowerCase() === name.toLowerCase())
}

/** The names of the columns that some SQL reads. */
export function columnsIn(sql: string, scope: Scope): string[] {
  const tokens = tokensOf(sql, scope.dialect)
  const names = tokens.flatMap((token, i) =>
    tokens[i + 1] === '(' || tokens[i - 1] === ':' ? [] : (columnNamed(token, scope)?.name ?? []),
  )
  return [...new Set(names)]
}

/** An expression of any dialect as tokens of the one that the parser reads, PostgreSQL's. */
export function standardTokens(sql: string, scope: Scope): string[] {
  const { dialect } = scope
  const tokens = tokensOf(sql, dialect)
  const solid = [...tokens.keys()].filter((i) => tokens[i].trim())
  let glob = false
  for (let n = 0; n < solid.length; n++) {
    const [at, next] = [solid[n], tokens[solid[n + 1]] ?? '']
    const token = tokens[at]
    const isAt = (word: string, i: number): boolean => tokens[solid[n + i]]?.toUpperCase() === word
    const spelling = SPELLINGS.find(({ words }) => words.every(isAt))
    const column = dialect !== 'postgres' && next !== '(' && columnNamed(token, scope)
    if (spelling || isAt('COLLATE', 0)) {
      const length = spelling?.words.length ?? 2
      for (const i of solid.slice(n, n + length)) tokens[i] = ''
      tokens[at] = spelling?.standard ?? ''
      glob = !!spelling?.words.includes('GLOB')
      n += length - 1
    } else if (column) tokens[at] = doubleQuote(column.name)
    else if (token[0] === "'" || (token[0] === '"' && dialect === 'sqlite')) {
      const text = stringIn(token, dialect)
      tokens[at] = singleQuote(glob ? globPattern(text) : text)
      glob = false
    } else if (token[0] === '_' && next[0] === "'") tokens[at] = ''
  }
  return tokens
}
