import type { MockerErrorCode } from '../../../core/errors/mocker-error'
import { FileError } from '../../model/file-error'

const MAX_DEPTH = 400
/** How many values aliases may add to those that are written out. */
const MAX_ALIASED = 100_000

export interface Line {
  /** Without its indentation. */
  text: string
  indent: number
  /** The offset in the file at which `text` starts. */
  start: number
}

/** A file being read: its lines, the reader's place in them, and its anchors and limits. */
export class Source {
  readonly text: string
  readonly lines: Line[] = []
  /** The index of the current line. */
  at = 0
  private readonly file: string
  private readonly anchors = new Map<string, { value: unknown; size: number }>()
  private depth = 0
  private values = 0
  private aliased = 0

  constructor(text: string, file: string) {
    this.text = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
    this.file = file
    let start = 0
    for (const line of this.text.replace(/\n$/, '').split('\n')) {
      const indent = line.search(/[^ ]|$/)
      this.lines.push({ text: line.slice(indent), indent, start: start + indent })
      start += line.length + 1
    }
  }

  /** Moves to the next line that holds something, which may be the current one. */
  content(): Line | undefined {
    while (this.at < this.lines.length && isFiller(this.lines[this.at])) this.at++
    const line = this.lines.at(this.at)
    if (line?.text.startsWith('\t')) this.fail('is indented with a tab. Use spaces.')
    return line
  }

  /** Reads one value, within the limit on nesting. */
  nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) {
      this.fail(`is nested too deeply. Flatten it.`, 'LIMIT')
    }
    this.values++
    const value = read()
    this.depth--
    return value
  }

  anchor(name: string, read: () => unknown): unknown {
    const before = this.values + this.aliased
    const value = this.nested(read)
    this.anchors.set(name, { value, size: this.values + this.aliased - before })
    return value
  }

  alias(name: string): unknown {
    const anchor = this.anchors.get(name)
    if (!anchor)
      this.fail(`*${name.slice(0, 40)} has no anchor before it. If it is text, quote it.`)
    if ((this.aliased += anchor.size) > MAX_ALIASED) {
      this.fail(`aliases expand to more than ${MAX_ALIASED} values. Use fewer.`, 'LIMIT')
    }
    return anchor.value
  }

  fail(problem: string, code: MockerErrorCode = 'INVALID_FILE'): never {
    const line = Math.min(this.at + 1, this.lines.length)
    throw new FileError(code, problem, { file: this.file, line })
  }
}

/** A blank line, a comment, or the mark of a document's start or end. */
export function isFiller({ text, indent }: Line): boolean {
  return /^\s*(?:#|$)/.test(text) || (indent === 0 && /^(?:---|\.\.\.|%YAML)(?:[\s:]|$)/.test(text))
}
