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
  const { query, quote } = session
  const counters = table.columns.filter(
    ({ name, type, default: usual }) =>
      type.kind === 'number' &&
      type.places === 0 &&
      (usual?.kind === 'increment' || table.keys?.some(({ columns }) => columns.includes(name))),
  )
  const read = async (): Promise<Existing> => {
    const highs = counters.map(({ name }, i) => `, MAX(${quote(name)}) AS c${i}`)
    const [[size, ...tops]] = await query(
      `SELECT COUNT(*) ${highs.join('')} FROM ${ownRows(stored)}`,
    )
    const count = Number(size)
    // Ids past 2^53 are scattered, so that small ones are free.
    const highest = counters.map(({ name }, i) => [name, tops[i] === null ? NaN : Number(tops[i])])
    const columns = stored.columns.filter(({ name }) => names.includes(name))
    const rows = count && limit ? await readRows(session, stored, columns, `LIMIT ${limit}`) : []
    for (const { name, type } of table.columns.filter(({ name }) => names.includes(name))) {
      const field = fieldName(name)
      if (type.kind === 'time' || field !== name)
        for (const row of rows) setOwn(row, field, asRowValue(row[name], type))
    }
    const safe = highest.filter(([, top]) => Number.isSafeInteger(top))
    return { count, rows, highest: Object.fromEntries(safe) }
  }
  const existing = await attempt(query, read)
  return existing instanceof Refusal ? { count: 0, rows: [] } : existing
}
