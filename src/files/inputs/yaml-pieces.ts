/** A stretch of a YAML text that can be parsed by itself. */
export interface Piece {
  text: string
  /** What to add to a line of the piece to get that of the file. */
  shift: number
  /** It goes on with the list that the piece before it ends in. */
  continues: boolean
}

const SIZE = 1 << 16
const HEADING = /^(?:[\w$][^:#]*|"[^"]*"|'[^']*'): *$/
const DOCUMENT = /^---(?: |$)/

/**
 * Cuts a long text between its documents, and between the items of a list that is the document or is
 * under one of its keys. The parser needs a hundred bytes of memory for each one that it is given.
 */
export function* piecesOf(text: string): Generator<Piece> {
  // Directives and anchors hold beyond a piece.
  const whole = /^%/m.test(text) || (/[\s[{,]&\S/.test(text) && /[\s[{,]\*[^\s*]/.test(text))
  let piece = { from: 0, heading: '', shift: 0, continues: false }
  const upTo = (end: number): Piece => ({
    ...piece,
    text: piece.heading + text.slice(piece.from, end),
  })
  let heading = ''
  /** What the items of the current list start with; nothing before its first line. */
  let dash: string | false | undefined

  for (let at = 0, lines = 0, end; !whole && (end = text.indexOf('\n', at)) >= 0; lines++) {
    const line = text.slice(at, end)
    const isItem = !!dash && `${line} `.startsWith(dash)
    if (at - piece.from >= SIZE && (isItem || DOCUMENT.test(line))) {
      yield upTo(at)
      const repeated = isItem ? heading : ''
      piece = { from: at, heading: repeated, shift: lines - Number(!!repeated), continues: isItem }
    }
    at = end + 1
    if (isItem || /^\s*(?:#|$)/.test(line)) continue
    if (line.trimEnd() === '---') [heading, dash] = ['', undefined]
    else if (HEADING.test(line)) [heading, dash] = [`${line}\n`, undefined]
    else if (dash === undefined) dash = /^ *- /.exec(`${line} `)?.[0] ?? false
    else if (line[0] !== ' ') dash = false
  }
  yield upTo(text.length)
}
