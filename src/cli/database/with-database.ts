import { MockerError } from '../../core/errors/mocker-error'
import type { Adapter } from '../../sql/adapter'
import type { DateForm } from '../../sql/dates'
import { driverReason } from '../../sql/failure'
import { openCouchbase, openSyncGateway } from './open-documents'
import { openMysql } from './open-mysql'
import { openPostgres } from './open-postgres'
import { openSqlite } from './open-sqlite'
import type { Opened } from './opened'
import type { Address } from './url'

const OPENERS: Record<Address['kind'], (address: Address, dates?: DateForm) => Promise<Opened>> = {
  postgres: openPostgres,
  mysql: openMysql,
  sqlite: openSqlite,
  couchbase: openCouchbase,
  syncGateway: openSyncGateway,
}

/** How long aborted work may take to roll back before its connection is cut, which also does. */
const GRACE_MS = 1000

/** Connects to an address for the time of some work. */
export async function withDatabase<T>(
  address: Address,
  { signal, dates }: { signal?: AbortSignal; dates?: DateForm },
  work: (adapter: Adapter) => Promise<T>,
): Promise<T> {
  if (dates && address.kind !== 'sqlite')
    throw new MockerError('INVALID_ARGUMENT', '--dates is for SQLite, which has no type for dates.')
  const { adapter, close } = await OPENERS[address.kind](address, dates).catch((cause) => {
    if (cause instanceof MockerError) throw cause
    // Without the cause, which may hold the URL, and is printed when debugging.
    const problem = `Could not connect to ${address.place}: ${driverReason(cause)}`
    throw new MockerError('DATABASE_FAILED', problem)
  })

  let closing: Promise<unknown> | undefined
  const closeOnce = (now = false): Promise<unknown> => (closing ??= close(now).catch(() => {}))
  let timer: NodeJS.Timeout | undefined
  const onAbort = (): void => void (timer = setTimeout(closeOnce, GRACE_MS, true))
  signal?.addEventListener('abort', onAbort)
  try {
    return await work(adapter)
  } finally {
    signal?.removeEventListener('abort', onAbort)
    clearTimeout(timer)
    await closeOnce()
  }
}
