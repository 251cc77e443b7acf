import { selectList } from './read'
import type { Grid, Session, Target } from './session'

/** The columns and values of a batch's first row, as an `INSERT` has them after the table's name. */
export function rowClause(session: Session, { columns, cells }: Grid, values = 'VALUES'): string {
  const names = columns.map(({ name }) => session.quote(name))
  return `(${names}) ${values} (${columns.map((column, i) => session.literal(cells[0][i], column))})`
}

/** `insertOne`, for a database that has `RETURNING`. */
export async function insertReturning(
  session: Session,
  target: Target,
  grid: Grid,
  { verb = 'INSERT', values = 'VALUES' },
): Promise<unknown[] | undefined> {
  const row = grid.columns.length > 0 ? rowClause(session, grid, values) : 'DEFAULT VALUES'
  const list = selectList(session, target.columns)
  return (await session.query(`${verb} INTO ${target.sql} ${row} RETURNING ${list}`))[0]
}
