import { checkArguments, type IntrospectOptions } from '../db/fill-options'
import { databaseToModel } from '../db/introspect'
import type { ModelText } from '../import/model-text'
import type { ModelFormat } from '../import/print/print-model'
import type { DateForm } from '../sql/dates'
import { sqlAddress } from './database/url'
import { withDatabase } from './database/with-database'

export interface DatabaseFlags extends Pick<
  IntrospectOptions,
  'count' | 'only' | 'except' | 'schema'
> {
  dates?: DateForm
}

/** The text of a live database's model. It only reads, so it asks about no host. */
export function importDatabase(
  url: string | undefined,
  { count, only, except, schema, dates }: DatabaseFlags,
  format: ModelFormat,
): Promise<ModelText> {
  const address = sqlAddress(url)
  const options = { count, only, except, schema }
  return withDatabase(address, { dates }, (adapter) =>
    databaseToModel(checkArguments('introspect', adapter, options), options, format, address.place),
  )
}
