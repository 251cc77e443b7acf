import { getOwn } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import type { TableOutline } from '../../core/rows/describe'
import { cson } from './cson'
import { csv, tsv } from './csv'
import type { Format, FormatName, FormatOptions } from './format'
import { json } from './json'
import { ndjson } from './ndjson'
import { sql } from './sql/script'
import { yaml } from './yaml'

/** Each format's name is also its files' extension. */
export const formats: Record<FormatName, (options: FormatOptions) => Format> = {
  json,
  ndjson,
  csv,
  tsv,
  yaml,
  cson,
  sql,
}

const ALIASES: Record<string, FormatName> = { yml: 'yaml', jsonl: 'ndjson' }

/** The format that a name or an extension stands for, in any case. */
export function formatNamed(name: string): FormatName | undefined {
  const lower = name.toLowerCase()
  return Object.hasOwn(formats, lower) ? (lower as FormatName) : getOwn(ALIASES, lower)
}

export function chooseFormat(options: FormatOptions): Format {
  const { format = 'json', dialect, indent = 2 } = options
  const name =
    formatNamed(String(format)) ??
    badArgument('the format', `one of ${Object.keys(formats).join(', ')}`, format)
  if (!Number.isInteger(indent) || indent < 0 || indent > 10)
    badArgument('the indent', 'a whole number from 0 to 10', indent)
  if (dialect !== undefined && name !== 'sql')
    throw new MockerError('INVALID_ARGUMENT', `A dialect is for the sql format, not for ${name}.`)
  if (options.dates !== undefined && name !== 'sql')
    throw new MockerError('INVALID_ARGUMENT', `"dates" is for the sql format, not for ${name}.`)
  return formats[name](options)
}

/** Runs a format on a table's rows, and names the table in whatever goes wrong. */
export function namingTable<T>({ name: entity }: TableOutline, encode: () => T): T {
  try {
    return encode()
  } catch (cause) {
    if (!(cause instanceof MockerError)) {
      const problem = `a row cannot be written: ${reasonOf(cause)}`
      throw new MockerError('WRITE_FAILED', problem, { entity, cause })
    }
    if (cause.entity) throw cause
    const { code, path, message } = cause
    throw new MockerError(code, message.slice(path ? path.length + 2 : 0), { entity, path })
  }
}
