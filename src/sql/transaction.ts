import { MockerError } from '../core/errors/mocker-error'
import { driverReason } from './failure'
import type { Open, Query, Session, Warn } from './session'

export type Transact = <T>(work: (session: Session) => Promise<T>, warn: Warn) => Promise<T>

/** The last work on each client. Two at once would share one transaction. */
const queues = new WeakMap<object, Promise<unknown>>()

/**
 * The one way to the database. Work runs in a transaction, or in a savepoint of the caller's, and
 * every setting is changed and put back inside it: a pooler may give the statements before and after
 * a transaction to other connections.
 */
export function transactions(client: object, open: Open): Transact {
  return (work, warn) => {
    const run = async (): ReturnType<typeof work> => transact(await open(warn), work)
    const done = (queues.get(client) ?? Promise.resolve()).then(run, run)
    queues.set(client, done)
    return done
  }
}

async function transact<T>(session: Session, work: (session: Session) => Promise<T>): Promise<T> {
  const { query } = session
  let settled = false
  try {
    const nested = await session.begin()
    if (nested) await query('SAVEPOINT mockweave')
    let restore: (() => Promise<unknown>) | undefined
    let committing = false
    try {
      restore = await session.configure(nested)
      const result = await work(session)
      await restore()
      restore = undefined
      committing = true
      await query(nested ? 'RELEASE SAVEPOINT mockweave' : 'COMMIT')
      settled = true
      return result
    } catch (error) {
      // In PostgreSQL this fails after an error, and the rollback does it.
      await restore?.().catch(() => {})
      settled = await undo(session, nested, error)
      if (settled || !committing) throw error
      const problem = `The connection was lost during the commit, so the database has all of the rows or none: ${driverReason(error)}`
      throw new MockerError('DATABASE_FAILED', problem, { cause: error })
    }
  } finally {
    session.release(!settled)
  }
}

/** Rolls back, and returns whether the connection is still there. */
async function undo(session: Session, nested: boolean, error: unknown): Promise<boolean> {
  const { query } = session
  try {
    await query(nested ? 'ROLLBACK TO SAVEPOINT mockweave' : 'ROLLBACK')
    const left = await session.leftBehind?.()
    if (left && error instanceof Error) error.message += ` ${left}`
    if (nested) await query('RELEASE SAVEPOINT mockweave')
    return true
  } catch {
    // The transaction has gone already: with its connection, or by the error itself.
    return query('SELECT 1').then(Boolean, () => false)
  }
}

/** What `attempt` gives for work that the database refused. */
export class Refusal {
  readonly error: unknown
  constructor(error: unknown) {
    this.error = error
  }
}

let savepoints = 0

/**
 * Runs work whose failure must not end the transaction. Without `keep` it is undone even if it
 * succeeds. Where the transaction itself is lost, the work's error is thrown.
 */
export async function attempt<T>(
  query: Query,
  work: () => Promise<T>,
  keep = true,
): Promise<T | Refusal> {
  // In MySQL, a savepoint replaces an outer one of the same name.
  const name = `SAVEPOINT mockweave_${savepoints++}`
  await query(name)
  const outcome = await work().catch((error: unknown) => new Refusal(error))
  if (outcome instanceof Refusal || !keep) {
    await query(`ROLLBACK TO ${name}`).catch((error: unknown) => {
      throw outcome instanceof Refusal ? outcome.error : error
    })
  }
  await query(`RELEASE ${name}`)
  return outcome
}
