import type { Plain } from '../../core/data/plain'

const STRING = String.raw`'(?!'')(?:[^'\\\n]|\\[^\n])*'|"(?!"")(?:[^"\\\n#]|#(?!\{)|\\[^\n])*"`
const KEY = new RegExp(String.raw`(${STRING}|[A-Za-z_$][\w$]*) *:(?=[ \n])`, 'y')
const SCALAR = new RegExp(
  String.raw`(?:${STRING}|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?|true|false|null)(?=[ \n,\]}]|$)`,
  'y',
)
const BLANK = /(?:[ \t\n]+|#(?!##).*)*/y
const MAX_DEPTH = 200

/** Where the text stops being plain. */
export class NotPlain {
  readonly offset: number
  constructor(offset: number) {
    this.offset = offset
  }
}

/**
 * Reads CSON that has only lists, objects, one-line strings and decimal numbers, as programs write
 * it. CoffeeScript, which reads the rest, takes five seconds for each megabyte.
 */
export function readPlainCson(text: string): unknown {
  let at = 0
  /** Of the next token if it starts its line, and otherwise -1. */
  let indent = -1
  const giveUp = (): never => {
    throw new NotPlain(at)
  }
  const advance = (to: number): void => {
    BLANK.lastIndex = to
    const blank = BLANK.exec(text)![0]
    at = to + blank.length
    const end = blank.lastIndexOf('\n')
    indent = end < 0 && to > 0 ? -1 : blank.length - end - 1
  }
  const peek = (token: RegExp): RegExpExecArray | null => ((token.lastIndex = at), token.exec(text))
  const scalar = (token: string): unknown => {
    const quoted = token[0] === "'" || token[0] === '"'
    if (quoted && !token.includes('\\')) return token.slice(1, -1)
    const asJson = (found: string): string =>
      found === '"' ? '\\"' : found === "\\'" ? "'" : found
    try {
      return JSON.parse(quoted ? `"${token.slice(1, -1).replace(/\\.|"/g, asJson)}"` : token)
    } catch {
      return giveUp()
    }
  }

  const member = (object: Plain, depth: number): void => {
    const [whole, written] = peek(KEY) ?? giveUp()
    const name = /^['"]/.test(written) ? (scalar(written) as string) : written
    if (name === '__proto__') giveUp()
    const own = indent
    advance(at + whole.length)
    if (indent >= 0 && (own < 0 || indent <= own)) giveUp()
    object[name] = value(depth)
  }

  const value = (depth: number): unknown => {
    if (depth > MAX_DEPTH) giveUp()
    if (text[at] === '[') {
      const list: unknown[] = []
      return (bracketed(']', () => list.push(value(depth + 1))), list)
    }
    const object: Plain = {}
    if (text[at] === '{') return (bracketed('}', () => member(object, depth + 1)), object)
    if (!peek(KEY)) {
      const [token] = peek(SCALAR) ?? giveUp()
      const read = scalar(token)
      return (advance(at + token.length), read)
    }
    // An object without braces, whose keys start lines at one depth.
    const own = indent < 0 ? giveUp() : indent
    do member(object, depth + 1)
    while (indent === own && peek(KEY))
    return at < text.length && (indent < 0 || indent >= own) ? giveUp() : object
  }

  const bracketed = (close: string, item: () => unknown): void => {
    advance(at + 1)
    const own = indent
    while (text[at] !== close) {
      if (indent >= 0 && indent !== own) giveUp()
      item()
      if (text[at] === ',') advance(at + 1)
      else if (indent < 0 && text[at] !== close) giveUp()
    }
    advance(at + 1)
  }

  advance(0)
  const data = value(0)
  return at < text.length ? giveUp() : data
}
