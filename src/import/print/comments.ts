import { oneLine } from '../warnings'
import { WIDTH } from './code'

/** Text as comment lines that start with `mark`. */
export function commentLines(text: string, mark: string): string[] {
  const lines: string[] = []
  for (const word of oneLine(text).split(' ')) {
    const last = lines.at(-1)
    if (last && last.length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`
    else lines.push(`${mark} ${word}`)
  }
  return lines
}
