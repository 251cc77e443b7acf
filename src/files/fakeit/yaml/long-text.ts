import { plainScalar } from './scalars'
import { isFiller, type Source } from './source'

/** The header of a block of text: `|` or `>`, with its options. */
export const BLOCK_HEADER = /^(?:!!?str +)?([|>])([-+]?)(\d?)([-+]?)(?: +#.*)?$/

/** Reads the lines under a header, which are indented by more than `parent`. */
export function readBlockText(source: Source, header: RegExpExecArray, parent: number): string {
  const [, style, before, digit, after] = header
  const lines: string[] = []
  let margin = Number(digit) ? Math.max(parent, 0) + Number(digit) : undefined
  for (source.at++; source.at < source.lines.length; source.at++) {
    const { text, indent } = source.lines[source.at]
    if (text.trim() && (indent <= parent || indent < (margin ??= indent))) break
    lines.push(text.trim() ? ' '.repeat(indent - margin!) + text : '')
  }
  const text = style === '>' ? fold(lines) : lines.join('\n') + '\n'
  const chomping = before || after
  if (chomping === '+') return text
  const trimmed = text.trimEnd()
  return chomping === '-' || !trimmed ? trimmed : `${trimmed}\n`
}

/** FakeIt's folding: a line joins the one before it, and an indented or empty line ends with a break. */
function fold(lines: string[]): string {
  const breaks = (line: string | undefined): boolean => !line || line.startsWith(' ')
  return lines
    .map((line, i) => (breaks(line) ? `${line}\n` : breaks(lines[i + 1]) ? line : `${line} `))
    .join('')
}

/**
 * Reads unquoted text, which may hold anything but ` #`. It goes on over the lines that are indented
 * by more than `parent`, and keeps their breaks.
 */
export function readPlainText(source: Source, first: string, parent: number): unknown {
  const uncommented = (text: string): string => text.split(' #', 1)[0].trimEnd()
  const lines = [uncommented(first)]
  let margin: number | undefined
  for (source.at++; source.at < source.lines.length; source.at++) {
    const line = source.lines[source.at]
    if (!line.text.trim()) lines.push('')
    if (isFiller(line)) continue
    if (line.indent <= parent) break
    margin ??= line.indent
    lines.push(' '.repeat(Math.max(0, line.indent - margin)) + uncommented(line.text))
  }
  return plainScalar(lines.join('\n').trim())
}
