import type { Model } from '../core/types/builder'
import { insertModel } from '../db/insert'
import type { InsertOptions } from '../db/options'
import type { DateForm } from '../sql/dates'
import { parseDatabaseUrl } from './database/url'
import { withDatabase } from './database/with-database'

/** Connects to a URL and loads a model. `place` names the database without its password. */
export async function loadDatabase(
  model: Model,
  { url, dates, ...options }: InsertOptions & { url: string; dates?: DateForm },
): Promise<{ counts: Record<string, number>; place: string }> {
  const address = parseDatabaseUrl(url)
  const counts = await withDatabase(address, { signal: options.signal, dates }, (adapter) =>
    insertModel(model, adapter, options),
  )
  return { counts, place: address.place }
}
