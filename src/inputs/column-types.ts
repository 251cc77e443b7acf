import { show } from '../errors/show'
import type { InputOptions } from './options'

export interface Column {
  name: string
  cells: string[]
}

type Mark = '.' | ','
type Reader = (cell: string) => unknown

/** No sign but a minus, and no leading zero: `+47…` and `01234` are text. */
const numerals = (mark: string, groups: string): RegExp =>
  new RegExp(
    String.raw`^[-−]?(?:(?:0|[1-9]\d*|[1-9]\d{0,2}(?:[${groups}'’\u00A0\u202F]\d{3})+)(?:[${mark}]\d+)?|[${mark}]\d+)(?:[eE][+-]\d+)?$`,
  )
const NUMERAL: Record<Mark, RegExp> = { '.': numerals('.', ','), ',': numerals(',', '.') }
const MARKS: Mark[] = ['.', ',']

/** For each column, what turns a cell that is not empty into the one type that fits them all. */
export function columnReaders(
  columns: Column[],
  { decimal, delimiter, text }: InputOptions,
  refuse: (row: number, problem: string) => never,
): Reader[] {
  const asText = ({ name }: Column): boolean => text === true || !!text?.map(String).includes(name)
  const fitting = columns.map((column) =>
    asText(column) ? [] : (decimal ? [decimal] : MARKS).filter((mark) => fits(column, mark)),
  )
  // A column that reads only one way shows how the file writes its numbers.
  const shown = new Set(fitting.filter(({ length }) => length === 1).flat())

  return columns.map((column, i) => {
    const { name, cells } = column
    const marks = fitting[i]
    if (asText(column)) return String
    if (cells.every((cell) => /^(?:true|false|)$/i.test(cell))) return (cell) => /^t/i.test(cell)
    if (marks.length === 0) return String
    const row = cells.findIndex((cell) => /[.,]/.test(cell))
    const mark = decimal ?? (row < 0 ? '.' : settle(marks, shown, cells, delimiter))
    if (mark) return (cell) => toNumber(cell, mark)
    const cure = `Set "decimal" to "." or ",", or keep the column as it is with "text: [${name}]".`
    return refuse(row, `${show(cells[row])} in column "${name}" can be read in two ways. ${cure}`)
  })
}

/** A column's decimal mark; nothing when the file leaves it open. */
function settle(
  marks: Mark[],
  shown: Set<Mark>,
  cells: string[],
  delimiter = ',',
): Mark | undefined {
  // Between commas, "1,2" is as likely a list as a number.
  if (marks.length === 1) return marks[0] === ',' && delimiter === ',' ? undefined : marks[0]
  if (shown.size === 1) return [...shown][0]
  const plain = delimiter === ',' || (delimiter !== ';' && shown.size === 0)
  return plain && !cells.some((cell) => cell.includes(',')) ? '.' : undefined
}

function fits({ cells }: Column, mark: Mark): boolean {
  // Addresses such as 192.168.100.200 would pass as grouped thousands.
  if (cells.every((cell) => /^(?:\d{1,3}(?:\.\d{3}){3})?$/.test(cell))) return false
  return cells.every((cell) => !cell || (NUMERAL[mark].test(cell) && isExact(cell, mark)))
}

function isExact(cell: string, mark: Mark): boolean {
  if (cell.length < 16 && !/e/i.test(cell)) return true
  const number = toNumber(cell, mark)
  return /e/i.test(cell) ? Number.isFinite(number) : Math.abs(number) <= Number.MAX_SAFE_INTEGER
}

function toNumber(cell: string, mark: Mark): number {
  const bare = cell.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '')
  return Number(bare.replace(',', '.').replace('−', '-'))
}
