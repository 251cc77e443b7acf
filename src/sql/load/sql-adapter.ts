import { MockerError } from '../../core/errors/mocker-error'
import type { Adapter, Load } from '../adapter'
import { databaseFailure, driverReason, stopIfAborted } from '../failure'
import type { Column, Dialect, Target, Writer } from './dialect'
import { withDuplicateCure } from './duplicate-cure'
import { refuseOutsideRows } from './foreign-keys'
import { gridOf } from './grid'
import { matchTable } from './match'

/** The last load on each client. Two at once would share one transaction. */
const lastLoads = new WeakMap<object, Promise<unknown>>()

/** An adapter that loads in one transaction, on the connection that `open` gives it. */
export function sqlAdapter<C extends Column, Cell>(
  client: object,
  open: () => Promise<Dialect<C, Cell>>,
): Adapter {
  return {
    truncates: true,
    load(load) {
      const run = async (): Promise<void> => transact(await open(), load)
      const done = (lastLoads.get(client) ?? Promise.resolve()).then(run, run)
      lastLoads.set(client, done)
      return done
    },
  }
}

async function transact<C extends Column, Cell>(
  dialect: Dialect<C, Cell>,
  load: Load,
): Promise<void> {
  try {
    await dialect.begin()
    try {
      await fill(dialect, load)
    } catch (error) {
      // This fails only where the transaction has gone already, as it does with its connection.
      await dialect.rollback().catch(() => {})
      stopIfAborted(load.signal)
      throw withDuplicateCure(error, load)
    }
    await commit(dialect, load)
  } finally {
    await dialect.release()
  }
}

async function fill<C extends Column, Cell>(dialect: Dialect<C, Cell>, load: Load): Promise<void> {
  const targets: Target<C>[] = []
  for (const table of load.tables) targets.push(await matchTable(dialect, table))
  if (load.truncate) await refuseOutsideRows(dialect, targets)
  const writer = await dialect.writer(targets, load.truncate)
  await writeBatches(dialect, writer, targets, load)
  await writer.finish()
  stopIfAborted(load.signal)
}

/** Makes and encodes each batch while the server stores the one before. */
async function writeBatches<C extends Column, Cell>(
  dialect: Dialect<C, Cell>,
  writer: Writer<C, Cell>,
  targets: Target<C>[],
  { batches }: Load,
): Promise<void> {
  let sending: Promise<void> | undefined
  let target: Target<C> | undefined
  let first = 0
  try {
    for await (const { table, rows } of batches) {
      if (target?.table !== table) [target, first] = [targets.find((t) => t.table === table)!, 0]
      const send = writer.prepare(target, gridOf(dialect, target, rows, first))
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

async function commit(dialect: Dialect<Column, unknown>, { tables }: Load): Promise<void> {
  try {
    await dialect.commit()
  } catch (error) {
    await dialect.rollback().catch(() => {})
    const alive = await dialect.query('SELECT 1').catch(() => false)
    const blamed = tables.filter(({ name }) => name === (error as { table?: string })?.table)
    if (alive) throw databaseFailure(error, blamed)
    const problem = `The connection was lost during the commit, so the database has all of the rows or none: ${driverReason(error)}`
    throw new MockerError('DATABASE_FAILED', problem, { cause: error })
  }
}
