import type { Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { suggest } from '../../core/errors/suggest'
import { refuseFile, type FilePosition } from '../model/file-error'

/** What settles a file that can be read in more than one way. */
export interface InputOptions {
  encoding?: string
  delimiter?: string
  decimal?: '.' | ','
  /** The line of the header, from 1. */
  header?: number
  /** Columns that stay text, or `true` for all. */
  text?: string[] | true
  /** Columns whose cells are JSON, as CSV holds objects and lists. */
  json?: string[]
  /** Which of a file's tables to take. */
  table?: string
}

export interface ReadOptions extends InputOptions {
  /** The file's name in messages. */
  file?: string
  /** Leaves the cells of CSV and TSV exactly as written: untyped, untrimmed, and empty ones `''`. */
  rawCells?: boolean
  /**
   * What becomes of bytes in no known encoding: `ask` refuses them and asks for `encoding`, and
   * `replace` reads them as U+FFFD, with a warning. Otherwise they are just refused.
   */
  badBytes?: 'ask' | 'replace'
  onWarning?(message: string): void
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''

export const INPUT_KEYS: Record<string, [wanted: string, fits: (value: unknown) => boolean]> = {
  file: ['a path', isText],
  table: ['a name', isText],
  encoding: ['a name such as "windows-1250"', isText],
  delimiter: ['text such as ";"', (value) => isText(value) && !/["\n]/.test(value)],
  decimal: ['"." or ","', (value) => value === '.' || value === ','],
  header: ['a line number', (value) => Number.isInteger(value) && (value as number) > 0],
  text: ['a list of columns, or true', (value) => value === true || Array.isArray(value)],
  json: ['a list of columns', Array.isArray],
}

/** Checks an entry of a model's `inputs`. */
export function checkInput(
  settings: Plain,
  position: FilePosition,
): InputOptions & { file: string } {
  const known = Object.keys(INPUT_KEYS)
  for (const [key, value] of Object.entries({ file: undefined, ...settings })) {
    if (!known.includes(key)) {
      const cure = suggest(key, known) || ` It takes ${known.join(', ')}.`
      refuseFile(position, `an input has no option "${key}".${cure}`)
    }
    const [wanted, fits] = INPUT_KEYS[key]
    if (!fits(value)) refuseFile(position, `${key} must be ${wanted}, not ${show(value)}.`)
  }
  return settings as { file: string }
}
