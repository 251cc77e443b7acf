// How PostgreSQL reads text, in a script and on a connection alike.
import { singleQuote } from '../quote'

const SPECIAL = /[\\\t\n\r]/
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' }

/** A string constant. With E, it means the same whatever standard_conforming_strings is. */
export function literal(text: string): string {
  const escaped = text.replace(/[\\\n\r]/g, (char) => ESCAPES[char])
  return (escaped === text ? '' : 'E') + singleQuote(escaped)
}

/** Lets ids into a GENERATED ALWAYS column, and changes nothing for any other. */
export const OVERRIDING = 'OVERRIDING SYSTEM VALUE'

/** Rows in COPY's text format. */
export function copyText(rows: (string | null | undefined)[][]): string {
  let text = ''
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      const cell = row[i]
      if (i > 0) text += '\t'
      if (cell == null) text += '\\N'
      else text += SPECIAL.test(cell) ? cell.replace(/[\\\t\n\r]/g, (c) => ESCAPES[c]) : cell
    }
    text += '\n'
  }
  return text
}

export function asOneStatement([main, ...others]: string[]): string {
  const steps = others.map((sql, i) => `mockweave_step_${i} AS (${sql})`)
  return steps.length > 0 ? `WITH ${steps.join(', ')} ${main}` : main
}
