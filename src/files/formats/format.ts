import type { TableOutline } from '../../core/rows/describe'
import type { DateForm } from '../../sql/dates'

export type FormatName = 'json' | 'ndjson' | 'csv' | 'tsv' | 'yaml' | 'cson' | 'sql'
export type DialectName = 'postgres' | 'mysql' | 'sqlite'

export interface FormatOptions {
  /** Default: json. */
  format?: FormatName
  /** For sql. Default: postgres. */
  dialect?: DialectName
  /** For sql in SQLite's dialect: how a date is stored. Default: iso. */
  dates?: DateForm
  /** Spaces for each level of json, yaml and cson. 0 puts json on one line. Default: 2. */
  indent?: number
  /** `false` leaves CSV cells that a spreadsheet would run as formulas as they are. */
  escapeFormulas?: boolean
}

/** What one file holds: entities under their names, or the rows of one entity. */
export type Layout = 'database' | 'table'

/** Some rows as text. */
export interface Encoded {
  text: string
  /** In CSV: the columns that these rows were laid out in. */
  columns?: string[]
  /** In CSV: how many cells were kept from running as formulas. */
  escaped?: number
}

/** The text round the batches of one file. It is asked in the order of the file. */
export interface Frame {
  start: string
  /** Goes before a batch, given how many of that table came before it. */
  before(table: TableOutline, batches: number): string
  /** Closes a table, given how many batches it had. */
  after(table: TableOutline, batches: number): string
  end: string
}

/**
 * A batch's text does not depend on the batches before it, so any thread can make it. All that
 * depends on position is in the frame.
 */
export interface Format {
  name: FormatName
  /** Its rows do not say which entity they belong to, so a file holds only one. */
  bare?: boolean
  /** It is of no use until its end is written. */
  needsEnd?: boolean
  /** It leaves out `children` fields. */
  skipChildren?: boolean
  /** The line that names the columns, in a format that has one. */
  header?(columns: string[]): Encoded
  /** With `header`: the text of some rows in the header's columns, which include their own. */
  align?(rows: Encoded, header: string[]): string
  rows(rows: unknown[], table: TableOutline, layout: Layout): Encoded
  /** A whole file for one row. */
  row(row: unknown, table: TableOutline): Encoded
  frame(tables: TableOutline[], layout: Layout): Frame
}

export const NO_FRAME: Frame = { start: '', before: () => '', after: () => '', end: '' }
