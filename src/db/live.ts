// What these need, faker among it, is loaded when they are called, so that `insert` stays quick to import.
import type { Mocker } from '../full/mocker'
import type { Loose } from '../core/types/loose'
import type { SqlAdapter } from '../sql/sql-adapter'
import { checkArguments, type FillOptions, type IntrospectOptions } from './fill-options'

/**
 * Reads a database's tables and rules, and adds believable rows that keep them, in one transaction.
 * Returns the number of new rows in each table.
 *
 * @example
 * const counts = await fill(postgres(client), { count: 100, seed: 1 })
 * // { users: 100, orders: 100 }
 */
export async function fill(
  adapter: SqlAdapter,
  options: FillOptions = {},
): Promise<Record<string, number>> {
  const transact = checkArguments('fill', adapter, options)
  const { fillDatabase } = await import('./fill/fill-database')
  return (await fillDatabase(transact, options)).counts
}

/**
 * Reads a database's tables and rules, and returns an ordinary builder for them. It writes nothing.
 *
 * @example
 * const mock = await introspect(postgres(client), { fields: { users: { plan: { static: 'pro' } } } })
 * const db = mock.buildSync()
 */
export async function introspect(
  adapter: SqlAdapter,
  options: IntrospectOptions = {},
): Promise<Mocker<Loose>> {
  const transact = checkArguments('introspect', adapter, options)
  return (await import('./introspect')).introspectDatabase(transact, options)
}
