import type { ReadOptions } from '../options'
import { isEmpty, recordsOf, type CsvRecord, type Dialect } from './records'

const DELIMITERS = [',', ';', '\t', '|']
/** A cell in quotes, between any of the delimiters. */
const QUOTED = /(?<![^,;\t|\r\n ])"[^"]*(?:""[^"]*)*"(?![^,;\t|\r\n ])/g
/** How many records show how a file is written. */
const SAMPLE = 50

/** How a text is written, and where its records start. */
export function detectDialect(text: string, options: ReadOptions): Dialect & { from: number } {
  const { file = '', header = 1, rawCells: raw } = options
  // Excel reads the delimiter from such a first line.
  const hint = /^"?sep=(.)"?[,;\t]*[\r\n]/i.exec(text)
  const from = afterLines(text, Math.max(header - 1, hint ? 1 : 0))
  const outsideQuotes = text.slice(from, from + (1 << 20)).replace(QUOTED, 'quoted')
  const base = { from, raw, returns: /^[^\n]*\r/.test(outsideQuotes) }
  const sample = (delimiter: string): CsvRecord[] =>
    sampleOf(outsideQuotes, 0, { ...base, delimiter })
  const tabs = /\.tsv$/i.test(file) && !/^\s*.*[,;|]/.test(outsideQuotes.slice(0, 1000))
  const delimiter =
    options.delimiter ?? hint?.[1] ?? (tabs ? '\t' : likeliest(sample, !!options.header))
  const top = sampleOf(text, from, { ...base, delimiter })
  const needless = top.some(({ cells }) => cells.some((cell) => /^\w+$/.test(cell ?? '')))
  return { ...base, delimiter, quotesAll: needless && !top.some(({ bare }) => bare) }
}

/** The first records that are not empty. */
export function sampleOf(text: string, from: number, dialect: Dialect): CsvRecord[] {
  const records: CsvRecord[] = []
  for (const record of recordsOf(text, from, dialect)) {
    if (!isEmpty(record, dialect) && records.push(record) === SAMPLE) break
  }
  return records
}

/** The most common number of cells; of two, the greater. */
export function usualWidth(records: CsvRecord[]): number {
  const widths = records.map(({ cells }) => cells.length)
  const times = (width: number): number => widths.filter((other) => other === width).length
  return widths.toSorted((a, b) => times(b) - times(a) || b - a)[0] ?? 0
}

/** The delimiter that gives the most rows the same number of cells; none if it misses the header. */
function likeliest(sample: (delimiter: string) => CsvRecord[], atHeader: boolean): string {
  const scored = DELIMITERS.map((delimiter) => {
    const records = sample(delimiter)
    const width = usualWidth(records)
    const fitting = records.filter(({ cells }) => cells.length === width)
    // Decimal commas split the rows of a file, but not its header.
    const named = width > 1 && !fitting[0].cells.some((cell) => /^\d+$|\t|;/.test(cell ?? ''))
    const score = width > 1 ? fitting.length + Number(named) * SAMPLE : 0
    return { delimiter, score, width, splitsHeader: records[0]?.cells.length > 1 }
  })
  const ranked = scored.sort((a, b) => b.score - a.score || b.width - a.width)
  return ranked.find(({ splitsHeader }) => splitsHeader || !atHeader)?.delimiter ?? ''
}

function afterLines(text: string, count: number): number {
  const end = /\r(?:\r?\n)?|\n/g
  for (let line = 0; line < count; line++) if (!end.test(text)) return text.length
  return end.lastIndex
}
