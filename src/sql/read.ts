import { setOwn, type Plain } from '../core/data/plain'
import { identityOf, type Column, type Stored } from './catalog'
import type { Session } from './session'

/** A table's rows in the order of their key, with these columns. `rest` may hold a `LIMIT`. */
export async function readRows(
  session: Session,
  table: Stored,
  columns: Column[],
  rest = '',
): Promise<Plain[]> {
  const order = identityOf(table).map(({ name }) => `t.${session.quote(name)}`)
  const rows = await session.query(
    `SELECT ${selectList(session, columns)} FROM ${ownRows(table)} t ${order.length > 0 ? `ORDER BY ${order}` : ''} ${rest}`,
  )
  return rows.map((cells) => rowOf(session, columns, cells))
}

/** What stands after `FROM` for the rows that a foreign key can refer to. */
export const ownRows = ({ sql, inherited }: Stored): string => (inherited ? `ONLY ${sql}` : sql)

/** Each has a name of its own, since some clients give rows only as objects. */
export function selectList(session: Pick<Session, 'select'>, columns: Column[]): string {
  return columns.map((column, i) => `${session.select(column)} AS c${i}`).join(', ') || '1'
}

export function rowOf(session: Session, columns: Column[], cells: unknown[]): Plain {
  const row: Plain = {}
  columns.forEach((column, i) =>
    setOwn(row, column.name, cells[i] === null ? null : session.decode(cells[i], column)),
  )
  return row
}

/** `column = value` for each column, for a `WHERE` or, with commas, a `SET`. */
export function matching(
  session: Session,
  columns: Column[],
  values: unknown[],
  joint = ' AND ',
): string {
  const literal = (column: Column, i: number): string =>
    session.literal(session.encode(values[i], column), column)
  return columns.map((c, i) => `${session.quote(c.name)} = ${literal(c, i)}`).join(joint)
}
