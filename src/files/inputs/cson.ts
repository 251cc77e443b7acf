import CSON from 'cson-parser'
import { reasonOf } from '../../core/errors/show'
import { KEPT, losesDigits, settleNumbers } from '../model/exact-numbers'
import { refuseFile } from '../model/file-error'
import type { ReadOptions } from './options'

/** Strings and comments, to skip, and then a whole number that is not a key. */
const TOKEN =
  /'''[^]*?'''|"""[^]*?"""|'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"|###[^#][^]*?###|#.*|(?<![\w.+-])-?\d+(?![\w.]|\s*:)/g

export function parseCson(text: string, { file }: ReadOptions): unknown {
  if (!text.trim()) refuseFile({ file }, 'is empty.')
  const marked = text.replace(TOKEN, (token) => (losesDigits(token) ? `'${KEPT}${token}'` : token))
  try {
    const data: unknown = CSON.parse(marked, (key: string, value: unknown) => {
      // The parser assigns keys, so this one would set a prototype.
      if (key === '__proto__') throw new Error('"__proto__" cannot be a key. Rename it')
      return value
    })
    return marked === text ? data : settleNumbers(data)
  } catch (error) {
    const { location } = error as { location?: { first_line: number } }
    const [, line, problem] = /^(?:Syntax error on line (\d+).*?: )?([^]*)/.exec(reasonOf(error))!
    const position = { file, line: location ? location.first_line + 1 : Number(line) || undefined }
    return refuseFile(position, `is not CSON: ${problem}.`, error)
  }
}
