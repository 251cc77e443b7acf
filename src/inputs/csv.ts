import { setOwn, type Plain } from '../data/plain'
import { show } from '../errors/show'
import { suggest } from '../errors/suggest'
import { refuseFile } from '../model/file-error'
import { columnReaders } from './column-types'
import { splitRecords, usualWidth } from './csv-records'
import type { ReadOptions } from './options'

type Refuse = (row: number, problem: string) => never

/** The rows of a CSV or TSV text, as objects keyed by its header. */
export function parseCsv(text: string, options: ReadOptions): Plain[] {
  const { file, onWarning } = options
  const { rows: records, delimiter, lineOf } = splitRecords(text, options)
  if (records.length === 0) refuseFile({ file }, 'is empty. It needs at least a header.')
  const start = options.header ? 0 : headerIndex(records)
  if (start > 0)
    onWarning?.(`${file}: skipped the title above the header on line ${lineOf(start)}.`)
  const refuse: Refuse = (row, problem) =>
    refuseFile({ file, line: lineOf(start + 1 + row) }, problem)
  const rows = records.slice(start + 1)
  const names = records[start].map((name) => name.trim())
  checkHeader(names, options, (_, problem) => refuse(-1, problem))
  checkRows(rows, names, delimiter, refuse)

  const { rawCells } = options
  const columns = names.flatMap((name, i) =>
    name ? { name, cells: rows.map((row) => (rawCells ? row[i] : row[i].trim())) } : [],
  )
  const readers = rawCells ? undefined : columnReaders(columns, { ...options, delimiter }, refuse)
  return rows.map((_, i) => {
    const row: Plain = {}
    columns.forEach(({ name, cells }, c) => {
      const cell = cells[i]
      setOwn(row, name, readers ? (cell ? readers[c](cell) : null) : cell)
    })
    return row
  })
}

/** A title has one cell, or under half of the cells of the header below it. */
function headerIndex(records: string[][]): number {
  const filled = records.slice(0, 20).map((row) => row.filter((cell) => cell.trim()).length)
  const widest = Math.min(Math.max(...filled), usualWidth(records.filter((row) => row.length > 1)))
  const index = filled.findIndex((cells) => cells > Math.max(1, (widest - 1) / 2))
  const named = index > 0 && !records[index].some(isNumeral)
  return named ? index : 0
}

function isNumeral(cell: string): boolean {
  return /^\s*-?\d[\d.,]*\s*$/.test(cell)
}

function checkHeader(names: string[], { header, text }: ReadOptions, refuse: Refuse): void {
  const seen = new Set<string>()
  for (const name of names.filter(Boolean)) {
    if (seen.has(name)) refuse(0, `the header has two columns called ${show(name)}. Rename one.`)
    seen.add(name)
  }
  if (!header && isNumeral(names[0])) {
    const cure = 'Add a header, or give its line, as in "header: 1".'
    refuse(0, `the first row starts with ${show(names[0])}, so it looks like data. ${cure}`)
  }
  for (const name of Array.isArray(text) ? text.map(String) : []) {
    if (!seen.has(name)) refuse(0, `"text" names no column "${name}".${suggest(name, seen)}`)
  }
}

function checkRows(rows: string[][], names: string[], delimiter: string, refuse: Refuse): void {
  const width = names.findLastIndex(Boolean) + 1
  rows.forEach((row, i) => {
    const stray = row.findIndex((cell, c) => !names[c] && cell.trim())
    if (stray >= 0) {
      const cure =
        stray < width
          ? 'Name it in the header.'
          : `Put quotes round a cell that holds ${show(delimiter)}, or give the "header" line.`
      refuse(i, `${show(row[stray])} is in column ${stray + 1}, which has no name. ${cure}`)
    }
    if (row.length < width) {
      const cure = 'Fill it up with empty cells, or remove it.'
      refuse(i, `${show(row.join(delimiter))} has ${row.length} of ${width} cells. ${cure}`)
    }
    if (row.every((cell, c) => cell.trim() === (names[c] ?? ''))) {
      refuse(i, 'the header is repeated here. Remove this line.')
    }
  })
}
