import { type Plain, getOwn } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import { placeOf } from '../failure'
import type { Grid, Session, Target } from '../session'

/** Encodes a batch that starts at row `first`. A column that no row gives is left out. */
export function gridOf({ encode }: Session, target: Target, rows: Plain[], first?: number): Grid {
  const given = new Set<string>()
  for (const row of rows) {
    for (const key of Object.keys(row)) if (row[key] !== undefined) given.add(key)
  }
  const keys = [...given]
  const columns = keys.map(target.column)
  const cells = rows.map((row, index) =>
    keys.map((key, i) => {
      const value = getOwn(row, key)
      try {
        return value === undefined ? undefined : encode(value, columns[i])
      } catch (cause) {
        const place = {
          ...placeOf(target.table, key),
          row: first === undefined ? first : first + index,
          cause,
        }
        throw new MockerError('DATABASE_FAILED', reasonOf(cause), place)
      }
    }),
  )
  return { columns, cells }
}
