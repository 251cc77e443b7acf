import { getOwn } from '../../core/data/plain'
import { asRecord, columnsOf } from './columns'
import { NO_FRAME, type Encoded, type Format, type FormatOptions } from './format'
import { jsonValue } from '../../core/data/json-value'

/** Spreadsheets skip white space before the sign, and some take the full-width signs too. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/
const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const NEEDS_QUOTES = /[",;\t\r\n\ufeff]|^\s|\s$|^$|^\\\.$/
const CELL = /("[^"]*(?:""[^"]*)*"|[^,\n]*)[,\n]/y

export function csv({ escapeFormulas = true }: FormatOptions): Format {
  let escaped = 0
  const cell = (given: unknown): string => {
    const value = jsonValue(given)
    if (value == null) return ''
    if (typeof value === 'number' || typeof value === 'boolean') return String(value)
    let text = typeof value === 'string' ? value : JSON.stringify(value)
    if (escapeFormulas && FORMULA.test(text) && !PLAIN_NUMBER.test(text)) {
      text = `'${text}`
      escaped++
    }
    return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text
  }
  const header = (columns: string[]): Encoded => {
    escaped = 0
    return { text: columns.length ? line(columns.map(cell)) : '', escaped }
  }
  const rows: Format['rows'] = (batch, table) => {
    const records = batch.map(asRecord)
    const columns = columnsOf(records, table.columns)
    escaped = 0
    const lines = records.map((record) => line(columns.map((key) => cell(getOwn(record, key)))))
    return { text: lines.join(''), columns, escaped }
  }
  return {
    name: 'csv',
    bare: true,
    header,
    rows,
    row(row, table) {
      const body = rows([row], table, 'table')
      const top = header(body.columns!)
      return { text: top.text + align(body, body.columns!), escaped: top.escaped! + body.escaped! }
    },
    frame: () => NO_FRAME,
  }
}

const line = (cells: string[]): string => `${cells.join(',')}\n`

/** The text of some rows in the header's columns, which include their own. */
export function align({ text, columns: own = [] }: Encoded, header: string[]): string {
  const same = own.length === header.length && own.every((column, i) => column === header[i])
  if (same && header.length > 1) return text
  const places = own.map((column) => header.indexOf(column))
  const lines: string[] = []
  for (CELL.lastIndex = 0; CELL.lastIndex < text.length;) {
    const cells = header.map(() => '')
    for (let i = 0; i < (own.length || 1); i++) cells[places[i] ?? 0] = CELL.exec(text)![1]
    // Readers skip a blank line, so a lone empty cell is quoted.
    lines.push(`${cells.join(',') || '""'}\n`)
  }
  return lines.join('')
}
