import { isScalar, type Pair, type Scalar, type YAMLMap } from 'yaml'
import { show } from '../../core/errors/show'
import { QUOTE_IT } from './yaml-faults'

interface Misreading {
  offset: number
  problem: string
}

/** The first entry of a map that is valid YAML, but hardly what its writer meant. */
export function misreadingIn({ items, flow }: YAMLMap, text: string): Misreading | undefined {
  for (const [i, pair] of items.entries()) {
    const found = flow ? cutInBraces(pair, items[i - 1], text) : lostToComment(pair, text)
    if (found) return found
  }
  return undefined
}

const isUnquoted = (node: unknown): node is Scalar.Parsed => isScalar(node) && node.type === 'PLAIN'

/** Inside braces, a comma ends a value, and a colon needs a space after it. */
function cutInBraces(
  { key, value }: Pair,
  before: Pair | undefined,
  text: string,
): Misreading | undefined {
  const cut = ({ source, range }: Scalar.Parsed, cure: string): Misreading => ({
    offset: range[0],
    problem: `YAML ends ${show(source)} at the comma. ${cure}`,
  })
  if (isUnquoted(value) && /^[\w.]+\([^)]*$/.test(value.source) && text[value.range[1]] === ',') {
    return cut(value, 'Put the whole call in quotes.')
  }
  if (value !== null || !isUnquoted(key)) return undefined
  if (/^\w+:(?!\/\/)/.test(key.source)) {
    return { offset: key.range[0], problem: `${show(key.source)} needs a space after its colon.` }
  }
  const earlier = before?.value
  if (!isUnquoted(earlier)) return undefined
  const grouped = /^\d+,\d+$/.test(
    text.slice(earlier.range[0], key.range[1]).replace(/^-|\.\d+$/g, ''),
  )
  return cut(earlier, grouped ? 'Write the number without commas.' : QUOTE_IT)
}

/** One word, or a number and its text. Several words, as in `#to be done`, are meant as a comment. */
const HASH_VALUE = /^[ \t]*(#\d\S*|#[\p{L}/]\S*(?=[ \t]*(?:$|[\r\n#])))/u

/** `color: #fff` has no value, only a comment. */
function lostToComment({ value }: Pair, text: string): Misreading | undefined {
  if (!isUnquoted(value) || value.source !== '') return undefined
  const [offset] = value.range
  const [, comment] = HASH_VALUE.exec(text.slice(offset, offset + 80)) ?? []
  if (!comment) return undefined
  const cure = 'Put a value in quotes, or a space after the "#" of a comment.'
  return {
    offset,
    problem: `YAML reads ${show(comment)} as a comment, which leaves no value. ${cure}`,
  }
}
