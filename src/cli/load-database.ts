import { driverReason } from '../sql/failure'
import { insertModel } from '../db/insert'
import type { InsertOptions } from '../db/options'
import { MockerError } from '../core/errors/mocker-error'
import type { Model } from '../core/types/builder'
import { connectors } from './database/connectors'
import { parseDatabaseUrl } from './database/url'

/** How long an aborted load may take to roll back before its connection is cut, which also does. */
const GRACE_MS = 1000

/** Connects to a URL and loads a model. `place` names the database without its password. */
export async function loadDatabase(
  model: Model,
  { url, ...options }: InsertOptions & { url: string },
): Promise<{ counts: Record<string, number>; place: string }> {
  const address = parseDatabaseUrl(url)
  const { place } = address
  const { adapter, close } = await connectors[address.kind](address).catch((cause) => {
    if (cause instanceof MockerError) throw cause
    // Without the cause, which may hold the URL, and is printed when debugging.
    throw new MockerError(
      'DATABASE_FAILED',
      `Could not connect to ${place}: ${driverReason(cause)}`,
    )
  })

  let closing: Promise<unknown> | undefined
  const closeOnce = (now = false): Promise<unknown> => (closing ??= close(now).catch(() => {}))
  let timer: NodeJS.Timeout | undefined
  const onAbort = (): void => void (timer = setTimeout(closeOnce, GRACE_MS, true))
  options.signal?.addEventListener('abort', onAbort)
  try {
    return { counts: await insertModel(model, adapter, options), place }
  } finally {
    options.signal?.removeEventListener('abort', onAbort)
    clearTimeout(timer)
    await closeOnce()
  }
}
