import { refuseOverLimit } from '../model/file-error'

export const MB = 1024 * 1024

/** Of one file, and of all that a zip expands to. */
export const MAX_BYTES = 100 * MB
/** Of models, YAML and CSON, whose parsers take far more time and memory for each byte. */
export const MAX_SOURCE_BYTES = 10 * MB
/** Of CSON that only CoffeeScript can read, whose time grows faster than the text. */
export const MAX_COMPILED_CSON = 4 * MB
export const MAX_ZIP_ENTRIES = 10_000

export function checkSize(size: number, limit: number, file?: string, verb = 'is'): void {
  if (size <= limit) return
  const cure = limit < MAX_BYTES ? 'Keep large tables in CSV, JSON or NDJSON' : 'Use fewer rows'
  refuseOverLimit({ file }, `${verb} more than the limit of ${limit / MB} MB. ${cure}.`)
}
