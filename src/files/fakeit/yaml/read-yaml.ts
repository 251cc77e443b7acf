import { isPlain, setOwn, type Plain } from '../../../core/data/plain'
import { readFlow } from './flow'
import { BLOCK_HEADER, readBlockText, readPlainText } from './long-text'
import { quoteEnd, unquote } from './scalars'
import { Source, type Line } from './source'

/** The line of each key of each mapping, for errors. */
const keyLines = new WeakMap<object, Map<string, number>>()

/** The line, from 1, on which a key of a mapping was written. */
export function lineOf(map: object, key: string): number | undefined {
  return keyLines.get(map)?.get(key)
}

/** Gives a key of a merged mapping the line that it had where it came from. */
export function copyLine(from: object, to: object, key: string): void {
  const line = lineOf(from, key)
  if (line) keyLines.set(to, (keyLines.get(to) ?? new Map()).set(key, line))
}

/**
 * Reads YAML as leniently as FakeIt did. No library does: yamljs, which FakeIt used, is no longer
 * kept up, takes more than linear time and lets `__proto__` set a prototype.
 */
export function readLenientYaml(text: string, file: string): unknown {
  const source = new Source(text, file)
  const value = readBlock(source, -1)
  if (source.content())
    source.fail('does not line up with the lines above it. Check its indentation.')
  return value
}

/** The value on the coming lines that are indented by more than `parent`. */
function readBlock(source: Source, parent: number): unknown {
  const line = source.content()
  if (!line || line.indent <= parent) return null
  if (isItem(line)) return source.nested(() => readList(source, line.indent))
  if (splitKey(line.text)) return source.nested(() => readMapping(source, line.indent))
  return readValue(source, 0, parent)
}

function isItem({ text }: Line): boolean {
  return /^-(?:\s|$)/.test(text)
}

function readList(source: Source, indent: number): unknown[] {
  const items: unknown[] = []
  for (let line; (line = source.content()) && line.indent === indent && isItem(line);) {
    // What follows the dash reads as a line of its own, indented to where it starts.
    const skip = 1 + line.text.slice(1).search(/\S|$/)
    if (line.text[skip] === '&') items.push(readValue(source, skip, indent))
    else {
      Object.assign(line, {
        text: line.text.slice(skip),
        indent: indent + skip,
        start: line.start + skip,
      })
      items.push(readBlock(source, indent))
    }
  }
  return items
}

function readMapping(source: Source, indent: number): Plain {
  const map: Plain = {}
  const lines = new Map<string, number>()
  keyLines.set(map, lines)
  for (let line; (line = source.content()) && line.indent === indent;) {
    const entry = isItem(line) ? undefined : splitKey(line.text)
    if (!entry) source.fail('should be "name: value", like the lines beside it.')
    const number = source.at + 1
    const value = readValue(source, entry.end, indent, true)
    if (entry.key === '<<') merge(source, map, value)
    // Of two equal keys, FakeIt took the first.
    else if (!lines.has(entry.key)) {
      setOwn(map, entry.key, value)
      lines.set(entry.key, number)
    }
  }
  return map
}

function merge(source: Source, map: Plain, value: unknown): void {
  for (const other of [value].flat()) {
    if (!isPlain(other)) source.fail('"<<" above takes a mapping, or a list of them.')
    for (const key of Object.keys(other)) if (!Object.hasOwn(map, key)) setOwn(map, key, other[key])
  }
}

/** The key that a line starts with, and the offset after its colon. */
function splitKey(text: string): { key: string; end: number } | undefined {
  if (text[0] === '[' || text[0] === '{') return undefined
  const quoted = text[0] === '"' || text[0] === "'"
  const from = quoted ? quoteEnd(text, 0) : 1
  const gap = from < 0 ? -1 : text.slice(from).search(/:(?:\s|$)/)
  if (gap < 0) return undefined
  const key = text.slice(0, from + gap).trimEnd()
  if (quoted ? key.length > from : key.includes(' #')) return undefined
  return { key: quoted ? unquote(key) : key, end: from + gap + 1 }
}

/** The value that starts at an offset of the current line, or else on the lines under it. */
function readValue(source: Source, offset: number, parent: number, keyed = false): unknown {
  return source.nested(() => {
    const line = source.lines[source.at]
    const from = offset + line.text.slice(offset).search(/\S|$/)
    const text = line.text.slice(from).trimEnd()
    if (!text || text[0] === '#') {
      source.at++
      const next = source.content()
      // A list may stand level with its key.
      const level = keyed && next?.indent === parent && isItem(next)
      return level ? readList(source, parent) : readBlock(source, parent)
    }
    const [word, mark, name] = /^([&*])(\S+)/.exec(text) ?? []
    if (mark === '&') {
      return source.anchor(name, () => readValue(source, from + word!.length, parent, keyed))
    }
    if (mark === '*' && /^\s*(?:#|$)/.test(text.slice(word!.length))) {
      const value = source.alias(name)
      source.at++
      return value
    }
    if (`[{"'`.includes(text[0])) return readFlow(source, line.start + from)
    const header = BLOCK_HEADER.exec(text)
    return header ? readBlockText(source, header, parent) : readPlainText(source, text, parent)
  })
}
