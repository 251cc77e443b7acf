import { CsvError, parse, type Options } from 'csv-parse/sync'
import { reasonOf } from '../../core/errors/show'
import { refuseFile } from '../model/file-error'
import type { ReadOptions } from './options'

const DELIMITERS = [',', ';', '\t', '|']
/** How many records show a file's delimiter and width. */
const SAMPLE = 50
const UNCLOSED =
  'a quoted cell from here on does not end with its quote. Write a quote inside one as "".'

/** The cells of a delimited text, without its empty rows. */
interface Records {
  rows: string[][]
  delimiter: string
  /** The line on which a row starts. */
  lineOf(row: number): number
}

export function splitRecords(source: string, options: ReadOptions): Records {
  const { file, header = 1 } = options
  // Excel reads the delimiter from such a first line.
  const hint = /^"?sep=(.)"?[,;\t]*\n/i.exec(source)
  const skipped = Math.max(header - 1, hint ? 1 : 0)
  const text = skipped > 0 ? source.split('\n').slice(skipped).join('\n') : source
  const delimiter = options.delimiter ?? hint?.[1] ?? detectDelimiter(text, file)
  // Tabs count as spaces to trim, which would swallow empty cells.
  const ltrim = !options.rawCells && delimiter !== '\t'
  const trim = { ltrim, rtrim: ltrim && padsQuotes(text, delimiter) }
  const lineOf = (row: number): number => {
    let line = 0
    split(text, delimiter, {
      ...trim,
      to: row + 1,
      on_record: (cells: string[], { lines }) => {
        line = lines - (cells.join().split('\n').length - 1)
        return cells
      },
    })
    return skipped + line
  }
  try {
    const rows = split(text, delimiter, trim)
    const runaway = runawayRow(rows, text)
    if (runaway >= 0) refuseFile({ file, line: lineOf(runaway) }, UNCLOSED)
    return { rows, delimiter, lineOf }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    const done = Number(error.records)
    const position = { file, line: done > 0 ? lineOf(done - 1) + 1 : skipped + 1 }
    const problem = error.code.includes('QUOTE') ? UNCLOSED : `${reasonOf(error)}.`
    return refuseFile(position, problem, error)
  }
}

function split(text: string, delimiter: string, more?: Options): string[][] {
  return parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    // An inch mark in an unquoted cell is just text.
    relax_quotes: true,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
    ...more,
  })
}

/**
 * Whether spaces follow closing quotes, as in `"a" , "b"`. Trimming them is not always on, because
 * the parser then refuses a cell such as `"Al" Smith`.
 */
function padsQuotes(text: string, delimiter: string): boolean {
  if (!/" +(?:[,;|]|$)/m.test(text)) return false
  try {
    return !!split(text, delimiter, { trim: true })
  } catch {
    return false
  }
}

/** The row whose unclosed quote has taken in the lines up to a later quote; -1 if there is none. */
function runawayRow(rows: string[][], text: string): number {
  let from = 0
  // The parser leaves such a cell its opening quote. A sound cell has that quote doubled in the text.
  const isRunaway = (cell: string): boolean =>
    cell.startsWith('"') &&
    cell.includes('\n') &&
    (from = text.indexOf(`"${cell.replaceAll('"', '""')}"`, from)) < 0
  return rows.findIndex((row) => row.some(isRunaway))
}

/** The most common number of cells; of two, the greater. */
export function usualWidth(rows: string[][]): number {
  const widths = rows.slice(0, SAMPLE).map(({ length }) => length)
  const times = (width: number): number => widths.filter((other) => other === width).length
  return widths.toSorted((a, b) => times(b) - times(a) || b - a)[0] ?? 0
}

/** The delimiter that gives the most rows the same number of cells. */
function detectDelimiter(text: string, file = ''): string {
  if (/\.tsv$/i.test(file) && !/^\s*.*[,;|]/.test(text.slice(0, 1000))) return '\t'
  const scored = DELIMITERS.map((delimiter) => {
    const rows = sample(text, delimiter)
    const width = usualWidth(rows)
    const fitting = rows.filter(({ length }) => length === width)
    // Decimal commas split the rows of a file, but not its header.
    const named = width > 1 && !fitting[0].some((cell) => /^\d+$|\t|;/.test(cell))
    return { delimiter, score: width > 1 ? fitting.length + Number(named) * SAMPLE : 0, width }
  })
  return scored.sort((a, b) => b.score - a.score || b.width - a.width)[0].delimiter
}

function sample(text: string, delimiter: string): string[][] {
  try {
    return split(text.slice(0, 1 << 20), delimiter, { to: SAMPLE, skip_records_with_error: true })
  } catch {
    return []
  }
}
