// SQLite keeps checks, and the expressions of indexes, only in the text of their CREATE statements.
import { checkCalled, type Constraint } from '../catalog'
import { doubleQuote, singleQuote } from '../quote'
import type { Query } from '../session'
import { bracketed, tokensOf, unquote } from '../tokens'

export function checksIn(definition: string): Constraint[] {
  const tokens = tokensOf(definition, 'sqlite')
  return tokens.flatMap((token, at): Constraint | [] => {
    if (token.toUpperCase() !== 'CHECK') return []
    const [condition] = bracketed(tokens, at).parts
    const [keyword, label] = tokens
      .slice(0, at)
      .filter((word) => word.trim())
      .slice(-2)
    // An error calls a check that has no name by its text.
    const name = keyword.toUpperCase() === 'CONSTRAINT' ? unquote(label) : condition
    return checkCalled(name, condition)
  })
}

/** Its unique indexes, apart from the primary key. */
export async function indexesOf(
  query: Query,
  schema: string,
  table: string,
): Promise<Constraint[]> {
  const rows = await query(`
    SELECT l.name AS name, i.name AS part, i.seqno, m.sql
    FROM pragma_index_list(${singleQuote(table)}, ${singleQuote(schema)}) l
    JOIN pragma_index_info(l.name, ${singleQuote(schema)}) i
    LEFT JOIN ${doubleQuote(schema)}.sqlite_master m ON m.name = l.name AND m.type = 'index'
    WHERE l."unique" AND l.origin <> 'pk' ORDER BY l.name, i.seqno`)
  const indexes = new Map<string, Constraint>()
  for (const [name, column, place, sql] of rows as (string | null)[][]) {
    const tokens = tokensOf(sql ?? '', 'sqlite')
    const { parts, end } = bracketed(tokens, 0)
    const condition = /^\s*WHERE\b(.*)/is.exec(tokens.slice(end + 1).join(''))?.[1].trim()
    const index = indexes.get(name!) ?? {
      kind: 'unique',
      name: name!,
      columns: [],
      expressions: [],
    }
    if (column === null) index.expressions.push(parts[Number(place)].replace(/\s(ASC|DESC)$/i, ''))
    else index.columns.push(column)
    indexes.set(name!, { ...index, condition })
  }
  return [...indexes.values()]
}
