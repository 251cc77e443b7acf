import { setOwn, type Plain } from '../../../core/data/plain'
import { show } from '../../../core/errors/show'
import { plainScalar, quoteEnd, unquote } from './scalars'
import type { Source } from './source'

const QUOTE_IT = 'If the whole value is text or code, put it in quotes or under "|".'

/** Reads the quoted text, `[list]` or `{mapping}` at an offset, and moves past its last line. */
export function readFlow(source: Source, from: number): unknown {
  const { text, lines } = source
  let i = from

  const skipSpace = (): string => {
    for (; i < text.length; i++) {
      if (text[i] === '#' && /\s/.test(text[i - 1])) skipTo('\n')
      else if (!/\s/.test(text[i])) return text[i]
    }
    return source.fail(`"${text[from]}" is never closed. ${QUOTE_IT}`)
  }
  const skipTo = (stops: string): string => {
    const start = i
    while (i < text.length && !stops.includes(text[i])) i++
    return text.slice(start, i)
  }
  const unexpected = (): never => source.fail(`did not expect "${text[i]}" here. ${QUOTE_IT}`)
  const quoted = (): string => {
    const end = quoteEnd(text, i)
    if (end < 0) source.fail(`the quote ${text[i]} is never closed.`)
    return unquote(text.slice(i, (i = end)))
  }
  const entries = (close: string, read: () => void): void => {
    for (i++; skipSpace() !== close;) {
      if (text[i] === ',') i++
      else {
        read()
        if (skipSpace() !== ',' && text[i] !== close) unexpected()
      }
    }
    i++
  }

  const list = (): unknown[] => {
    const items: unknown[] = []
    entries(']', () => items.push(value(']')))
    return items
  }
  const mapping = (): Plain => {
    const map: Plain = {}
    entries('}', () => {
      const key = `"'`.includes(text[i]) ? quoted() : skipTo(':,{}\n').trim()
      if (skipSpace() !== ':') unexpected()
      i++
      const inner = value('}')
      if (!Object.hasOwn(map, key)) setOwn(map, key, inner)
    })
    return map
  }
  const value = (close: string): unknown =>
    source.nested(() => {
      const first = skipSpace()
      if (first === '[') return list()
      if (first === '{') return mapping()
      if (first === '"' || first === "'") return quoted()
      const plain = skipTo(`,\n${close}`).split(' #', 1)[0].trim()
      return /^\*[\w-]+$/.test(plain) ? source.alias(plain.slice(1)) : plainScalar(plain)
    })

  const result = value('')
  while (source.at + 1 < lines.length && lines[source.at + 1].start < i) source.at++
  const rest = skipTo('\n').trim()
  if (rest && !rest.startsWith('#'))
    source.fail(`${show(rest)} follows a closed value. ${QUOTE_IT}`)
  source.at++
  return result
}
