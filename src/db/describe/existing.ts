import { setOwn } from '../../core/data/plain'
import type { Existing, Table } from '../../import/description'
import { fieldName } from '../../import/values/field-names'
import type { Stored } from '../../sql/catalog'
import { ownRows, readRows } from '../../sql/read'
import type { Session } from '../../sql/session'
import { attempt, Refusal } from '../../sql/transaction'
import { asRowValue } from './defaults'

/** How many rows a table has. One that the user may not read has none that could be used. */
export async function countRows({ query }: Session, stored: Stored): Promise<number> {
  const rows = await attempt(query, () => query(`SELECT COUNT(*) FROM ${ownRows(stored)}`))
  return rows instanceof Refusal ? 0 : Number(rows[0][0])
}

/** A table's size and highest ids, and these columns of up to `limit` of its rows. */
export async function readExisting(
  session: Session,
  stored: Stored,
  table: Table,
  names: string[],
  limit: number,
): Promise<Existing> {
  const read = async (): Promise<Existing> => {
    const { count, highest } = await measure(session, stored, table)
    const columns = stored.columns.filter(({ name }) => names.includes(name))
    const rows = count && limit ? await readRows(session, stored, columns, `LIMIT ${limit}`) : []
    for (const { name, type } of table.columns.filter(({ name }) => names.includes(name))) {
      const field = fieldName(name)
      if (type.kind === 'time' || field !== name)
        for (const row of rows) setOwn(row, field, asRowValue(row[name], type))
    }
    return { count, rows, highest }
  }
  const existing = await attempt(session.query, read)
  return existing instanceof Refusal ? { count: 0, rows: [] } : existing
}

async function measure(
  { query, quote }: Session,
  stored: Stored,
  { columns, keys = [] }: Table,
): Promise<Omit<Existing, 'rows'>> {
  const counters = columns.flatMap(({ name, type, default: usual }) => {
    const counts = usual?.kind === 'increment' || keys.some((key) => key.columns.includes(name))
    return type.kind === 'number' && counts
      ? { name, sql: quote(name), max: type.max ?? Infinity }
      : []
  })
  const highs = counters.map(({ sql }, i) => `, MAX(${sql}) AS c${i}`)
  const [[size, ...tops]] = await query(`SELECT COUNT(*) ${highs.join('')} FROM ${ownRows(stored)}`)
  const count = Number(size)
  const highest: Record<string, number> = {}
  for (const [i, { name, sql, max }] of counters.entries()) {
    // A few ids near the top of a type, or past 2^53, leave the room below them.
    const limit = Math.min(max, Number.MAX_SAFE_INTEGER)
    const scattered = Number(tops[i]) > limit * 0.99 && count < limit / 4
    const below = `SELECT MAX(${sql}) FROM ${ownRows(stored)} WHERE ${sql} < ${Math.floor(limit / 2)}`
    const top = Math.floor(Number((scattered ? (await query(below))[0][0] : tops[i]) ?? NaN))
    if (Number.isSafeInteger(top)) setOwn(highest, name, top)
  }
  return { count, highest }
}
