import type { YAMLError } from 'yaml'
import { positionAt, refuseFile, refuseOverLimit } from './file-error'

export const QUOTE_IT = 'Put the whole value in quotes.'

const CURES: Partial<Record<YAMLError['code'], string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put a value that holds ": " in quotes.',
  MULTILINE_IMPLICIT_KEY: 'Check that a colon and a space follow the key.',
  BAD_SCALAR_START: QUOTE_IT,
  UNEXPECTED_TOKEN: 'If it is part of a value, put the whole value in quotes.',
  BAD_DQ_ESCAPE: 'Use single quotes, in which a backslash is just a backslash.',
  TAG_RESOLVE_FAILED: 'If the "!" is part of the value, put the value in quotes.',
}

/** Slips that cannot be seen, or that the parser reports as something else. */
const SLIPS: [RegExp, string][] = [
  [/^ *\t+ *[^\s#]/m, 'a tab indents this line. YAML needs spaces.'],
  [/^[ -]*(?:[\w$]+:)?\u00A0/m, 'this line has a no-break space. Type a plain one.'],
  [/^```/m, 'this is a Markdown fence. Remove it, and the closing one.'],
  [/^(?:<{7}|>{7}) /m, 'this is a merge conflict. Resolve it.'],
]

/** Refuses a text in which the parser found a fault, by its likely cause. */
export function refuseYaml(fault: YAMLError, text: string, file?: string): never {
  const position = positionAt(text, fault.pos[0], file)
  if (fault.code === 'RESOURCE_EXHAUSTION') refuseOverLimit(position, 'nests too many levels deep.')
  for (const [pattern, problem] of SLIPS) {
    const offset = text.search(pattern)
    const slip = positionAt(text, offset, file)
    if (offset >= 0 && slip.line! <= position.line! + 1) refuseFile(slip, problem)
  }
  return refuseFile(position, `${fault.message}. ${CURES[fault.code] ?? ''}`.trim())
}
