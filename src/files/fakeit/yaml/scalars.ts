const DATE =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:t|[ \t]+)(\d\d?):(\d\d):(\d\d)(\.\d*)?(?:[ \t]*(?:z|([-+])(\d\d?)(?::(\d\d))?))?)?$/i
const WORDS = new Map<string, unknown>([
  ['', null],
  ['~', null],
  ['null', null],
  ['true', true],
  ['false', false],
  ['.inf', Infinity],
  ['-.inf', -Infinity],
  ['.nan', NaN],
])
const TAGS = new Map<string, (text: string) => unknown>([
  ['!str', String],
  ['!!str', String],
  ['!!int', (text) => parseInt(text)],
  ['!!float', parseFloat],
  ['!!bool', (text) => !/^(?:false|no|0|)$/i.test(text)],
  ['!!timestamp', (text) => dateOf(text) ?? text],
])
const ESCAPES: Record<string, string> = {
  0: '\0',
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  e: '\x1b',
  N: '\x85',
  _: '\xa0',
  L: '\u2028',
  P: '\u2029',
}

/** The value of unquoted text. */
export function plainScalar(text: string): unknown {
  const word = text.toLowerCase()
  if (WORDS.has(word)) return WORDS.get(word)
  const [tag] = word.split(' ', 1)
  const cast = TAGS.get(tag)
  if (cast) return cast(text.slice(tag.length).trim())
  // A postcode such as 02134 is not an octal number.
  if (/^-?0\d+$/.test(text)) return text
  const grouped = /^[-+]?\d{1,3}(?:,\d{3}){1,6}(?:\.\d+)?$/.test(text)
  const number = Number(grouped ? text.replaceAll(',', '') : text)
  return Number.isFinite(number) ? number : (dateOf(text) ?? text)
}

function dateOf(text: string): Date | undefined {
  const match = DATE.exec(text)
  if (!match) return undefined
  const [, year, month, day, hour, minute, second, fraction, , zoneHours, zoneMinutes] = match.map(
    (part) => Number(part) || 0,
  )
  const zone = (match[8] === '-' ? -1 : 1) * (zoneHours * 60 + zoneMinutes)
  return new Date(Date.UTC(year, month - 1, day, hour, minute - zone, second, fraction * 1000))
}

/** The offset after the closing quote of the text that opens at `from`, or -1 if it never closes. */
export function quoteEnd(text: string, from: number): number {
  const quote = text[from]
  for (let i = from + 1; i < text.length; i++) {
    if (quote === '"' ? text[i] === '\\' : text[i] === "'" && text[i + 1] === "'") i++
    else if (text[i] === quote) return i + 1
  }
  return -1
}

/** The text between quotes. Line breaks stay, and so does an unknown escape such as `\d`. */
export function unquote(quoted: string): string {
  const text = quoted
    .split('\n')
    .map((line) => line.trim())
    .join('\n')
    .slice(1, -1)
  if (quoted[0] === "'") return text.replaceAll("''", "'")
  return text.replace(
    /\\([0abtnvfreN_LP\t "/\\]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/g,
    (_, code: string) =>
      code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  )
}
