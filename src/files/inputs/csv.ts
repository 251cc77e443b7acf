import { setOwn, type Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { suggest } from '../../core/errors/suggest'
import { refuseFile } from '../model/file-error'
import { typeColumns, type Reporter } from './column-types'
import { splitRecords, usualWidth } from './csv-records'
import { isDigits } from './numerals'
import type { ReadOptions } from './options'

/** The header, to a Reporter. */
const HEADER = -1

/** The rows of a CSV or TSV text, as objects keyed by its header. */
export function parseCsv(text: string, options: ReadOptions): Plain[] {
  const { file, rawCells, onWarning } = options
  const { rows: records, delimiter, lineOf } = splitRecords(text, options)
  if (records.length === 0) refuseFile({ file }, 'is empty. It needs at least a header.')
  const start = options.header ? 0 : headerIndex(records)
  const reporter: Reporter = {
    refuse: (row, problem) => refuseFile({ file, line: lineOf(start + 1 + row) }, problem),
    warn: (row, problem) => onWarning?.(`${file}:${lineOf(start + 1 + row)}: ${problem}`),
  }
  if (start > 0) reporter.warn(HEADER, 'taken as the header, and the text above it as a title.')
  const names = records[start].map((name) => name.trim())
  const rows = records.slice(start + 1)
  checkHeader(names, options, reporter)
  checkRows(rows, names, delimiter, reporter)

  const columns = names.flatMap((name, i) =>
    name ? { name, cells: rows.map((row) => (rawCells ? row[i] : row[i].trim())) } : [],
  )
  const values = rawCells
    ? columns.map(({ cells }) => cells)
    : typeColumns(columns, { ...options, delimiter }, reporter)
  return rows.map((_, i) => {
    const row: Plain = {}
    columns.forEach(({ name }, c) => setOwn(row, name, values[c][i]))
    return row
  })
}

/** A title has one cell, or under half of the cells of the header below it. */
function headerIndex(records: string[][]): number {
  const top = records.slice(0, 20)
  const filled = top.map((row) => row.filter((cell) => cell.trim()).length)
  const widest = Math.min(Math.max(...filled), usualWidth(top.filter((row) => row.length > 1)))
  const index = filled.findIndex((cells) => cells > Math.max(1, (widest - 1) / 2))
  if (index <= 0 || index === records.length - 1) return 0
  // Under a header of one name and a column of row labels, the first row is data.
  return records[index].some(isDigits) ? 0 : index
}

function checkHeader(names: string[], { header, text }: ReadOptions, { refuse }: Reporter): void {
  const seen = new Set<string>()
  for (const name of names.filter(Boolean)) {
    if (seen.has(name)) refuse(HEADER, `two columns are called ${show(name)}. Rename one.`)
    seen.add(name)
  }
  if (!header && isDigits(names[0])) {
    const cure = 'Add a header, or give its line, as in "header: 1".'
    refuse(HEADER, `the first row starts with ${show(names[0])}, so it looks like data. ${cure}`)
  }
  for (const name of Array.isArray(text) ? text.map(String) : []) {
    if (!seen.has(name)) refuse(HEADER, `"text" names no column "${name}".${suggest(name, seen)}`)
  }
}

function checkRows(rows: string[][], names: string[], delimiter: string, reporter: Reporter): void {
  const { refuse, warn } = reporter
  const width = names.findLastIndex(Boolean) + 1
  // R and pandas write row labels there.
  if (!names[0] && rows.some(([cell]) => cell.trim())) {
    warn(HEADER, 'the first column has no name, so it is left out.')
  }
  rows.forEach((row, i) => {
    const stray = row.findIndex((cell, c) => c > 0 && !names[c] && cell.trim())
    if (stray >= 0) {
      const cure =
        stray < names.length
          ? 'Name it in the header.'
          : `Put quotes round a cell that holds ${show(delimiter)}, or give the "header" line.`
      refuse(i, `${show(row[stray])} is in column ${stray + 1}, which has no name. ${cure}`)
    }
    if (row.length < width) {
      const cure = 'Fill it up with empty cells, or remove it.'
      refuse(i, `${show(row.join(delimiter))} has ${row.length} of ${width} cells. ${cure}`)
    }
    if (width > 1 && row.every((cell, c) => cell.trim() === (names[c] ?? ''))) {
      refuse(i, 'the header is repeated here. Remove this line.')
    }
  })
  const last = rows.length - 1
  if (last > 0 && /^\s*(?:grand )?(?:totals?|sum):?\s*$/i.test(rows[last][0])) {
    const problem = `${show(rows[last][0])} looks like a row of totals`
    if (isDigits(rows[0][0])) refuse(last, `${problem}. Remove it.`)
    warn(last, `${problem}, but was read as data.`)
  }
}
