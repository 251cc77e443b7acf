import { isDigits, isNumber, type DecimalMark } from './numerals'
import type { Cell } from './records'

/** A cell, and where its record starts. */
export interface Sighting {
  cell: string
  offset: number
}

/** What databases, R and spreadsheets write for a missing value. Among text it is just text. */
export const MISSING = /^(?:null|NULL|NA|NaN|#?N\/A|n\/a|\\N|)$/
const WHOLE = /^(?:0|-?[1-9]\d{0,14})$/
/** A number that can be written in only one way, given its decimal mark. */
const SHORTEST = /^-?(?:0|[1-9]\d*)[.,]\d*[1-9]$/
const SEPARATORS = { '.': /[,'’\s]/, ',': /[.'’\s]/ }

/** What the cells of a column have in common, gathered without keeping them. */
export class Survey {
  readonly name: string
  /** How many cells are not missing. */
  present = 0
  booleans = true
  /** The decimal marks under which all cells are numbers. */
  marks: DecimalMark[]
  /** The first cell with a point or a comma, and the first with a comma. */
  marked?: Sighting
  comma?: Sighting
  /** For each decimal mark, the first cell that has separators between its thousands. */
  grouped: Partial<Record<DecimalMark, Sighting>> = {}
  /** Two different cells might be one number. */
  uneven = false
  /** The first of the cells that are nothing like a number, and how many there are. */
  odd?: Sighting
  odds = 0

  constructor(name: string, decimal?: DecimalMark) {
    this.name = name
    this.marks = decimal ? [decimal] : ['.', ',']
  }

  see(written: Cell, offset: number): void {
    const cell = written?.trim() ?? ''
    if (MISSING.test(cell)) return
    this.present++
    this.booleans &&= /^(?:true|false)$/i.test(cell)
    if (WHOLE.test(cell)) return
    if (!isDigits(cell) && this.odds++ === 0) this.odd = { cell, offset }
    if (this.marks.length === 0) return
    this.marks = this.marks.filter((mark) => isNumber(cell, mark))
    if (!this.marked && /[.,]/.test(cell)) this.marked = { cell, offset }
    if (!this.comma && cell.includes(',')) this.comma = { cell, offset }
    for (const mark of this.marks) {
      if (!this.grouped[mark] && SEPARATORS[mark].test(cell)) this.grouped[mark] = { cell, offset }
    }
    this.uneven ||= cell.length > 15 || !SHORTEST.test(cell)
  }
}
