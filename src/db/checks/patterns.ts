// SQL's patterns as the sources of JavaScript regular expressions.

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')

/** `^.*` and `.*$` say nothing, and would be filled with noise. */
const anchored = (source: string): string => `^${source}$`.replace(/^\^\.\*|(?<!\\)\.\*\$$/g, '')

export function likePattern(like: string): string {
  return anchored(
    like.replace(/\\(.)|[^]/gs, (char, escaped?: string) =>
      char === '%' ? '.*' : char === '_' ? '.' : escape(escaped ?? char),
    ),
  )
}

export function globPattern(glob: string): string {
  return anchored(
    glob.replace(/\[[^\]]+\]|[^]/g, (part) =>
      part === '*' ? '.*' : part === '?' ? '.' : part.length > 1 ? part : escape(part),
    ),
  )
}

const CLASSES: Record<string, string> = {
  alnum: 'A-Za-z0-9',
  alpha: 'A-Za-z',
  ascii: '\\x00-\\x7f',
  blank: ' \\t',
  cntrl: '\\x00-\\x1f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-/:-@\\[-`{-~',
  space: '\\s',
  upper: 'A-Z',
  word: '\\w',
  xdigit: '0-9A-Fa-f',
}

const ESCAPES: Record<string, string> = { A: '^', Z: '$', z: '$', y: '\\b', m: '\\b', M: '\\b' }

/** Nothing for one that JavaScript cannot read. */
export function posixPattern(posix: string): string | undefined {
  const source = posix
    .replace(/^\(\?i\)/, '')
    .replace(/\[:(\w+):\]/g, (whole, name: string) => CLASSES[name] ?? whole)
    .replace(/\\(.)/gs, (whole, char: string) => ESCAPES[char] ?? whole)
  if (/\[:\w+:\]|\\p\{/i.test(source)) return undefined
  try {
    new RegExp(source)
    return source
  } catch {
    return undefined
  }
}
