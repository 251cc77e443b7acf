import type { RowContext } from '../compile/types'
import { MAX_DEPTH } from '../data/copier'
import { readPath, splitPath } from '../data/path'
import { setOwn } from '../data/plain'
import { splitList } from './split-list'

/** Gives a fresh value each time, since a library may change its arguments. */
export type Argument = (context: RowContext) => unknown

const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
  ['Infinity', Infinity],
])
const ESCAPES: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  b: '\b',
  f: '\f',
  v: '\v',
  0: '\0',
}
const NUMBER = /^-?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$|^0x[\da-f]+$/i
const STRING = /^"(?:[^"\\]|\\.)*"$|^'(?:[^'\\]|\\.)*'$/
const ENTRY = /^("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w$]+)\s*:([^]*)$/
const CONTEXT_PATH = /^(?:db|DB|object|parent|index|refDate)(?:\.[\w$]+|\[[^\]]+\])*$/

/** Reads a JavaScript literal, or a path in the context, without `eval`. Nothing if it is neither. */
export function parseLiteral(text: string, depth = 0): Argument | undefined {
  if (WORDS.has(text)) return constant(WORDS.get(text))
  if (NUMBER.test(text)) return constant(Number(text))
  if (/^-?\d+n$/.test(text)) return constant(BigInt(text.slice(0, -1)))
  if (STRING.test(text)) return constant(unquote(text))
  const path = CONTEXT_PATH.test(text) && splitPath(text)
  if (path) return (context) => readPath(context, path)
  const pattern = /^\/((?:[^/\\]|\\.)+)\/([gimsuy]*)$/.exec(text)
  if (pattern) {
    try {
      const regex = new RegExp(pattern[1], pattern[2])
      return () => new RegExp(regex)
    } catch {
      return undefined
    }
  }

  const list = /^[[{]/.test(text) && depth < MAX_DEPTH && splitList(text, 0)
  if (!list || list.end < text.length) return undefined
  const entries = list.items.map((item) => (text[0] === '[' ? ['', '', item] : ENTRY.exec(item)))
  const values = entries.map((entry) => entry && parseLiteral(entry[2].trim(), depth + 1))
  if (!values.every((value) => !!value)) return undefined
  if (text[0] === '[') return (context) => values.map((value) => value(context))
  const keys = entries.map((entry) => (STRING.test(entry![1]) ? unquote(entry![1]) : entry![1]))
  return (context) => {
    const object = {}
    for (let i = 0; i < keys.length; i++) setOwn(object, keys[i], values[i](context))
    return object
  }
}

function constant(value: unknown): Argument {
  return () => value
}

function unquote(text: string): string {
  return text
    .slice(1, -1)
    .replace(
      /\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}|.)/g,
      (_, code: string) =>
        code.length > 1
          ? String.fromCodePoint(parseInt(code.replace(/[ux{}]/g, ''), 16))
          : (ESCAPES[code] ?? code),
    )
}
