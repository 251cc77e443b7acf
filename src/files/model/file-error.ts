import { MockerError, type MockerErrorCode, type Place } from '../../core/errors/mocker-error'

/** A place in a file. Lines and columns count from 1. */
export interface FilePosition {
  file?: string
  line?: number
  column?: number
}

/** A MockerError whose message starts with its place in a file, as a compiler's does. */
export class FileError extends MockerError {
  /** The message without the position. */
  readonly problem: string

  constructor(
    code: MockerErrorCode,
    problem: string,
    { file, line, column }: FilePosition,
    details?: Place & { cause?: unknown },
  ) {
    super(code, problem, details)
    this.file = file
    this.line = line
    this.column = column
    this.problem = this.message
    const position = showPosition({ file, line, column })
    if (position) this.message = `${position}: ${this.problem}`
    this.stack = this.stack?.replace(this.problem, () => this.message)
  }
}

/** As messages start with it; empty when nothing is known. */
export function showPosition({ file, line, column }: FilePosition): string {
  return file ? [file, line, column].filter(Boolean).join(':') : line ? `line ${line}` : ''
}

export function refuseFile(position: FilePosition, problem: string, cause?: unknown): never {
  throw new FileError('INVALID_FILE', problem, position, cause ? { cause } : undefined)
}

export function refuseOverLimit(position: FilePosition, problem: string): never {
  throw new FileError('LIMIT', problem, position)
}

/** The line and column of an offset in a text. */
export function positionAt(text: string, offset: number, file?: string): FilePosition {
  let line = 1
  let start = 0
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line++
    start = end + 1
  }
  return { file, line, column: offset - start + 1 }
}
