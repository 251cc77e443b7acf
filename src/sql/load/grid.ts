import { type Plain, getOwn } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import { placeOf } from '../failure'
import type { Column, Dialect, Grid, Target } from './dialect'

/** Encodes a batch that starts at row `first`. A column that no row gives is left out. */
export function gridOf<C extends Column, Cell>(
  { encode }: Dialect<C, Cell>,
  target: Target<C>,
  rows: Plain[],
  first: number,
): Grid<C, Cell> {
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
        const place = { ...placeOf(target.table, key), row: first + index, cause }
        throw new MockerError('DATABASE_FAILED', reasonOf(cause), place)
      }
    }),
  )
  return { columns, cells }
}
