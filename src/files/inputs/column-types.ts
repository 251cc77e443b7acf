import { show } from '../../core/errors/show'
import { isDigits, isNumber, toNumber, type DecimalMark } from './numerals'
import type { InputOptions } from './options'

export interface Column {
  name: string
  cells: string[]
}

/** Speaks of a row, by its index among the data. */
export interface Reporter {
  refuse(row: number, problem: string): never
  warn(row: number, problem: string): void
}

const MARKS: DecimalMark[] = ['.', ',']
/** What databases, R and spreadsheets write for a missing value. Among text it is just text. */
const MISSING = /^(?:null|NULL|NA|NaN|#?N\/A|n\/a|\\N|)$/

/** The values of each column, in the one type that fits all of its cells. */
export function typeColumns(
  columns: Column[],
  { decimal, delimiter = ',', text }: InputOptions,
  reporter: Reporter,
): unknown[][] {
  const asText = ({ name }: Column): boolean => text === true || !!text?.map(String).includes(name)
  const present = columns.map((column) =>
    asText(column) ? [] : column.cells.filter((cell) => !MISSING.test(cell)),
  )
  const fitting = present.map((cells) =>
    (decimal ? [decimal] : MARKS).filter((mark) => all(cells, (cell) => isNumber(cell, mark))),
  )
  // A column that reads only one way shows how the file writes its numbers.
  const shown = new Set(fitting.filter(({ length }) => length === 1).flat())

  return columns.map(({ name, cells }, i) => {
    const read = (value: (cell: string) => unknown): unknown[] =>
      cells.map((cell) => (MISSING.test(cell) ? null : value(cell)))
    if (all(present[i], (cell) => /^(?:true|false)$/i.test(cell))) {
      return read((cell) => /^t/i.test(cell))
    }
    const keep = `"text: [${name}]"`
    if (fitting[i].length === 0) {
      const odd = oddOneOut(present[i])
      if (odd) {
        const problem = `${show(odd)} is not a number, so all of "${name}" is text.`
        reporter.warn(cells.indexOf(odd), `${problem} If that is right, say ${keep}.`)
      }
      return cells.map((cell) => cell || null)
    }
    const row = cells.findIndex((cell) => /[.,]/.test(cell))
    const mark = decimal ?? (row < 0 ? '.' : settle(fitting[i], shown, cells, delimiter))
    if (mark) return read((cell) => toNumber(cell, mark))
    const cure = `Set "decimal" to "." or ",", or keep it as written with ${keep}.`
    return reporter.refuse(row, `${show(cells[row])} in "${name}" can be read two ways. ${cure}`)
  })
}

function all(cells: string[], test: (cell: string) => boolean): boolean {
  return cells.length > 0 && cells.every(test)
}

/** A column's decimal mark; nothing when the file leaves it open. */
function settle(
  fitting: DecimalMark[],
  shown: Set<DecimalMark>,
  cells: string[],
  delimiter: string,
): DecimalMark | undefined {
  const likely = fitting.length === 1 ? fitting : [...shown]
  // Between commas, "1,2" is as likely a list as a number.
  if (likely.length === 1) return likely[0] === ',' && delimiter === ',' ? undefined : likely[0]
  const plain = delimiter === ',' || (delimiter !== ';' && shown.size === 0)
  return plain && !cells.some((cell) => cell.includes(',')) ? '.' : undefined
}

/** The first cell that keeps a column of mostly numbers from being one. */
function oddOneOut(cells: string[]): string | undefined {
  const odd = cells.filter((cell) => !isDigits(cell))
  return odd.length * 2 < cells.length ? odd[0] : undefined
}
