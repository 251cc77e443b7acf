import { positionAt, refuseFile } from '../../files/model/file-error'
import type { Source } from '../imported-model'

const TOKEN =
  /("(?:[^"\\\n]|\\.)*")|(\/\/.*|\/\*[^]*?(?:\*\/|$))|(\n)|([^\S\n]+)|([\p{L}\p{N}][\p{L}\p{N}\p{M}_-]*)|[^]/gu
const PUNCTUATION = '@.?{}[](),:=-'

/**
 * A schema in the plain form that prisma-ast reads. It refuses some of what Prisma allows (comments
 * after a brace, block comments, trailing spaces, arguments over several lines), and silently skips
 * characters that it does not know. So names and strings reach it as numbered stand-ins, which
 * `restore` turns back. Every block keeps its line.
 */
export function plainSource({ file, text }: Source): {
  plain: string
  restore(standIn: string): string
} {
  const originals: string[] = []
  const pieces: string[] = []
  let depth = 0
  let owedLines = 0
  for (const match of text.replace(/\r\n?/g, '\n').matchAll(TOKEN)) {
    const [token, string, comment, newline, space, word] = match
    if (space) continue
    if (comment) owedLines += comment.split('\n').length - 1
    else if (newline && depth > 0) owedLines++
    else if (newline) {
      pieces.push('\n'.repeat(1 + owedLines))
      owedLines = 0
    } else if (string) pieces.push(`"${originals.push(string) - 1}"`)
    else if (word) {
      const spaced = /\w$/.test(pieces.at(-1) ?? '') ? ' ' : ''
      pieces.push(spaced + (/^[\w-]+$/.test(word) ? word : `name--${originals.push(word) - 1}`))
    } else if (PUNCTUATION.includes(token)) {
      if ('(['.includes(token)) depth++
      if (')]'.includes(token)) depth--
      if (')]'.includes(token) && pieces.at(-1) === ',') pieces.pop()
      pieces.push(token === '}' && pieces.at(-1) === '{' && depth === 0 ? '\n}' : token)
    } else {
      const problem =
        token === '"' ? 'this string is not closed.' : `${JSON.stringify(token)} cannot stand here.`
      refuseFile(positionAt(match.input, match.index, file), problem)
    }
  }
  const restore = (standIn: string): string =>
    standIn.replace(/"(\d+)"|name--(\d+)/g, (_, string, name) => originals[string ?? name])
  return { plain: pieces.join(''), restore }
}
