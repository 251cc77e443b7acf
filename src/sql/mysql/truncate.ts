// TRUNCATE would commit, so rows are deleted. The catalogue shows only the keys of tables that the
// user has rights on, and so the server's own check must see each delete.
import { reasonOf } from '../../core/errors/show'
import { identityOf, type ForeignKey } from '../catalog'
import { cannotTruncate, databaseFailure } from '../failure'
import { outsideKeys, refuseOutsideRows, refuseReferred, refuseView } from '../load/foreign-keys'
import { backtick } from '../quote'
import { attempt, Refusal } from '../transaction'
import { refuseLasting, type MysqlTarget } from './catalog'
import type { Connection } from './connection'
import type { MysqlColumn } from './values'
import { checkKeys } from './writer'

export async function empty(
  connection: Connection,
  targets: MysqlTarget[],
  enforced: boolean,
): Promise<void> {
  const { query } = connection
  for (const target of targets) {
    refuseLasting(target)
    if (target.holders.length === 0) refuseView(target)
    const outside = outsideKeys(target, targets)
    await refuseOutsideRows({ query, quote: backtick }, target, outside, ' LOCK IN SHARE MODE')
  }
  const left = new Set(targets.toReversed())
  const referrers = ({ keys, holders }: MysqlTarget): MysqlTarget[] =>
    [...left].filter(({ sql }) =>
      keys.some(({ child, parent }) => child === sql && holders.includes(parent)),
    )
  await checkKeys(query, true)
  while (left.size > 0) {
    // Children go first. In a cycle any table will do.
    const target = [...left].find((it) => referrers(it).length === 0) ?? [...left][0]
    const inside = referrers(target)
    try {
      if (inside.length === 0) await deleteChecked(connection, target)
      else await deleteReferred(connection, target, inside)
    } catch (error) {
      if (isReferred(error)) refuseReferred(target, childIn(error))
      throw databaseFailure(error, [target.table], 'truncate')
    }
    left.delete(target)
  }
  await checkKeys(query, enforced)
}

const isReferred = (error: unknown): boolean =>
  String((error as { code?: unknown }).code).startsWith('ER_ROW_IS_REFERENCED')

const childIn = (error: unknown): string =>
  /fails \((.+?), CONSTRAINT/.exec(reasonOf(error))?.[1] ?? 'a table that this user cannot see'

async function deleteChecked(connection: Connection, target: MysqlTarget): Promise<void> {
  await refuseCascade(connection, target)
  await connection.query(`DELETE FROM ${target.sql}`)
}

/**
 * An unseen key with ON DELETE CASCADE would let the delete through. Unless it cascades updates
 * too, it shows itself by refusing a change of the primary key, which is then undone.
 */
async function refuseCascade({ query }: Connection, target: MysqlTarget): Promise<void> {
  const column = identityOf(target).at(-1)
  if (!column) return
  const name = backtick(column.name)
  // Downwards, since an AUTO_INCREMENT counter follows a higher id and never comes back.
  const other = column.form === 'number' ? `${name} - 1` : scrambled(column)
  const change = `UPDATE ${target.sql} SET ${name} = ${other} ORDER BY ${name}`
  const outcome = await attempt(query, () => query(change), false)
  if (outcome instanceof Refusal && isReferred(outcome.error)) throw outcome.error
}

function scrambled({ name, form }: MysqlColumn): string {
  const [column, hash] = [backtick(name), `SHA2(${backtick(name)}, 256)`]
  return `LEFT(${form === 'bytes' ? `UNHEX(${hash})` : hash}, CHAR_LENGTH(${column}))`
}

/**
 * Rows that are themselves to go still refer to this table, so its delete needs the check off. First
 * comes a trial with those rows out of the way and the check on, whose locks outlast its undoing.
 */
async function deleteReferred(
  connection: Connection,
  target: MysqlTarget,
  inside: MysqlTarget[],
): Promise<void> {
  const { query } = connection
  const unchecked = async (sql: string): Promise<void> => {
    await checkKeys(query, false)
    await query(sql).finally(() => checkKeys(query, true))
  }
  const trial = async (): Promise<void> => {
    for (const { sql } of inside) if (sql !== target.sql) await unchecked(`DELETE FROM ${sql}`)
    const own = target.keys.filter(({ child, parent }) => child === target.sql && parent === child)
    for (const key of own) {
      await unchecked(await unlinking(connection, target, key)).catch((error) => {
        if ((error as { code?: string }).code?.endsWith('ACCESS_DENIED_ERROR')) return
        cannotTruncate(
          target.table,
          `its rows refer to each other, and could not be parted: ${reasonOf(error)}. Empty it yourself.`,
        )
      })
    }
    await refuseCascade(connection, target)
    // For a user who may not update: in a tree, the later rows are the leaves.
    const order = own.flatMap((key) => key.parentColumns.map((name) => `${backtick(name)} DESC`))
    await query(`DELETE FROM ${target.sql} ${order.length > 0 ? `ORDER BY ${order}` : ''}`)
  }
  const outcome = await attempt(query, trial, false)
  if (outcome instanceof Refusal) throw outcome.error
  await unchecked(`DELETE FROM ${target.sql}`)
}

/** The statement after which a table's key to itself refers to no row. */
async function unlinking(
  { query }: Connection,
  { sql, columns }: MysqlTarget,
  key: ForeignKey,
): Promise<string> {
  const at = key.columns.findLastIndex((name) => !key.parentColumns.includes(name))
  const column = columns.find(({ name }) => name === key.columns.at(at))!
  const name = backtick(column.name)
  if (column.nullable) return `UPDATE ${sql} SET ${name} = NULL`
  if (column.form !== 'number') return `UPDATE ${sql} SET ${name} = ${scrambled(column)}`
  const id = backtick(key.parentColumns.at(at)!)
  const [[span]] = await query(`SELECT COALESCE(MAX(${id}) - MIN(${id}), 0) + 1 FROM ${sql}`)
  return `UPDATE ${sql} SET ${name} = ${name} + ${Number(span)}`
}
