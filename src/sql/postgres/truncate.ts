import { cannotTruncate, databaseFailure, tableBlamed } from '../failure'
import { outsideKeys, refuseOutsideRows, refuseReferred, refuseView } from '../load/foreign-keys'
import { doubleQuote } from '../quote'
import { ownRows } from '../read'
import type { Query } from '../session'
import type { PgKey, PgTarget } from './catalog'
import { asOneStatement } from './syntax'

/** Empties the tables, by TRUNCATE where PostgreSQL allows it, and starts their ids again. */
export async function empty(query: Query, targets: PgTarget[]): Promise<void> {
  for (const target of targets) await guard(query, target, targets)
  const quick = truncatable(targets.filter((target) => target.truncatable))
  const rest = targets.filter((target) => !quick.includes(target))
  if (quick.length > 0) await query(`TRUNCATE ${namesOf(quick).join(', ')}`)
  if (rest.length > 0) await deleteAll(query, rest)
  for (const { columns, inherited, insertOnly } of targets) {
    // Heirs, and rows that row security hides, keep their ids.
    if (inherited || insertOnly) continue
    for (const { sequence } of columns)
      if (sequence?.owned && !sequence.shared) await query(`ALTER SEQUENCE ${sequence.sql} RESTART`)
  }
}

async function guard(query: Query, target: PgTarget, targets: PgTarget[]): Promise<void> {
  if (target.rerouted) refuseView(target)
  const outside = outsideKeys(target, targets) as PgKey[]
  // ON DELETE reaches rows that a search for them cannot see.
  const unseen = outside.find(({ hidden, restricts }) => hidden && !restricts)
  if (unseen) {
    cannotTruncate(
      target.table,
      `${unseen.hidden} may hide rows of ${unseen.child} that refer to it. Load as that table's owner.`,
    )
  }
  if (outside.length === 0) return
  // No row can come to refer to it between the search and the delete.
  await query(`LOCK TABLE ${namesOf([target])} IN EXCLUSIVE MODE`)
  const visible = outside.filter(({ hidden }) => !hidden)
  await refuseOutsideRows({ query, quote: doubleQuote }, target, visible)
}

/** One statement, at whose end the keys among the tables are checked. */
async function deleteAll(query: Query, targets: PgTarget[]): Promise<void> {
  try {
    await query(asOneStatement(namesOf(targets).map((name) => `DELETE FROM ${name}`)))
  } catch (error) {
    const { code, constraint, constraint_name = constraint } = error as Record<string, unknown>
    const target = targets.find(({ keys }) => keys.some(({ name }) => name === constraint_name))
    if (target && (code === '23503' || code === '23001'))
      refuseReferred(target, `"${tableBlamed(error)}"`)
    const tables = targets.map(({ table }) => table)
    throw databaseFailure(error, tables, 'truncate')
  }
}

/** TRUNCATE refuses a table when one that refers to it, even an empty one, is not truncated too. */
function truncatable(targets: PgTarget[]): PgTarget[] {
  const closed = targets.filter((target) => outsideKeys(target, targets).length === 0)
  return closed.length === targets.length ? closed : truncatable(closed)
}

function namesOf(targets: PgTarget[]): string[] {
  return [...new Set(targets.map(ownRows))]
}
