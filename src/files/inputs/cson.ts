import CSON from 'cson-parser'
import { reasonOf } from '../../core/errors/show'
import { KEPT, losesDigits, settleNumbers } from '../model/exact-numbers'
import { positionAt, refuseFile, refuseOverLimit } from '../model/file-error'
import { MAX_COMPILED_CSON, MB } from './limits'
import { checkMemory } from './memory'
import type { ReadOptions } from './options'
import { NotPlain, readPlainCson } from './plain-cson'

/** Bytes of memory that CoffeeScript needs for each character. */
const COMPILER_OVERHEAD = 150

/** Strings and comments, to skip, and then a whole number that is not a key. */
const TOKEN =
  /'''[^]*?'''|"""[^]*?"""|'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"|###[^#][^]*?###|#.*|(?<![\w.+-])-?\d+(?![\w.]|\s*:)/g

export function parseCson(text: string, { file }: ReadOptions): unknown {
  if (!text.trim()) refuseFile({ file }, 'is empty.')
  const marked = text.replace(TOKEN, (token) => (losesDigits(token) ? `'${KEPT}${token}'` : token))
  const data = read(marked, file)
  return marked === text ? data : settleNumbers(data)
}

function read(text: string, file?: string): unknown {
  checkMemory(file, text.length * 4)
  try {
    return readPlainCson(text)
  } catch (stop) {
    if (!(stop instanceof NotPlain)) throw stop
    if (text.length > MAX_COMPILED_CSON) {
      const problem = `CSON of over ${MAX_COMPILED_CSON / MB} MB may have only lists, objects, one-line strings and decimal numbers.`
      const { line } = positionAt(text, stop.offset)
      refuseOverLimit({ file, line }, `${problem} Write this plainly, or use JSON.`)
    }
  }
  checkMemory(file, text.length * COMPILER_OVERHEAD)
  try {
    return CSON.parse(text, (key: string, value: unknown) => {
      // The parser assigns keys, so this one would set a prototype.
      if (key === '__proto__') throw new Error('"__proto__" cannot be a key. Rename it')
      return value
    })
  } catch (error) {
    const { location } = error as { location?: { first_line: number } }
    const [, line, problem] = /^(?:Syntax error on line (\d+).*?: )?([^]*)/.exec(reasonOf(error))!
    const position = { file, line: location ? location.first_line + 1 : Number(line) || undefined }
    return refuseFile(position, `is not CSON: ${problem}.`, error)
  }
}
