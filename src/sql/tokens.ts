import type { DialectName } from './session'

const { source: COMMON } = /"(?:[^"]|"")*"|`(?:[^`]|``)*`|\/\*[^]*?\*\/|[\p{L}\p{N}_$]+|\s+|[^]/u

/** A string, a quoted name, a comment, a word, or any other character. */
const TOKENS: Record<DialectName, RegExp> = {
  postgres: new RegExp(`'(?:[^']|'')*'|--.*|${COMMON}`, 'gu'),
  mysql: new RegExp(String.raw`'(?:[^'\\]|''|\\[^])*'|-- .*|${COMMON}`, 'gu'),
  sqlite: new RegExp(String.raw`'(?:[^']|'')*'|--.*|\[[^\]]*\]|${COMMON}`, 'gu'),
}

/** Splits SQL so that nothing inside a string or a name is taken for syntax. Comments become spaces. */
export function tokensOf(sql: string, dialect: DialectName): string[] {
  return (sql.match(TOKENS[dialect]) ?? []).map((it) => (/^(--|\/\*)/.test(it) ? ' ' : it))
}

/** A name without its quotes. */
export function unquote(token: string): string {
  const [mark] = token
  if (token.length < 2) return token
  if (mark === '[') return token.slice(1, -1)
  return '"`\''.includes(mark) ? token.slice(1, -1).replaceAll(mark + mark, mark) : token
}

/** What the first bracket from `start` holds, split at its own commas, and where it ends. */
export function bracketed(tokens: string[], start: number): { parts: string[]; end: number } {
  const parts = ['']
  let depth = 1
  let end = tokens.indexOf('(', start) + 1
  for (; end < tokens.length; end++) {
    const token = tokens[end]
    depth += Number(token === '(') - Number(token === ')')
    if (depth === 0) break
    if (depth === 1 && token === ',') parts.push('')
    else parts[parts.length - 1] += token
  }
  return { parts: parts.map((part) => part.trim()), end }
}
