import { withLineFeeds } from '../decode'

/** Text, or null where nothing is written. */
export type Cell = string | null

/** How a delimited text is written. */
export interface Dialect {
  /** Empty when each line is one cell. */
  delimiter: string
  /** Its lines end in CR or CRLF, and so do those inside its cells. */
  returns: boolean
  /** Every cell has quotes, so they do not mark empty text, or spaces that matter. */
  quotesAll?: boolean
  /** Spaces round cells are kept. */
  raw?: boolean
}

export interface CsvRecord {
  cells: Cell[]
  /** Where it starts in the text. */
  offset: number
  /** Some cell has text and no quotes. */
  bare: boolean
  /** It has a quote that is not closed. No record follows such a one. */
  unclosed?: boolean
}

const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34]

/**
 * The records of a text from an offset on, one at a time. Parser packages either do not say which
 * cells had quotes, or take many times as long when they do.
 */
export function* recordsOf(text: string, from: number, dialect: Dialect): Generator<CsvRecord> {
  const { delimiter, returns, quotesAll, raw } = dialect
  const first = delimiter.charCodeAt(0)
  const endsCell = (at: number): boolean => {
    const code = text.charCodeAt(at)
    if (code === first) return text.startsWith(delimiter, at)
    return code === LF || code === CR || at >= text.length
  }
  const pastSpaces = (at: number): number => {
    while (!raw && text.charCodeAt(at) === SPACE && !endsCell(at)) at++
    return at
  }

  for (let at = from; at < text.length;) {
    const record: CsvRecord = { cells: [], offset: at, bare: false }
    for (; ; at += delimiter.length) {
      const start = (at = pastSpaces(at))
      let cell: Cell | undefined
      if (text.charCodeAt(start) === QUOTE) {
        const close = closingQuote(text, start)
        const inner = text.slice(start + 1, close)
        at = pastSpaces(close + 1)
        if (close >= 0 && endsCell(at)) {
          cell = (returns ? withLineFeeds(inner) : inner).replaceAll('""', '"')
          if (quotesAll && !raw) cell = cell.trim() || null
        } else if (close < 0 || /[\r\n]/.test(inner)) {
          return yield { ...record, unclosed: true }
        }
      }
      // The quotes of `"Al" Smith` and of `5"` are just text.
      if (cell === undefined) {
        while (!endsCell(at)) at++
        cell = (raw ? text.slice(start, at) : text.slice(start, at).trim()) || null
        record.bare ||= cell !== null
      }
      record.cells.push(cell)
      if (text.charCodeAt(at) !== first) break
    }
    at += text.startsWith('\r\n', at) ? 2 : text.startsWith('\r\r\n', at) ? 3 : 1
    yield record
  }
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1)
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2)
  return at
}

export function isEmpty({ cells, unclosed }: CsvRecord, { raw }: Dialect): boolean {
  return !unclosed && cells.every((cell) => cell === null || (raw && !cell.trim()))
}
