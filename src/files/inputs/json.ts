import { reasonOf, show } from '../../core/errors/show'
import { KEPT, losesDigits, settleNumbers } from '../model/exact-numbers'
import { positionAt, refuseFile, type FileError } from '../model/file-error'
import { JSON_STRING, withoutComments } from '../model/json-comments'
import { checkMemory, memoryWatch } from './memory'
import type { ReadOptions } from './options'

const LONG_INTEGER = new RegExp(String.raw`${JSON_STRING}|(?<![\w.+-])-?\d{16,}(?![\w.])`, 'g')
const TRAILING_COMMA = new RegExp(String.raw`(${JSON_STRING})|,(?=\s*[\]}])`, 'g')
/** The first group is a token that cannot be where it is. */
const STRAY_TOKEN = new RegExp(
  String.raw`${JSON_STRING}|-?\d[\d.eE+-]*|true|false|null|([:,[]\s*[,:}]|[^\s{}[\]:,]+)`,
  'g',
)

/** JSON, with the comments and trailing commas that editors allow. */
export function parseJson(text: string, options: ReadOptions): unknown {
  if (!text.trim()) refuseFile({ file: options.file }, 'is empty.')
  checkMemory(options.file, sizeOfData(text))
  try {
    return exactly(text, (marked) => parseLoosely(marked, options.file))
  } catch (error) {
    // Database exports often put a row on each line and call it JSON.
    if (/^\s*\{.*\}\s*\n\s*\{/.test(text)) return parseLines(text, options)
    throw error
  }
}

/** NDJSON, or one JSON list under its name. */
export function parseLines(text: string, options: ReadOptions): unknown {
  const { file } = options
  if (/^\s*\[\s*\{/.test(text) && !/\]\s*\n\s*\[/.test(text)) return parseJson(text, options)
  const watch = memoryWatch(file)
  let offset = 0
  return exactly(text, (marked) =>
    marked.split('\n').flatMap((line, i) => {
      watch((offset += line.length))
      // Joining files leaves their byte-order marks in the middle, and trim() takes those too.
      const row = line.trim()
      try {
        return row && !/^(?:#|\/\/)/.test(row) ? [parseLoosely(row, file)] : []
      } catch (error) {
        const cure = row === '{' ? ' NDJSON has a whole row on each line.' : ''
        return refuseFile({ file, line: i + 1 }, (error as FileError).problem + cure)
      }
    }),
  )
}

/** About the least memory that a JSON text takes once it is parsed, which cannot be stopped midway. */
function sizeOfData(text: string): number {
  const times = (mark: string): number => {
    let count = 0
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++
    return count
  }
  return text.length / 2 + times(',') * 16 + times('{') * 32 + times('[') * 48
}

function exactly(text: string, parse: (text: string) => unknown): unknown {
  if (!/\d{16}/.test(text)) return parse(text)
  const marked = text.replace(LONG_INTEGER, (token) =>
    losesDigits(token) ? `"${KEPT}${token}"` : token,
  )
  return marked === text ? parse(text) : settleNumbers(parse(marked))
}

function parseLoosely(text: string, file?: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    const tidy = withoutComments(text).replace(TRAILING_COMMA, (_, string = ' ') => string)
    try {
      return JSON.parse(tidy)
    } catch (error) {
      return refuseJson(tidy, reasonOf(error), file)
    }
  }
}

/** V8 gives a position for most mistakes, but only an excerpt for an unexpected token. */
function refuseJson(text: string, reason: string, file?: string): never {
  const refuse = (offset: number, problem: string): never =>
    refuseFile(positionAt(text, offset, file), `is not JSON: ${problem}.`)
  const [, problem, offset] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(reason) ?? []
  const end = text.trimEnd().length
  if (Number(offset) >= end || reason.includes('end of JSON')) refuse(end, 'it ends too early')
  if (offset) refuse(Number(offset), problem[0].toLowerCase() + problem.slice(1))
  for (const { 1: stray, index } of text.matchAll(STRAY_TOKEN)) {
    if (stray) refuse(index, `unexpected ${show(stray)}`)
  }
  return refuseFile({ file }, `is not JSON: ${reason}.`)
}
