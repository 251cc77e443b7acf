import type { Load } from '../adapter'
import { databaseFailure, stopIfAborted, tableBlamed } from '../failure'
import type { Session, Target, Writer } from '../session'
import type { Transact } from '../transaction'
import { explainRefusal } from './explain'
import { gridOf } from './grid'
import { matchTable } from './match'

export async function loadTables(transact: Transact, load: Load): Promise<void> {
  const targets: Target[] = []
  let written = false
  try {
    await transact(async (session) => {
      for (const table of load.tables) targets.push(await matchTable(session, table))
      if (load.truncate) await session.empty(targets)
      const writer = await session.writer(targets)
      await writeBatches(session, writer, targets, load)
      await writer.finish()
      stopIfAborted(load.signal)
      written = true
    }, load.warn ?? console.warn)
  } catch (error) {
    if (!written) stopIfAborted(load.signal)
    // A deferred constraint fails at the commit.
    const failure = written
      ? databaseFailure(
          error,
          load.tables.filter(({ name }) => name === tableBlamed(error)),
        )
      : error
    throw await explainRefusal(failure, targets, load, transact)
  }
}

/** Makes and encodes each batch while the server stores the one before. */
async function writeBatches(
  session: Session,
  writer: Writer,
  targets: Target[],
  { batches }: Load,
): Promise<void> {
  let sending: Promise<void> | undefined
  let target: Target | undefined
  let first = 0
  try {
    for await (const { table, rows } of batches) {
      if (target?.table !== table) [target, first] = [targets.find((t) => t.table === table)!, 0]
      const send = writer.prepare(target, gridOf(session, target, rows, first))
      first += rows.length
      await sending
      sending = send().catch((error) => Promise.reject(databaseFailure(error, [table])))
      // It is awaited later, and must not count as unhandled until then.
      sending.catch(() => {})
    }
  } finally {
    await sending
  }
}
