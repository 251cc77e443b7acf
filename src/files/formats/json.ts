import type { Format, FormatOptions } from './format'
import { jsonValue } from '../../core/data/json-value'

/** The bytes of `JSON.stringify(data, null, indent)` and a line break, made a batch at a time. */
export function json({ indent = 2 }: FormatOptions): Format {
  const line = (level: number): string => (indent ? `\n${' '.repeat(indent * level)}` : '')
  return {
    name: 'json',
    needsEnd: true,
    rows(rows, _table, layout) {
      // Wrapped to their depth in the file, the rows come out indented and the wrapping is cut off.
      const keyed = layout === 'database'
      const text = JSON.stringify(keyed ? [jsonValue(rows)] : jsonValue(rows), null, indent)
      const edge = keyed ? line(1).length + 2 : 1
      return { text: text.slice(edge, -edge - line(0).length) }
    },
    row: (row) => ({ text: `${JSON.stringify(jsonValue(row) ?? null, null, indent)}\n` }),
    frame(tables, layout) {
      const keyed = layout === 'database'
      const open = (name: string): string => {
        const comma = name === tables[0].name ? '' : ','
        return keyed ? `${comma}${line(1)}${JSON.stringify(name)}:${indent ? ' ' : ''}[` : '['
      }
      return {
        start: keyed ? '{' : '',
        before: ({ name }, batches) => (batches ? ',' : open(name)),
        after: ({ name }, batches) => `${batches ? line(keyed ? 1 : 0) : open(name)}]`,
        end: keyed ? `${tables.length ? line(0) : ''}}\n` : '\n',
      }
    },
  }
}
