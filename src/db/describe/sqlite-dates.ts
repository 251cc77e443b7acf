import type { Column, Stored } from '../../sql/catalog'
import type { DateForm } from '../../sql/dates'
import type { Session, Warn } from '../../sql/session'

const NAMED_FOR_A_TIME = /(_at|[a-z]At|_date|[a-z]Date|[tT]imestamp)$/

const PRISMA_DATES =
  "Dates are written as ISO text, which Prisma reads through a driver adapter. Prisma's own engine needs dates (--dates) set to ms."

/**
 * Notes in each column of dates the form that it holds: the one that the user names, or else that of
 * its rows or its default, or else that of the other columns of its type.
 */
export async function findDateForms(session: Session, tables: Stored[], warn: Warn): Promise<void> {
  const found = new Map<Column, DateForm | undefined>()
  for (const table of tables) {
    for (const column of table.columns) {
      const counts = /int/i.test(column.type) && NAMED_FOR_A_TIME.test(column.name)
      if (column.form !== 'time' && !counts) continue
      found.set(column, session.dates ?? (await formIn(session, table, column)))
    }
  }
  const usual = new Map([...found].flatMap(([{ type }, form]) => (form ? [[type, form]] : [])))
  for (const [column, own] of found) {
    const dates = own ?? usual.get(column.type)
    if (dates && (dates !== 'iso' || column.form === 'time'))
      Object.assign(column, { dates, form: 'time' })
    else if (column.form !== 'time' && !dates) {
      warn(
        'Integer columns that are named for times get seconds since 1970. If they hold milliseconds, set dates (--dates) to ms.',
      )
      Object.assign(column, { dates: 'seconds', form: 'time' })
    } else if (!dates && tables.some(({ name }) => name === '_prisma_migrations'))
      warn(PRISMA_DATES)
  }
}

async function formIn(
  { query, quote }: Session,
  { sql }: Stored,
  { name, fallback }: Column,
): Promise<DateForm | undefined> {
  const [[value] = []] = await query(
    `SELECT ${quote(name)} FROM ${sql} WHERE ${quote(name)} > 0 LIMIT 1`,
  )
  if (typeof value === 'string') return 'iso'
  if (value !== undefined) return Number(value) > 1e11 ? 'ms' : 'seconds'
  if (/1000|86400000/.test(fallback ?? '')) return 'ms'
  return /unixepoch|%s/i.test(fallback ?? '') ? 'seconds' : undefined
}
