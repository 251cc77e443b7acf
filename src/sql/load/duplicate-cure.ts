import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import type { Load } from '../adapter'

/** Of PostgreSQL and MySQL. The drivers of SQLite share only the message. */
const DUPLICATE_CODES: unknown[] = ['23505', 'ER_DUP_ENTRY']

/** Adds what to do about a key that is taken, which every second run of a seeded model meets. */
export function withDuplicateCure(error: unknown, { truncate }: Load): unknown {
  if (!(error instanceof MockerError) || error.code !== 'DATABASE_FAILED') return error
  const { code } = Object(error.cause) as { code?: unknown }
  if (DUPLICATE_CODES.includes(code) || /^UNIQUE constraint failed/.test(reasonOf(error.cause))) {
    error.message += truncate
      ? ' Make the field unique.'
      : ' Make the field unique or, to replace the rows of an earlier load, use truncate (--truncate).'
  }
  return error
}
