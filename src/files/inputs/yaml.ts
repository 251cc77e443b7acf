import { setOwn, type Plain } from '../../core/data/plain'
import { settleNumbers } from '../model/exact-numbers'
import { FileError, refuseFile } from '../model/file-error'
import { parseYaml } from '../model/parse-yaml'
import { checkMemory, YAML_OVERHEAD } from './memory'
import type { ReadOptions } from './options'
import { piecesOf, type Piece } from './yaml-pieces'

/** One document's data, or a row for each of several. */
export function parseYamlRows(text: string, { file }: ReadOptions): unknown {
  const documents: unknown[] = []
  let marked = false
  for (const piece of piecesOf(text)) {
    checkMemory(file, piece.text.length * YAML_OVERHEAD)
    const parsed = parsePiece(piece, file, (data) => ((marked = true), data))
    if (piece.continues) extend(documents.at(-1), parsed.shift(), file)
    for (const document of parsed) documents.push(document)
  }
  if (documents.length === 0) refuseFile({ file }, 'is empty.')
  const settled = marked ? documents.map(settleNumbers) : documents
  return settled.length === 1 ? settled[0] : settled.flat()
}

function parsePiece(
  { text, shift }: Piece,
  file: string | undefined,
  settle: (data: unknown) => unknown,
): unknown[] {
  try {
    return parseYaml(text, file, settle).map(({ data }) => data)
  } catch (error) {
    if (!shift || !(error instanceof FileError) || !error.line) throw error
    const position = { file, line: error.line + shift, column: error.column }
    throw new FileError(error.code, error.problem, position, { cause: error.cause })
  }
}

/** Adds the rest of a document to its start. Both have the list in which the cut was made. */
function extend(start: unknown, rest: unknown, file?: string): void {
  if (Array.isArray(start)) {
    for (const item of rest as unknown[]) start.push(item)
    return
  }
  const map = start as Plain
  const shared = Object.keys(rest as Plain).filter((name) => Object.hasOwn(map, name))
  if (shared.length > 1) refuseFile({ file }, `"${shared[1]}" is here twice. Keep one.`)
  for (const [name, value] of Object.entries(rest as Plain)) {
    if (name === shared[0]) extend(map[name], value)
    else setOwn(map, name, value)
  }
}
