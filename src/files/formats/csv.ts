import { getOwn } from '../../core/data/plain'
import { asRecord, columnsOf } from './columns'
import { NO_FRAME, type Encoded, type Format, type FormatName, type FormatOptions } from './format'
import { jsonValue } from '../../core/data/json-value'
import { needsFormulaGuard } from './formulas'

const NEEDS_QUOTES = /[",;\t\r\n\ufeff]|^\s|\s$|^$|^\\\.$/

export const csv = (options: FormatOptions): Format => delimited('csv', ',', options)
export const tsv = (options: FormatOptions): Format => delimited('tsv', '\t', options)

function delimited(
  name: FormatName,
  delimiter: string,
  { escapeFormulas = true }: FormatOptions,
): Format {
  const line = (cells: string[]): string => `${cells.join(delimiter)}\n`
  const align = aligner(delimiter)
  let escaped = 0
  const cell = (given: unknown): string => {
    const value = jsonValue(given)
    if (value == null) return ''
    if (typeof value === 'number' || typeof value === 'boolean') return String(value)
    let text = typeof value === 'string' ? value : JSON.stringify(value)
    if (escapeFormulas && needsFormulaGuard(text)) {
      text = `'${text}`
      escaped++
    }
    return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text
  }
  const header = (columns: string[]): Encoded => {
    escaped = 0
    return { text: columns.length ? wholeLine(columns.map(cell), delimiter) : '', escaped }
  }
  const rows: Format['rows'] = (batch, table) => {
    const records = batch.map(asRecord)
    const columns = columnsOf(records, table.columns)
    escaped = 0
    const lines = records.map((record) => line(columns.map((key) => cell(getOwn(record, key)))))
    return { text: lines.join(''), columns, escaped }
  }
  return {
    name,
    bare: true,
    header,
    align,
    rows,
    row(row, table) {
      const body = rows([row], table, 'table')
      const top = header(body.columns!)
      return { text: top.text + align(body, body.columns!), escaped: top.escaped! + body.escaped! }
    },
    frame: () => NO_FRAME,
  }
}

function aligner(delimiter: string): NonNullable<Format['align']> {
  const cell = new RegExp(`("[^"]*(?:""[^"]*)*"|[^${delimiter}\\n]*)[${delimiter}\\n]`, 'y')
  return ({ text, columns: own = [] }, header) => {
    const same = own.length === header.length && own.every((column, i) => column === header[i])
    if (same && header.length > 1) return text
    const places = own.map((column) => header.indexOf(column))
    const lines: string[] = []
    for (cell.lastIndex = 0; cell.lastIndex < text.length;) {
      const cells = header.map(() => '')
      for (let i = 0; i < (own.length || 1); i++) cells[places[i] ?? 0] = cell.exec(text)![1]
      lines.push(wholeLine(cells, delimiter))
    }
    return lines.join('')
  }
}

/** Readers skip a blank line, and where there is no delimiter they may take a bar for one. */
function wholeLine(cells: string[], delimiter: string): string {
  const line = cells.join(delimiter)
  return cells.length < 2 && /^$|^[^"]*\|/.test(line) ? `"${line}"\n` : `${line}\n`
}
