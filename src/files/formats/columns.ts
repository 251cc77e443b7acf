import { isObject, isPlain, type Plain } from '../../core/data/plain'
import { jsonValue } from '../../core/data/json-value'

/** The column that a table of scalars has. */
export const SCALAR_COLUMN = 'value'

/** A row as CSV and SQL see it: values under column names. */
export function asRecord(row: unknown): Plain {
  if (isPlain(row)) return row
  const value = isObject(row) && jsonValue(row)
  return isPlain(value) ? value : { [SCALAR_COLUMN]: row }
}

/** The declared columns, then any others that the records have, as they first appear. */
export function columnsOf(records: Plain[], declared: string[]): string[] {
  const columns = new Set(declared)
  for (const record of records) for (const key in record) columns.add(key)
  return [...columns]
}
