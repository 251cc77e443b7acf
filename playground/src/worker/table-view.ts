import { getOwn, isDate, isObject, type Plain } from '../../../src/core/data/plain'
import type { TableOutline } from '../../../src/core/rows/describe'
import type { Tables } from '../../../src/core/types/builder'
import type { Chart, Piece, Table } from '../sandbox/protocol'
import { chartOf } from './chart'
import { keysOf } from './keys'
import { linkFinder } from './links'
import { print, type FindLink } from './print'

const MOST_COLUMNS = 100
const CELL_CHARACTERS = 160
const JSON_ROW_CHARACTERS = 10_000

/** One built table, in the forms that the page shows. */
export class TableView {
  readonly table: Table
  readonly #rows: unknown[]
  readonly #findLink: FindLink
  /** Rows that are not objects are shown as one column. */
  readonly #scalar: boolean

  constructor(db: Tables, outline: TableOutline) {
    const { name, columns } = outline
    const keys = keysOf(outline)
    const rows = (this.#rows = getOwn(db, name) ?? [])
    this.#findLink = linkFinder(db, keys)
    this.#scalar = rows.some((row) => !isObject(row) || Array.isArray(row) || isDate(row))
    const names = new Set(this.#scalar ? ['value'] : columns)
    if (!this.#scalar) for (const row of rows) for (const key in row as Plain) names.add(key)
    this.table = { name, rows: rows.length, columns: [...names].slice(0, MOST_COLUMNS), keys }
  }

  cells(start: number, end: number): Piece[][][] {
    const options = { findLink: this.#findLink, budget: CELL_CHARACTERS, json: false }
    const cell = (row: unknown, column: string): Piece[] =>
      print(this.#read(row, column), this.#scalar ? '' : column, options)
    const { columns } = this.table
    return this.#rows.slice(start, end).map((row) => columns.map((column) => cell(row, column)))
  }

  json(start: number, end: number): Piece[] {
    const options = { findLink: this.#findLink, budget: JSON_ROW_CHARACTERS, json: true }
    const rows = this.#rows
      .slice(start, end)
      .flatMap((row, i) => [{ text: i ? ',\n  ' : '\n  ' }, ...print(row, '', options, '  ')])
    return [{ text: '[' }, ...rows, { text: rows.length > 0 ? '\n]' : ']' }]
  }

  charts(): Chart[] {
    return this.table.columns.map((key) => chartOf(this.#rows.map((row) => this.#read(row, key))))
  }

  #read(row: unknown, column: string): unknown {
    return this.#scalar ? row : getOwn(row as Plain, column)
  }
}
