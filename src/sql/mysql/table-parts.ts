// A table's columns and rules. `where` names it, from after "TABLE_SCHEMA =".
import { checkCalled, PARTITION_BOUNDS, type Constraint } from '../catalog'
import { backtick, singleQuote } from '../quote'
import type { Form } from '../values'
import type { MysqlColumn } from './values'

export type Read = (sql: string) => Promise<string[][]>

/** For what only some versions have. An error does not end a transaction of MySQL. */
const orElse = (read: Read, sql: string, older?: string): Promise<string[][]> =>
  read(sql).catch((error: { code?: string }) => {
    if (error.code !== 'ER_BAD_FIELD_ERROR' && error.code !== 'ER_UNKNOWN_TABLE') throw error
    return older ? read(older) : []
  })

/** MySQL escapes the text of an expression once more than MariaDB does. */
const unescape = (sql: string): string => sql.replace(/\\(.)/gs, '$1')

export async function columnsOf(
  read: Read,
  where: string,
  mariadb: boolean,
  checks: Constraint[],
): Promise<MysqlColumn[]> {
  const columns = (srid: string): string => `
    SELECT COLUMN_NAME, DATA_TYPE, COLUMN_TYPE, EXTRA, IS_NULLABLE, COLUMN_DEFAULT, ${srid},
      GENERATION_EXPRESSION
    FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = ${where} ORDER BY ORDINAL_POSITION`
  const rows = await orElse(read, columns(mariadb ? 'NULL' : 'SRS_ID'), columns('NULL'))
  const isJson = (name: string): boolean =>
    checks.some(
      ({ condition }) => condition!.replaceAll('"', '`') === `json_valid(${backtick(name)})`,
    )
  return rows.map(([name, dataType, type, extra, nullable, fallback, srid, formula]) => {
    const base = mariadb && isJson(name) ? 'json' : dataType.toLowerCase()
    return {
      name,
      type,
      base,
      srid: srid ?? undefined,
      form: formOf(base, type),
      nullable: nullable === 'YES',
      computed: /(VIRTUAL|STORED) GENERATED|ROW (START|END)/.test(extra),
      numbered: extra.includes('auto_increment'),
      fallback: formula || defaultOf(fallback, extra, mariadb),
    }
  })
}

/** MariaDB gives an expression. MySQL gives a constant bare, and marks an expression. */
function defaultOf(text: string | null, extra: string, mariadb: boolean): string | null {
  if (text === null || mariadb) return text === 'NULL' ? null : text
  if (extra.includes('DEFAULT_GENERATED')) return unescape(text)
  return /^(CURRENT_TIMESTAMP|b'[01]+'$)/.test(text)
    ? text
    : singleQuote(text.replaceAll('\\', '\\\\'))
}

function formOf(base: string, type: string): Form {
  if (base === 'json') return 'json'
  if (/^(tinyint|bit)\(1\)/.test(type)) return 'boolean'
  if (/^(\w*(?<!po)int|decimal|float|double|year|bit)$/.test(base)) return 'number'
  if (/^(date|datetime|timestamp)$/.test(base)) return 'time'
  return /blob|binary/.test(base) ? 'bytes' : 'text'
}

export async function checksOf(read: Read, where: string, mariadb: boolean): Promise<Constraint[]> {
  const source = mariadb
    ? ''
    : 'JOIN information_schema.TABLE_CONSTRAINTS USING (CONSTRAINT_SCHEMA, CONSTRAINT_NAME)'
  const rows = await orElse(
    read,
    `SELECT CONSTRAINT_NAME, CHECK_CLAUSE FROM information_schema.CHECK_CONSTRAINTS ${source}
    WHERE CONSTRAINT_SCHEMA = ${where} ${mariadb ? '' : "AND ENFORCED = 'YES'"} ORDER BY 1`,
  )
  return rows.map(([name, clause]) => checkCalled(name, mariadb ? clause : unescape(clause)))
}

/** What RANGE or LIST partitions take, as a check. Other kinds, and a last one that is open, take all. */
export async function boundsOf(read: Read, where: string): Promise<Constraint[]> {
  const rows = await read(`
    SELECT PARTITION_METHOD, PARTITION_EXPRESSION, PARTITION_DESCRIPTION FROM information_schema.PARTITIONS
    WHERE TABLE_SCHEMA = ${where} ORDER BY PARTITION_ORDINAL_POSITION`)
  const [method, expression, last] = rows.at(-1) ?? []
  if (!/^(RANGE|LIST)/.test(method) || /^(MAXVALUE|DEFAULT)/.test(last)) return []
  const bound = method.startsWith('RANGE') ? `< (${last})` : `IN (${rows.map((row) => row[2])})`
  return [checkCalled(PARTITION_BOUNDS, `(${expression}) ${bound}`)]
}

export async function indexesOf(read: Read, where: string): Promise<Constraint[]> {
  const parts = (expression: string): string => `
    SELECT INDEX_NAME, COLUMN_NAME, ${expression} FROM information_schema.STATISTICS
    WHERE TABLE_SCHEMA = ${where} AND NON_UNIQUE = 0
    ORDER BY INDEX_NAME <> 'PRIMARY', INDEX_NAME, SEQ_IN_INDEX`
  const indexes = new Map<string, Constraint>()
  for (const [name, column, expression] of await orElse(read, parts('EXPRESSION'), parts('NULL'))) {
    const kind = name === 'PRIMARY' ? 'primary' : 'unique'
    const index = indexes.get(name) ?? { kind, name, columns: [], expressions: [] }
    if (column === null) index.expressions.push(unescape(expression))
    else index.columns.push(column)
    indexes.set(name, index)
  }
  return [...indexes.values()]
}
