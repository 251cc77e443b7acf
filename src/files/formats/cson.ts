import { isObject } from '../../core/data/plain'
import type { Format, FormatOptions } from './format'
import { jsonValue } from '../../core/data/json-value'

/**
 * Not cson-parser's `stringify`: that loads CoffeeScript, and its block strings lose their leading
 * white space.
 */
export function cson({ indent }: FormatOptions): Format {
  const step = ' '.repeat(indent || 2)
  const write = (value: unknown, margin: string): string => {
    if (!isObject(value)) return typeof value === 'string' ? quote(value) : String(value)
    const inner = margin + step
    if (Array.isArray(value)) return value.length ? `[\n${items(value, inner)}${margin}]` : '[]'
    const lines = Object.keys(value).map((k) => `${inner}${key(k)}: ${write(value[k], inner)}\n`)
    return lines.length ? `{\n${lines.join('')}${margin}}` : '{}'
  }
  const items = (values: unknown[], margin: string): string =>
    values.map((value) => `${margin}${write(value, margin)}\n`).join('')

  return {
    name: 'cson',
    needsEnd: true,
    rows: (rows) => ({ text: items(jsonValue(rows) as unknown[], step) }),
    row: (row) => ({ text: `${write(jsonValue(row) ?? null, '')}\n` }),
    frame(tables, layout) {
      const open = (name: string): string => (layout === 'database' ? `${key(name)}: [` : '[')
      return {
        start: '',
        before: ({ name }, batches) => (batches ? '' : `${open(name)}\n`),
        after: ({ name }, batches) => `${batches ? '' : open(name)}]\n`,
        end: tables.length ? '' : '{}\n',
      }
    },
  }
}

const key = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? name : quote(name))

const ESCAPES: Record<string, string> = {
  '\\"': '"',
  "'": "\\'",
  '\u2028': '\\u2028',
  '\u2029': '\\u2029',
}

/** In single quotes, since CoffeeScript would run `#{…}` between double ones. */
function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1)
  return `'${escaped.replace(/\\.|['\u2028\u2029]/g, (found) => ESCAPES[found] ?? found)}'`
}
