import { stringify } from 'yaml'
import type { Format, FormatOptions } from './format'
import { jsonValue } from '../../core/data/json-value'

/** Characters that YAML forbids, or that version 1.1 takes for line breaks. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g

export function yaml({ indent }: FormatOptions): Format {
  const write = (value: unknown): string =>
    stringify(jsonValue(value) ?? null, {
      indent: indent || 2,
      aliasDuplicateObjects: false,
      // Quotes no, 12:30 and 2020-01-01, which many readers would not take for text.
      compat: 'yaml-1.1',
      // Every scalar stays on one line, so a batch can be indented and cut anywhere.
      lineWidth: 0,
      blockQuote: false,
      doubleQuotedAsJSON: true,
      singleQuote: false,
      customTags: (tags) => [awkwardText, bareExponent, ...tags],
    })
  const heading = (name: string): string => write({ [name]: [] }).slice(0, -' []\n'.length)
  return {
    name: 'yaml',
    rows: (rows, _table, layout) => ({
      text: layout === 'table' ? write(rows) : write({ rows }).slice('rows:\n'.length),
    }),
    row: (row) => ({ text: write(row) }),
    frame(tables, layout) {
      const keyed = layout === 'database'
      return {
        start: '',
        before: ({ name }, batches) => (keyed && !batches ? `${heading(name)}\n` : ''),
        after: ({ name }, batches) => (batches ? '' : keyed ? `${heading(name)} []\n` : '[]\n'),
        end: tables.length ? '' : '{}\n',
      }
    },
  }
}

/** Text that the library would spread over lines or leave unescaped. */
const awkwardText = {
  tag: 'tag:yaml.org,2002:str',
  default: true,
  identify: (value: unknown): boolean =>
    typeof value === 'string' && (/[\n\t]|^=$/.test(value) || value.search(UNPRINTABLE) >= 0),
  resolve: (text: string): string => text,
  stringify: ({ value }: { value: unknown }): string =>
    JSON.stringify(value).replace(
      UNPRINTABLE,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
}

/** A number such as 1e-7, which is text to version 1.1 unless it has a point. */
const bareExponent = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  test: /^-?\d\.0e[-+]\d+$/,
  identify: (value: unknown): boolean => typeof value === 'number' && /^-?\de/.test(`${value}`),
  resolve: (text: string): number => Number(text),
  stringify: ({ value }: { value: unknown }): string => `${value}`.replace('e', '.0e'),
}
