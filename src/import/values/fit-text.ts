import type { Plain } from '../../core/data/plain'
import type { TextType } from '../description'
import { outlineOf } from './samples'
import type { Value } from './value'

/** The most repeats to try for `+` and `*`, the likeliest to read well first. */
const REPEATS: [least: number, most: number][] = [
  [4, 8],
  [2, 4],
  [1, 2],
  [1, 1],
  [8, 12],
  [16, 20],
  [32, 36],
  [64, 70],
]
/** Repeats within repeats are kept to about this many characters. */
const LONGEST = 150
const TOKEN = /\\[pP]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]|\{\d+(?:,\d*)?\}\??|[+*]\??|./gs
const READABLE = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789']

function testsOf({ pattern, tests = [] }: TextType): NonNullable<TextType['tests']> {
  return pattern === undefined ? tests : [{ pattern }, ...tests]
}

/** A pattern that JavaScript cannot read is left for the database or the validator to judge. */
function compile(pattern: string, ignoreCase?: boolean): RegExp | undefined {
  try {
    return new RegExp(pattern, (ignoreCase ? 'i' : '') + (/\\[pP]\{/.test(pattern) ? 'u' : ''))
  } catch {
    return undefined
  }
}

/** A test of whether the type allows a text. */
export function allowedBy(type: TextType): (text: string) => boolean {
  const { length = Infinity, minLength = 0 } = type
  const tests = testsOf(type).map((it) => ({ ...it, regex: compile(it.pattern, it.ignoreCase) }))
  return (text) =>
    [...text].length <= length &&
    [...text].length >= minLength &&
    tests.every(({ regex, negated }) => !regex || regex.test(text) === !negated)
}

/** The generator, cut to the type where it can be; nothing if it could give a value that the type refuses. */
export function fitted(spec: Plain, type: TextType): Value | undefined {
  const { samples, room, neverRepeats, fits } = outlineOf(spec)
  const { length = Infinity } = type
  if (spec.values) {
    const values = samples.filter(allowedBy(type))
    if (values.length < Math.min(2, samples.length)) return undefined
    return { spec: values.length < samples.length ? { values } : spec, room: values.length }
  }
  const limits = fits ? { ...type, length: undefined } : type
  const limited = limits.length !== undefined || limits.minLength || testsOf(type).length > 0
  if (limited && !samples.every(allowedBy(limits))) return undefined
  if (!fits || length >= fits[1]) return { spec, room, neverRepeats }
  if (length < fits[0]) return undefined
  // Few names or titles are short enough for a narrow column.
  const left = neverRepeats || length >= 40 ? room : Math.ceil(room / (length >= 24 ? 4 : 50))
  return { spec: { ...spec, maxLength: length }, room: left, neverRepeats }
}

/** Generators from the type's own patterns, with short repeats and letters where any character would do. */
export function fromPatterns(type: TextType): Plain[] {
  const patterns = testsOf(type).filter((it) => !it.negated && compile(it.pattern))
  const size = Math.max(type.minLength ?? 0, 1)
  return patterns.flatMap(({ pattern }) => {
    const tokens = pattern.match(TOKEN) ?? []
    const depth = repeatDepth(tokens)
    const isModest = ([, most]: number[]): boolean => most ** depth <= Math.max(LONGEST, 2 * size)
    const specs = [...REPEATS, [size, size]].filter(isModest).map(([least, most]) => {
      const source = tokens.map((token) => tamed(token, least, most)).join('')
      // A pattern that is open at an end matches a text that goes on there.
      const open = !pattern.includes('|') && !/[+*}]$/.test(pattern)
      const [head, tail] = [pattern[0] !== '^', !pattern.endsWith('$')].map((free) =>
        free && open ? `[a-z]{${least},${most}}` : '',
      )
      return { randexp: head + source + tail }
    })
    // A word that must be in the text reads best by itself.
    const word = pattern.replace(/^\^|\.\*|\$$/g, '')
    return /^[\p{L}\d ]+$/u.test(word) && allowedBy(type)(word)
      ? [{ randexp: word }, ...specs]
      : specs
  })
}

/** How many repeats stand one inside another, at most. Each multiplies the length of a value. */
function repeatDepth(tokens: string[]): number {
  const groups = [0]
  let last = 0
  for (const token of tokens) {
    if (token === '(') groups.push(0)
    if (token === ')' && groups.length > 1) last = groups.pop()!
    else last = /^(?:[+*]|\{\d+,)/.test(token) ? last + 1 : 0
    groups.push(Math.max(groups.pop()!, last))
  }
  return groups[0]
}

function tamed(token: string, least: number, most: number): string {
  const repeat = /^(?:[+*]|\{(\d+),(\d*)\})\??$/.exec(token)
  if (repeat) {
    const [min, max] = [Number(repeat[1] ?? 0), Number(repeat[2] || Infinity)]
    const clamp = (n: number): number => Math.min(max, Math.max(min, n))
    return `{${clamp(least)},${clamp(most)}}`
  }
  if (!/^(?:\.|\\[SWDwpP].*|\[.*[^\\]\]|\[\^.*)$/s.test(token)) return token
  const matches = compile(token)
  const usable = READABLE.filter((character) => matches?.test(character))
  const kind = [/[a-z]/, /[A-Z]/].find(
    (letters) => usable.filter((it) => letters.test(it)).length === 26,
  )
  return kind ? kind.source : token
}
