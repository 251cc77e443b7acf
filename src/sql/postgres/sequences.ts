import { labelOf } from '../failure'
import { doubleQuote } from '../quote'
import type { Query, Warn } from '../session'
import { describeHolders, type PgColumn, type PgTarget } from './catalog'
import { literal } from './syntax'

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
    FROM pg_sequence, ${sequence!.sql} state, LATERAL (
      SELECT CASE WHEN seqincrement > 0 THEN max(id) ELSE min(id) END AS edge
      FROM (${ids.join(' UNION ALL ')}) ids (id)) used
    WHERE seqrelid = ${literal(sequence!.sql)}::regclass
      AND (edge - state.last_value) * sign(seqincrement) >= 0`)
}

/** A view does not say which of its columns count, so all sequences of the tables under it move on. */
export async function advanceUnder(
  query: Query,
  view: PgTarget,
  given: PgColumn[],
  warn: Warn,
): Promise<void> {
  for (const { sql, columns } of await describeHolders(query, view)) {
    for (const column of columns.filter(({ numbered }) => numbered)) {
      const sequence = column.sequence!
      if (sequence.movable) await advance(query, column, [sql])
      else if (given.some(({ name }) => name === column.name)) {
        warn(
          `${labelOf(view.table)} was given ids, and this user may not move the sequence ${sequence.sql} past them. Run setval() as its owner, or leave "${column.name}" to the database.`,
        )
      }
    }
  }
}

export async function advanceAfterRow(
  query: Query,
  target: PgTarget,
  given: PgColumn[],
  warn: Warn,
): Promise<void> {
  if (target.view) return advanceUnder(query, target, given, warn)
  for (const column of given) if (column.numbered) await advance(query, column, [target.sql])
}

/** `advance` for a script, which must find the sequences as it runs. */
export function advanceInScript(tables: string[]): string {
  const body = `
DECLARE c record;
BEGIN
  FOR c IN
    SELECT attrelid::regclass AS tbl, attname AS col,
      pg_get_serial_sequence(attrelid::regclass::text, attname) AS seq
    FROM pg_attribute
    WHERE attrelid = ANY (ARRAY[${tables.map(literal).join(', ')}]::regclass[])
      AND atttypid = ANY (ARRAY['int2', 'int4', 'int8']::regtype[]) AND attnum > 0
  LOOP
    CONTINUE WHEN c.seq IS NULL;
    EXECUTE format('SELECT setval(%1$L, max(%2$I)) FROM %3$s HAVING max(%2$I) >= (SELECT last_value FROM %1$s)',
      c.seq, c.col, c.tbl);
  END LOOP;
END `
  let tag = 'sequences'
  while (body.includes(`$${tag}$`)) tag += '_'
  return `DO $${tag}$${body}$${tag}$;`
}
