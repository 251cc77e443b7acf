import { doubleQuote } from '../quote'
import { splitByWeight } from '../split'
import type { Grid } from '../session'
import type { PgColumn } from './catalog'
import type { Connection } from './connection'
import { copyText, literal, OVERRIDING } from './syntax'
import type { PgCell } from './values'

export type PgGrid = Grid<PgColumn, PgCell>

/** Characters in one statement: far below the limits on a message and on a string. */
const MAX_TEXT = 8_000_000

export function columnList(columns: PgColumn[]): string {
  return columns.map(({ name }) => doubleQuote(name)).join(', ')
}

/** Writes out a batch, and returns the function that sends it: by COPY if allowed, or else INSERT. */
export function rowSender(
  { query, copy }: Connection,
  table: string,
  { columns, cells }: PgGrid,
  insertOnly: boolean,
): () => Promise<unknown> {
  if (columns.length === 0)
    return () => query(`INSERT INTO ${table} SELECT FROM generate_series(1, ${cells.length})`)
  const into = `${table} (${columnList(columns)})`
  const runs = splitByWeight(cells, MAX_TEXT, (row) =>
    row.reduce((sum, cell) => sum + (cell?.length ?? 0) + 1, 0),
  )
  const texts = runs.map(copy && !insertOnly ? copyText : valuesText)
  return async () => {
    for (const text of texts) {
      if (copy && !insertOnly) await copy(into, text)
      else await query(`INSERT INTO ${into} ${OVERRIDING} VALUES ${text}`)
    }
  }
}

export const cellLiteral = (cell?: PgCell): string =>
  cell === undefined ? 'DEFAULT' : cell === null ? 'NULL' : literal(cell)

function valuesText(rows: PgGrid['cells']): string {
  return rows.map((row) => `(${row.map(cellLiteral).join(',')})`).join(',')
}

/** The indexes of the columns that have a default, and that some rows leave out. */
export function gapsIn({ columns, cells }: PgGrid): number[] {
  return [...columns.keys()].filter(
    (i) => columns[i].fallback !== null && cells.some((row) => row[i] === undefined),
  )
}

/**
 * Before version 16, COPY cannot ask for a default in some rows only. The server works those values
 * out beforehand, which keeps the rows in one COPY and in their order.
 */
export async function fillGaps({ query }: Connection, grid: PgGrid): Promise<void> {
  for (const i of gapsIn(grid)) {
    const { fallback, type } = grid.columns[i]
    const rows = grid.cells.filter((row) => row[i] === undefined)
    const values = await query(
      `SELECT (${fallback})::${type}::text FROM generate_series(1, ${rows.length})`,
    )
    rows.forEach((row, n) => (row[i] = values[n][0] as PgCell))
  }
}
