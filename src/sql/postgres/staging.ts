import { doubleQuote } from '../quote'
import { databaseFailure, tableBlamed } from '../failure'
import type { Query, Target } from '../session'
import { forwardKeys, ownKeys } from '../load/foreign-keys'
import type { PgColumn } from './catalog'
import { columnList } from './send-rows'
import { asOneStatement, OVERRIDING } from './syntax'

/**
 * PostgreSQL checks a foreign key at the end of the statement. So tables that refer to rows still to
 * come wait in temporary tables, and then go in together in one statement. That loads any cycle,
 * with keys that are neither nullable nor deferrable, and alters nothing.
 */
export interface Stage {
  target: Target<PgColumn>
  sql: string
  /** The columns that it has been given so far. Missing until the table is created. */
  columns?: PgColumn[]
}

interface StageGroup {
  stages: Stage[]
  /** The position of the last table that the group waits for. */
  until: number
}

const ORDER = '"mockweave order"'

export function planStages(targets: Target<PgColumn>[]): StageGroup[] {
  const groups: StageGroup[] = []
  for (const [position, target] of targets.entries()) {
    let group = groups.find(({ until }) => until >= position)
    const awaited = forwardKeys(target, targets).map(({ parent }) =>
      targets.findLastIndex(({ sql }) => sql === parent),
    )
    const behind = ownKeys(target).some(({ parent }) =>
      group?.stages.some((stage) => stage.target.sql === parent),
    )
    if (awaited.length === 0 && !behind) continue
    if (!group) groups.push((group = { stages: [], until: position }))
    group.stages.push({ target, sql: `pg_temp.mockweave_${position}` })
    group.until = Math.max(group.until, ...awaited)
  }
  return groups
}

/** Gives a stage the columns of a batch. A new column's default fills the rows before it. */
export async function widen(query: Query, stage: Stage, columns: PgColumn[]): Promise<void> {
  if (!stage.columns)
    await query(`CREATE TEMP TABLE ${stage.sql} (${ORDER} bigint GENERATED ALWAYS AS IDENTITY)`)
  const had = (stage.columns ??= [])
  const added = columns.filter((column) => !had.includes(column))
  if (added.length === 0) return
  had.push(...added)
  const additions = added.map(
    ({ name, type, fallback }) =>
      `ADD ${doubleQuote(name)} ${type}${fallback === null ? '' : ` DEFAULT (${fallback})`}`,
  )
  await query(`ALTER TABLE ${stage.sql} ${additions.join(', ')}`)
}

export async function flush(query: Query, group: StageGroup): Promise<void> {
  const stages = group.stages.filter(({ columns }) => columns)
  if (stages.length === 0) return
  const inserts = stages.map(({ target, sql, columns }) => {
    const list = columnList(columns!)
    return `INSERT INTO ${target.sql} ${list && `(${list})`} ${OVERRIDING} SELECT ${list} FROM ${sql} ORDER BY ${ORDER}`
  })
  try {
    await query(asOneStatement(inserts))
  } catch (error) {
    const tables = stages.map(({ target }) => target.table)
    const blamed = tables.filter(({ name }) => name === tableBlamed(error))
    throw databaseFailure(error, blamed.length > 0 ? blamed : tables)
  }
  await query(`DROP TABLE ${stages.map(({ sql }) => sql).join(', ')}`)
}
