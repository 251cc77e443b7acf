import { reasonOf, show } from '../../../core/errors/show'
import { withoutFormulaGuard } from '../../formats/formulas'
import type { InputOptions } from '../options'
import { toNumber, type DecimalMark } from './numerals'
import type { Cell } from './records'
import { MISSING, type Sighting, type Survey } from './survey'

/** Speaks of the record that starts at an offset. */
export interface Reporter {
  refuse(offset: number, problem: string): never
  warn(offset: number, problem: string): void
}

/** Gives the value of a cell of one column. */
export type ReadCell = (cell: Cell, offset: number) => unknown

/** How many different values of a column are remembered, to share or to compare them. */
const SHARED = 1024
const COMPARED = 200_000

/** For each column, a reader of the one type that fits all of its cells. */
export function typeColumns(
  columns: Survey[],
  options: InputOptions,
  reporter: Reporter,
): ReadCell[] {
  const { text, json } = options
  const among = (names: unknown[] | true | undefined, { name }: Survey): boolean =>
    names === true || !!names?.map(String).includes(name)
  const typed = columns.filter((it) => it.present && !among(text, it) && !among(json, it))
  const marks = settleMarks(typed, options, reporter)

  return columns.map((column): ReadCell => {
    if (among(json, column)) return jsonReader(column, reporter)
    if (!typed.includes(column)) return textReader()
    if (column.booleans) return orMissing((cell) => /^t/i.test(cell))
    if (marks.has(column)) return numberReader(column, marks.get(column)!, reporter)
    const { name, odd, odds, present } = column
    if (odd && odds * 2 < present) {
      const problem = `${show(odd.cell)} is not a number, so all of "${name}" is text.`
      reporter.warn(odd.offset, `${problem} If that is right, say ${asText(name)}.`)
    }
    return textReader()
  })
}

const asText = (name: string): string => `"text: [${name}]"`

/** The decimal mark of each column of numbers. Whatever rests on a guess gets a warning. */
function settleMarks(
  columns: Survey[],
  { decimal, delimiter }: InputOptions,
  { warn, refuse }: Reporter,
): Map<Survey, DecimalMark> {
  const numeric = columns.filter(({ marks }) => marks.length > 0)
  if (decimal) return new Map(numeric.map((column) => [column, decimal]))
  // Between commas, "1,2" is as likely a list as a number.
  const lists = delimiter === ','
  // A column that reads only one way shows how the file writes its numbers.
  const clear = numeric.filter(({ marks }) => marks.length === 1 && !(lists && marks[0] === ','))
  const other = clear.find(({ marks }) => marks[0] !== clear[0].marks[0])
  const model = other ? undefined : clear[0]

  const settled = new Map<Survey, DecimalMark>()
  for (const column of numeric) {
    const { name, marks, marked, comma } = column
    const about = ({ cell }: Sighting): string => `${show(cell)} in "${name}"`
    const cure = `Set "decimal" to "." or ",", or keep it as written with ${asText(name)}.`
    const points = !comma && (lists || (delimiter !== ';' && !other && model?.marks[0] !== ','))
    const mark = clear.includes(column) ? marks[0] : !marked || points ? '.' : model?.marks[0]
    if (!mark || !marks.includes(mark)) {
      if (!lists) refuse(marked!.offset, `${about(marked!)} can be read two ways. ${cure}`)
      warn(comma!.offset, `${about(comma!)} may be a list or a number, so it stays text. ${cure}`)
      continue
    }
    settled.set(column, mark)
    const say = (seen: Sighting, reason: string): void =>
      warn(
        seen.offset,
        `${about(seen)} was read as ${toNumber(seen.cell, mark)}, ${reason}. ${cure}`,
      )
    if (column === other) say(marked!, `though "${clear[0].name}" has the other decimal mark`)
    else if (marks.length > 1 && marked && !points) {
      say(marked, `since the decimal mark of "${model!.name}" is "${mark}"`)
    } else if (column.grouped[mark]) say(column.grouped[mark], 'without its separators')
  }
  return settled
}

function orMissing(read: (cell: string, offset: number) => unknown): ReadCell {
  return (written, offset) => {
    const cell = written?.trim() ?? ''
    return MISSING.test(cell) ? null : read(cell, offset)
  }
}

function numberReader({ name, uneven }: Survey, mark: DecimalMark, { warn }: Reporter): ReadCell {
  let seen = uneven ? new Map<number, string>() : undefined
  return orMissing((cell, offset) => {
    const value = toNumber(cell, mark)
    const earlier = seen?.get(value) ?? cell
    if (earlier !== cell) {
      const problem = `${show(earlier)} and ${show(cell)} in "${name}" were both read as ${value}.`
      warn(offset, `${problem} If they differ, say ${asText(name)}.`)
      seen = undefined
    }
    if (seen && seen.size < COMPARED) seen.set(value, cell)
    return value
  })
}

/** Cells that repeat share one string, which saves much of a large table's memory. */
function textReader(): ReadCell {
  const seen = new Map<string, string>()
  let hits = 0
  return (cell) => {
    if (cell === null) return null
    const known = seen.size < SHARED || hits > SHARED ? seen.get(cell) : undefined
    if (known !== undefined) return (hits++, known)
    const text = withoutFormulaGuard(cell)
    if (seen.size < SHARED) seen.set(cell, text)
    return text
  }
}

function jsonReader({ name }: Survey, { refuse }: Reporter): ReadCell {
  return orMissing((cell, offset) => {
    try {
      return JSON.parse(cell)
    } catch (error) {
      return refuse(offset, `${show(cell)} in "${name}" is not JSON: ${reasonOf(error)}.`)
    }
  })
}
