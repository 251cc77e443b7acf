import { checkOptionTypes } from '../core/data/options'
import { isPlain } from '../core/data/plain'
import { badArgument } from '../core/errors/invalid'
import { MockerError } from '../core/errors/mocker-error'
import { internalsOf } from '../sql/sql-adapter'
import type { Transact } from '../sql/transaction'

/**
 * Which tables `introspect` makes a model of, and with what values.
 *
 * @example
 * const options: IntrospectOptions = { count: { '*': 20, orders: 500 }, except: ['audit_log'] }
 */
export interface IntrospectOptions {
  /** Rows for each table, or by table with `'*'` for the rest. Default: 10. */
  count?: number | Record<string, number>
  seed?: number | string
  /** faker's locale, such as `de` or `pt_BR`. */
  locale?: string
  /** These tables, and no others. They may refer to the rows that others have. */
  only?: readonly string[]
  /** All tables but these. */
  except?: readonly string[]
  /** The schemas to read. Default: all of PostgreSQL's, MySQL's current database, or SQLite's `main`. */
  schema?: string | readonly string[]
  /** By table and column, descriptors that replace the ones that would be chosen. */
  fields?: Record<string, Record<string, unknown>>
  /** Default: `console.warn`. */
  onWarning?(message: string): void
}

/**
 * What `fill` fills, and how.
 *
 * @example
 * const options: FillOptions = { count: 100, seed: 1, truncate: true }
 */
export interface FillOptions extends IntrospectOptions {
  /** Empties the tables that are filled first, in the same transaction. */
  truncate?: boolean
  /** Does all of the work, and then rolls it back. */
  dryRun?: boolean
  /** Keeps the rows of the other tables where some cannot be filled, and warns of those. */
  partial?: boolean
  /** Stops the work, which then leaves nothing. */
  signal?: AbortSignal
  /** Called after each batch, with the rows of all tables so far. */
  onProgress?(progress: { entity: string; rows: number; total?: number }): void
}

const OF_BOTH = {
  count: null,
  seed: null,
  locale: 'string',
  only: null,
  except: null,
  schema: null,
  fields: null,
  onWarning: 'function',
} as const

const OF_FILL = {
  truncate: 'boolean',
  dryRun: 'boolean',
  partial: 'boolean',
  signal: null,
  onProgress: 'function',
} as const

/** Checks the arguments of `fill` or `introspect`, and returns the adapter's way to its database. */
export function checkArguments(
  owner: 'fill' | 'introspect',
  adapter: unknown,
  options: FillOptions,
): Transact {
  const internals = internalsOf(adapter)
  if (!internals) {
    const problem = `${owner} takes an SQL adapter round the client: ${owner}(postgres(client)).`
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
  checkOptionTypes<IntrospectOptions>(options, owner, {
    ...OF_BOTH,
    ...(owner === 'fill' && OF_FILL),
  })
  const { count = 0, seed = 0, only = [], except = [], schema = [], fields = {} } = options
  const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0
  const isNames = (value: unknown): boolean =>
    Array.isArray(value) && value.every((name) => typeof name === 'string')
  if (!(isPlain(count) ? Object.values(count) : [count]).every(isCount))
    badArgument('count', 'a whole number, or { table: number }', count)
  if (typeof seed !== 'string' && !Number.isFinite(seed))
    badArgument('seed', 'a number or text', seed)
  if (!isNames(only)) badArgument('only', 'a list of tables', only)
  if (!isNames(except)) badArgument('except', 'a list of tables', except)
  if (!isNames([schema].flat())) badArgument('schema', 'a name, or a list of names', schema)
  if (!isPlain(fields) || !Object.values(fields).every(isPlain))
    badArgument('fields', '{ table: { column: descriptor } }', fields)
  return internals.transact
}
