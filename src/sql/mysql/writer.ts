import { MockerError } from '../../core/errors/mocker-error'
import { backtick } from '../quote'
import { splitByWeight } from '../split'
import type { Query, Target, Writer } from '../session'
import { forwardKeys, watchOrphans } from '../load/foreign-keys'
import type { MysqlColumn } from './values'

/** Longer statements are no faster. */
const MAX_STATEMENT = 4_000_000

export interface Server {
  maxPacket: number
  /** foreign_key_checks was on. */
  enforced: boolean
}

/**
 * InnoDB checks a foreign key at each row and cannot defer it. So its check is off while a table
 * that refers to rows still to come is written, and that table's keys are checked before the commit.
 */
export async function mysqlWriter(
  query: Query,
  { maxPacket, enforced }: Server,
  targets: Target<MysqlColumn>[],
): Promise<Writer<MysqlColumn, string>> {
  const early = enforced ? targets.filter((target) => forwardKeys(target, targets).length > 0) : []
  const check = await watchOrphans({ query, quote: backtick }, early, ' LOCK IN SHARE MODE')

  return {
    finish: check,
    prepare(target, { columns, cells }) {
      const head = `INSERT INTO ${target.sql} (${columns.map(({ name }) => backtick(name))}) VALUES `
      const room = maxPacket - new TextEncoder().encode(head).length - 16
      // For an AUTO_INCREMENT column, DEFAULT would be 0.
      const defaults = columns.map(({ numbered }) => (numbered ? 'NULL' : 'DEFAULT'))
      const rows = cells.map((row) => `(${row.map((cell, i) => cell ?? defaults[i])})`)
      const tooBig = rows.find((row) => row.length > room)
      if (tooBig) {
        const problem = `a row takes ${tooBig.length} bytes to send, and the server's max_allowed_packet is ${maxPacket}. Raise it.`
        throw new MockerError('LIMIT', problem, { entity: target.table.entity })
      }
      const runs = splitByWeight(rows, Math.min(room, MAX_STATEMENT), (row) => row.length + 1)
      const send = async (): Promise<void> => {
        for (const run of runs) await query(head + run.join(','))
      }
      if (!early.includes(target)) return send
      return async () => {
        await checkKeys(query, false)
        // After a refusal too, since a fill goes on. A lost connection must not hide the first error.
        const on = (): Promise<unknown> => checkKeys(query, true)
        await send().then(on, (error: unknown) => on().finally(() => Promise.reject(error)))
      }
    },
  }
}

export function checkKeys(query: Query, on: boolean): Promise<unknown> {
  return query(`SET SESSION foreign_key_checks = ${Number(on)}`)
}
