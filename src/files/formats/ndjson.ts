import { NO_FRAME, type Format } from './format'
import { jsonText } from '../../core/data/json-value'

export function ndjson(): Format {
  return {
    name: 'ndjson',
    bare: true,
    rows: (rows) => ({ text: `${rows.map(jsonText).join('\n')}\n` }),
    row: (row) => ({ text: `${jsonText(row)}\n` }),
    frame: () => NO_FRAME,
  }
}
