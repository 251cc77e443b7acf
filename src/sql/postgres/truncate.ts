import { MockerError } from '../../core/errors/mocker-error'
import { labelOf } from '../failure'
import type { Query } from '../load/dialect'
import { outsideKeys } from '../load/foreign-keys'
import type { PgTarget } from './catalog'
import { asOneStatement } from './staging'
import { literal } from './text'

/** Empties the tables, by TRUNCATE where PostgreSQL allows it, and starts their ids again. */
export async function empty(query: Query, targets: PgTarget[]): Promise<void> {
  await refuseHiddenRows(query, targets)
  const quick = truncatable(targets.filter((target) => target.truncatable))
  const rest = targets.filter((target) => !quick.includes(target))
  if (quick.length > 0) await query(`TRUNCATE ${namesOf(quick).join(', ')}`)
  if (rest.length > 0)
    await query(asOneStatement(namesOf(rest).map((name) => `DELETE FROM ${name}`)))
  for (const { columns, inherited } of targets) {
    for (const { sequence, restartable } of columns)
      if (restartable && !inherited) await query(`ALTER SEQUENCE ${sequence} RESTART`)
  }
}

/** TRUNCATE refuses a table when one that refers to it, even an empty one, is not truncated too. */
function truncatable(targets: PgTarget[]): PgTarget[] {
  const closed = targets.filter((target) => outsideKeys(target, targets).length === 0)
  return closed.length === targets.length ? closed : truncatable(closed)
}

function namesOf(targets: PgTarget[]): string[] {
  return [...new Set(targets.map(({ sql, inherited }) => (inherited ? `ONLY ${sql}` : sql)))]
}

/** ON DELETE CASCADE reaches rows that row security hides from a search for them. */
async function refuseHiddenRows(query: Query, targets: PgTarget[]): Promise<void> {
  for (const target of targets) {
    for (const { child } of outsideKeys(target, targets)) {
      const hidden = await query(`SELECT 1 WHERE row_security_active(${literal(child)})`)
      if (hidden.length === 0) continue
      const problem = `cannot truncate ${labelOf(target.table)}: row security may hide rows of ${child} that refer to it. Load as that table's owner.`
      throw new MockerError('DATABASE_FAILED', problem, { entity: target.table.entity })
    }
  }
}
