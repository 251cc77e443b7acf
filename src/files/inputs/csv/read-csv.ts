import { setOwn, type Plain } from '../../../core/data/plain'
import { show } from '../../../core/errors/show'
import { withoutFormulaGuard } from '../../formats/formulas'
import { positionAt, refuseFile } from '../../model/file-error'
import { withLineFeeds } from '../decode'
import { memoryWatch } from '../memory'
import type { ReadOptions } from '../options'
import { checkHeader, checkRows, UNCLOSED } from './check'
import { typeColumns, type ReadCell, type Reporter } from './column-types'
import { detectDialect, sampleOf } from './dialect'
import { findHeader, isOneColumn, mayBeData } from './find-header'
import { isEmpty, recordsOf, type CsvRecord, type Dialect } from './records'
import { Survey } from './survey'

/**
 * The rows of a CSV or TSV text, as objects keyed by its header. It is read twice, first for the
 * types of its columns, so that memory holds only the text and the rows.
 */
export function parseCsv(text: string, options: ReadOptions): Plain[] {
  const { file, rawCells, decimal, onWarning } = options
  const lineAt = (offset: number): number | undefined =>
    positionAt(withLineFeeds(text.slice(0, offset)), Infinity).line
  const reporter: Reporter = {
    refuse: (offset, problem) => refuseFile({ file, line: lineAt(offset) }, problem),
    warn: (offset, problem) => onWarning?.(`${file}:${lineAt(offset)}: ${problem}`),
  }
  const { header, dialect } = locateHeader(text, options, reporter)
  const nameOf = (cell: string): string => (rawCells ? cell.trim() : withoutFormulaGuard(cell))
  const names = header.cells.map((cell) => nameOf(cell ?? ''))
  const body = (): Generator<CsvRecord> => {
    const records = recordsOf(text, header.offset, dialect)
    records.next()
    return records
  }
  checkHeader(names, header.offset, options, reporter)

  const places = names.flatMap((name, place) => (name ? place : []))
  const columns = places.map((place) => new Survey(names[place], decimal))
  for (const { cells, offset } of checkRows(body(), { header, names, dialect }, reporter)) {
    if (!rawCells) columns.forEach((column, c) => column.see(cells[places[c]], offset))
  }
  const readers: ReadCell[] = rawCells
    ? columns.map(() => (cell) => cell ?? '')
    : typeColumns(columns, { ...options, delimiter: dialect.delimiter || ',' }, reporter)

  // Copies of a parsed object have room for just its keys, which halves the size of a row.
  const blank = JSON.parse(`{${columns.map(({ name }) => `${JSON.stringify(name)}:null`)}}`)
  const watch = memoryWatch(file)
  const rows: Plain[] = []
  for (const record of body()) {
    if (isEmpty(record, dialect)) continue
    const row: Plain = { ...blank }
    for (let c = 0; c < columns.length; c++) {
      setOwn(row, columns[c].name, readers[c](record.cells[places[c]], record.offset))
    }
    rows.push(row)
    watch(record.offset)
  }
  return rows
}

function locateHeader(
  text: string,
  options: ReadOptions,
  { warn, refuse }: Reporter,
): { header: CsvRecord; dialect: Dialect } {
  const { file = '', rawCells } = options
  const dialect = detectDialect(text, options)
  const top = sampleOf(text, dialect.from, dialect)
  if (top.length === 0) refuseFile({ file }, 'is empty. It needs at least a header.')
  if (top.at(-1)!.unclosed) refuse(top.at(-1)!.offset, UNCLOSED)
  if (options.header) return { header: top[0], dialect }

  const index = findHeader(top)
  const { offset, cells } = top[index]
  if (!options.delimiter && isOneColumn(top, index, text)) {
    const problem = `has ${show(dialect.delimiter)} and the header does not, so the file was read as one column.`
    warn(offset, `${problem} Give the "header" line to settle it.`)
    return { header: top[0], dialect: { ...dialect, delimiter: '' } }
  }
  if (index > 0) warn(offset, 'taken as the header, and the text above it as a title.')
  else if (!rawCells && mayBeData(top, /\.txt$/i.test(file))) {
    const problem = `${show(cells.join(dialect.delimiter))} was taken as the header, but looks like the rows.`
    warn(offset, `${problem} Add a header above it, or say "header: 1" if it is one.`)
  }
  return { header: top[index], dialect }
}
