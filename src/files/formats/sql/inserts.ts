import { getOwn, isDate } from '../../../core/data/plain'
import { MockerError } from '../../../core/errors/mocker-error'
import type { TableOutline } from '../../../core/rows/describe'
import { storedValue } from '../../../core/rows/stored-names'
import { bytesOf, hexOf } from '../../../core/data/bytes'
import { asRecord, columnsOf } from '../columns'
import { jsonValue } from '../../../core/data/json-value'
import type { Dialect } from '../../../sql/script-dialect'

export function tableName({ name, stored }: TableOutline, dialect: Dialect): string {
  return (stored?.table ?? [name]).map(dialect.name).join('.')
}

/** The statements that insert these rows, without the last one's semicolon. */
export function inserts(rows: unknown[], table: TableOutline, dialect: Dialect): string {
  const records = rows.map(asRecord)
  const columns = columnsOf(records, table.columns).filter((key) => !table.children.includes(key))
  const { stored } = table
  const names = columns.map((key) => dialect.name(getOwn(stored?.columns ?? {}, key) ?? key))
  const into = `INSERT INTO ${tableName(table, dialect)}`
  const headOf = (given: string[]): string => `${into} (${given.join(', ')}) ${dialect.values}\n`
  const fullHead = headOf(names)

  let text = ''
  let open = ''
  let started = 0
  for (const record of records) {
    const cells = columns.map((column) =>
      literal(storedValue(stored, column, getOwn(record, column)), dialect, column),
    )
    const whole = dialect.hasDefault || !cells.includes(undefined)
    const values = whole ? cells.map((cell) => cell ?? 'DEFAULT') : cells.filter(Boolean)
    const head = whole ? fullHead : headOf(names.filter((_, i) => cells[i]))
    if (values.length > 0 && head === open && text.length - started < dialect.maxLength) {
      text += `,\n(${values.join(', ')})`
      continue
    }
    started = text.length
    open = head
    if (text) text += ';\n'
    text += values.length > 0 ? `${head}(${values.join(', ')})` : `${into} ${dialect.noColumns}`
  }
  return text
}

/** Nothing for a value that is left out, so that the column's default applies. */
function literal(given: unknown, dialect: Dialect, column: string): string | undefined {
  if (typeof given === 'bigint') return String(given)
  const bytes = typeof given === 'object' && bytesOf(given)
  if (bytes) return dialect.bytes(hexOf(bytes))
  const value = jsonValue(given)
  if (value === undefined) return undefined
  if (typeof value === 'number') return String(value)
  if (value === null || typeof value === 'boolean') return String(value).toUpperCase()
  if (typeof given === 'object' && isDate(given)) return dialect.date(value as string)
  try {
    return dialect.text(typeof value === 'string' ? value : JSON.stringify(value))
  } catch (error) {
    throw error instanceof MockerError
      ? new MockerError(error.code, error.message, { path: column })
      : error
  }
}
