import { identityOf } from '../catalog'
import { selectList } from '../read'
import { rowClause } from '../returning'
import type { Grid, Session, Target } from '../session'
import type { MysqlColumn } from './values'

/** MariaDB has `RETURNING`. In MySQL, the row is read again by its key. */
export async function insertOne(
  session: Session<MysqlColumn, string>,
  target: Target<MysqlColumn>,
  grid: Grid<MysqlColumn, string>,
  mariadb: boolean,
): Promise<unknown[] | undefined> {
  const { query, quote } = session
  const [columns, row] = [[...grid.columns], [...grid.cells[0]]]
  const insert = (): string =>
    `INSERT INTO ${target.sql} ${rowClause(session, { columns, cells: [row] })}`
  const list = selectList(session, target.columns)
  if (mariadb) return (await query(`${insert()} RETURNING ${list}`))[0]

  const conditions: string[] = []
  for (const column of identityOf(target)) {
    if (!columns.includes(column) && !column.computed && column.fallback !== null) {
      // A default such as uuid() could not be found afterwards, so it is worked out before.
      const value = `(SELECT ${column.fallback} AS ${quote(column.name)}) made`
      const [[cell]] = await query(`SELECT ${session.select(column)} FROM ${value}`)
      columns.push(column)
      row.push(session.encode(session.decode(cell, column), column))
    }
    const given = row[columns.indexOf(column)] ?? 'NULL'
    conditions.push(`${quote(column.name)} = ${given === 'NULL' ? 'LAST_INSERT_ID()' : given}`)
  }
  await query(insert())
  if (conditions.length === 0) return undefined
  return (await query(`SELECT ${list} FROM ${target.sql} WHERE ${conditions.join(' AND ')}`))[0]
}
