import type { Report } from '../db/fill/fill-database'
import { oneLine } from '../import/warnings'
import { counted, duration, grouped } from './summary'

/** More names than this would bury the line after them. */
const LISTED = 8

/** A line for each table with its new rows, and then the total. */
export function fillSummary(
  { tables, leftAlone }: Report,
  place: string,
  dryRun: boolean,
  seconds: number,
): string {
  const width = Math.max(0, ...tables.map(({ rows }) => grouped(rows).length))
  const lines = tables.map(({ name, rows, problem }) => {
    const note = rows > 0 ? '' : problem ? ' (not filled)' : ' (full, or none wanted)'
    return `  ${grouped(rows).padStart(width)}  ${name}${note}`
  })
  const more = leftAlone.length > LISTED ? ` and ${leftAlone.length - LISTED} more` : ''
  if (leftAlone.length > 0)
    lines.push(`Left alone: ${leftAlone.slice(0, LISTED).join(', ')}${more}`)
  const filled = tables.filter(({ rows }) => rows > 0).length
  const some = filled < tables.length ? `${filled} of ` : ''
  const total = counted(
    tables.reduce((sum, { rows }) => sum + rows, 0),
    'row',
  )
  const what = `${total} to ${some}${counted(tables.length, 'table')} of ${place}: ${duration(seconds)}`
  lines.push(dryRun ? `Dry run, rolled back. It would write ${what}` : `Wrote ${what}`)
  return lines.map(oneLine).join('\n')
}
