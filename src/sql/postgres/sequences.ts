import { doubleQuote } from '../quote'
import type { Query } from '../load/dialect'
import type { PgColumn } from './catalog'
import { literal } from './text'

export function counts({ sequence, kind, array }: PgColumn): boolean {
  return sequence !== null && kind === 'integer' && !array
}

/**
 * Moves a column's sequence past its values in some tables, and past those in `more`. It never
 * moves one back.
 */
export async function advance(
  query: Query,
  { name, sequence }: PgColumn,
  tables: string[],
  more: string[] = [],
): Promise<void> {
  const column = doubleQuote(name)
  const ids = [
    ...tables.flatMap((table) => ['min', 'max'].map((f) => `SELECT ${f}(${column}) FROM ${table}`)),
    `SELECT unnest(${literal(`{${more.join(',')}}`)}::numeric[])`,
  ]
  await query(`
    SELECT setval(seqrelid, greatest(seqmin, least(seqmax, edge))::bigint)
    FROM pg_sequence, ${sequence} state, LATERAL (
      SELECT CASE WHEN seqincrement > 0 THEN max(id) ELSE min(id) END AS edge
      FROM (${ids.join(' UNION ALL ')}) ids (id)) used
    WHERE seqrelid = ${literal(sequence!)}::regclass
      AND (edge - state.last_value) * sign(seqincrement) >= 0`)
}
