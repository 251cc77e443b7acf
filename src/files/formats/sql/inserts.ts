import { getOwn, isDate } from '../../../core/data/plain'
import { MockerError } from '../../../core/errors/mocker-error'
import type { TableOutline } from '../../../core/rows/describe'
import type { StoredType } from '../../../core/types/builder'
import { bytesOf, hexOf } from '../../../core/data/bytes'
import { asRecord, columnsOf } from '../columns'
import { jsonText, jsonValue } from '../../../core/data/json-value'
import { dateIn, type DateForm } from '../../../sql/dates'
import type { ScriptDialect } from '../../../sql/script-dialect'
import { storedValue } from '../../../sql/stored-value'
import { UnfitValue } from '../../../sql/values'

export function tableName({ name, stored }: TableOutline, dialect: ScriptDialect): string {
  return (stored?.table ?? [name]).map(dialect.name).join('.')
}

/** The statements that insert these rows, without the last one's semicolon. */
export function inserts(
  rows: unknown[],
  table: TableOutline,
  dialect: ScriptDialect,
  dates?: DateForm,
): string {
  const records = rows.map(asRecord)
  const columns = columnsOf(records, table.columns).filter((key) => !table.children.includes(key))
  const { stored } = table
  const names = columns.map((key) => dialect.name(getOwn(stored?.columns ?? {}, key) ?? key))
  const types = columns.map((key) => stored && getOwn(stored.types, key))
  const into = `INSERT INTO ${tableName(table, dialect)}`
  const headOf = (given: string[]): string => `${into} (${given.join(', ')}) ${dialect.values}\n`
  const fullHead = headOf(names)

  let text = ''
  let open = ''
  let started = 0
  for (const record of records) {
    const cells = columns.map((path, i) => {
      try {
        return literal(storedValue(stored, path, getOwn(record, path)), types[i], dialect, dates)
      } catch (error) {
        throw error instanceof UnfitValue
          ? new MockerError('WRITE_FAILED', error.message, { path })
          : error
      }
    })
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
function literal(
  given: unknown,
  type: StoredType | undefined,
  dialect: ScriptDialect,
  dates?: DateForm,
): string | undefined {
  if (type && given != null) {
    if (type === 'json') return dialect.text(jsonText(given))
    if ((type === 'array' || type === 'json[]') && dialect.array) return dialect.array(given, type)
  }
  if (typeof given === 'bigint') return String(given)
  const bytes = typeof given === 'object' && bytesOf(given)
  if (bytes) return dialect.bytes(hexOf(bytes))
  const value = jsonValue(given)
  if (value === undefined) return undefined
  if (typeof value === 'number') return String(value)
  if (value === null || typeof value === 'boolean') return String(value).toUpperCase()
  if (typeof given === 'object' && isDate(given))
    return dates && dates !== 'iso' ? String(dateIn(dates, given)) : dialect.date(value as string)
  return dialect.text(typeof value === 'string' ? value : JSON.stringify(value))
}
