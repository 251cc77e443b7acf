import { databaseFailure } from '../failure'
import type { Target, Warn, Writer } from '../session'
import type { PgColumn, PgTarget } from './catalog'
import type { Connection } from './connection'
import { fillGaps, gapsIn, rowSender, type PgGrid } from './send-rows'
import { advance, advanceUnder } from './sequences'
import { flush, planStages, widen, type Stage } from './staging'
import type { PgCell } from './values'

export function postgresWriter(
  connection: Connection,
  targets: PgTarget[],
  warn: Warn,
): Writer<PgColumn, PgCell> {
  const { query } = connection
  const groups = planStages(targets)
  const stages = new Map<Target, Stage>(groups.flatMap((g) => g.stages).map((s) => [s.target, s]))
  /** The serial columns that were given ids, which their sequences do not know of yet. */
  const ahead = new Map<PgColumn, Target>()

  /** Rows that leave a serial column out must not be given an id that another row states. */
  async function catchUp(target: Target, column: PgColumn, grid: PgGrid): Promise<void> {
    const stage = stages.get(target)
    const tables = stage?.columns?.includes(column) ? [target.sql, stage.sql] : [target.sql]
    const i = grid.columns.indexOf(column)
    const stated = grid.cells.flatMap((row) => row[i] ?? [])
    await advance(query, column, tables, stated)
  }

  return {
    prepare(target, grid) {
      const position = targets.indexOf(target as PgTarget)
      const stage = stages.get(target)
      const insertOnly = !stage && targets[position].insertOnly
      const gaps = gapsIn(grid).map((i) => grid.columns[i])
      const sender = (): ReturnType<typeof rowSender> =>
        rowSender(connection, stage?.sql ?? target.sql, grid, insertOnly)
      const ready = gaps.length === 0 ? sender() : undefined

      return async () => {
        while (groups[0]?.until < position) await flush(query, groups.shift()!)
        for (const column of target.columns.filter(({ numbered }) => numbered)) {
          const stated = grid.columns.includes(column)
          if (stated) ahead.set(column, target)
          if (ahead.has(column) && (!stated || gaps.includes(column)))
            await catchUp(target, column, grid)
        }
        if (stage) await widen(query, stage, grid.columns)
        if (!ready) await fillGaps(connection, grid)
        await (ready ?? sender())()
        if (target.view) await advanceUnder(query, targets[position], grid.columns, warn)
      }
    },
    async finish() {
      for (const group of groups) await flush(query, group)
      // Last of all, because a rollback does not undo it.
      for (const [column, { sql, table }] of ahead) {
        await advance(query, column, [sql]).catch((error) => {
          throw databaseFailure(error, [table])
        })
      }
    },
  }
}
