import { MockerError, type Place } from '../core/errors/mocker-error'
import { reasonOf } from '../core/errors/show'
import type { Table } from './adapter'

/** A table as a message names it. */
export function labelOf({ schema, name }: Pick<Table, 'name' | 'schema'>): string {
  return `"${schema === undefined ? '' : `${schema}.`}${name}"`
}

/** Where in the model a column comes from. */
export function placeOf({ entity, columns, fields }: Table, column: string): Place {
  return { entity, path: fields[columns.indexOf(column)] ?? column }
}

/** Gives a driver's error the tables that were being loaded. A `MockerError` passes as it is. */
export function databaseFailure(error: unknown, tables: Table[] = [], verb = 'load'): MockerError {
  if (error instanceof MockerError) return error
  const what = tables.length > 0 ? tables.map(labelOf).join(' and ') : 'the database'
  return new MockerError('DATABASE_FAILED', `Could not ${verb} ${what}: ${driverReason(error)}`, {
    entity: tables[0]?.entity,
    cause: error,
  })
}

/** What a driver said, with PostgreSQL's detail and place, or the causes of a failed connection. */
export function driverReason(error: unknown): string {
  const { detail, where, errors, cause } = Object(error) as Record<string, unknown>
  const inner = Array.isArray(errors) ? errors[0] : cause
  const column = typeof where === 'string' && /^COPY .*?, line \d+, (column .+?):/.exec(where)?.[1]
  const parts = [reasonOf(error) + (column ? ` (${column})` : ''), detail, inner && reasonOf(inner)]
  const sentences = parts.filter((part): part is string => !!part && typeof part === 'string')
  return [...new Set(sentences)].map((part) => part.replace(/\.?$/, '.')).join(' ')
}

export function stopIfAborted(signal?: AbortSignal): void {
  if (signal?.aborted)
    throw new MockerError('ABORTED', 'The load was aborted.', { cause: signal.reason })
}

/** The table that an error of PostgreSQL names, as pg or postgres.js gives it. */
export function tableBlamed(error: unknown): unknown {
  const { table, table_name } = Object(error) as Record<string, unknown>
  return table ?? table_name
}

export function cannotTruncate(table: Table, reason: string): never {
  const problem = `cannot truncate ${labelOf(table)}: ${reason}`
  throw new MockerError('DATABASE_FAILED', problem, { entity: table.entity })
}
