// Values to try in a column when the database has refused a row.
import RandExp from 'randexp'
import type { Column, Type } from '../../import/description'
import type { DialectName } from '../../sql/session'
import { tokensOf } from '../../sql/tokens'
import { likePattern, posixPattern } from '../checks/patterns'
import { stringIn } from '../checks/standard-sql'

/** Gives a column's next value from the one that it has. `random` is in [0, 1). */
export type Guess = (value: unknown, random: () => number) => unknown

export interface Clues {
  words: string[]
  numbers: number[]
}

const MAX_CLUES = 24
const DAY = 86_400_000

/** The constants in the SQL of a rule or a trigger. */
export function cluesIn(texts: string[], dialect: DialectName): Clues {
  const tokens = texts.flatMap((text) => tokensOf(text, dialect))
  const strings = tokens.filter((it) => /^'./s.test(it)).map((it) => stringIn(it, dialect))
  const numbers = [...tokens, ...strings].filter((it) => /^-?\d+(\.\d+)?$/.test(it)).map(Number)
  const first = <T>(list: T[]): T[] => [...new Set(list)].slice(0, MAX_CLUES)
  return { words: first(strings.filter((it) => it.length < 300)), numbers: first(numbers) }
}

/** A number, or a time in milliseconds, as a value of a type: moved by so many ones, or days. */
export function valueNear(number: number, steps: number, type: Type): unknown {
  if (!Number.isFinite(number)) return undefined
  if (type.kind === 'number') return Number((number + steps).toFixed(type.places ?? 9))
  const date = new Date(number + steps * DAY)
  if (type.kind !== 'time' || type.unit === 'clock' || !date.getTime()) return undefined
  return type.text ? date.toISOString().slice(0, 10) : date
}

const constants = (values: unknown[]): Guess[] => values.map((value) => () => value)

function matching(source: string): Guess {
  return (_, random) => {
    const maker = new RandExp(source)
    maker.max = 8
    maker.randInt = (low, high) => low + Math.floor(random() * (high - low + 1))
    return maker.gen()
  }
}

/** Those that keep most of the value come first. */
export function guessesFor({ type }: Column, clues: Clues): Guess[] {
  const { words, numbers } = clues
  const sizes = numbers.filter((n) => Number.isInteger(n) && n > 0 && n <= 2048)
  switch (type.kind) {
    case 'boolean':
      return constants([false, true])
    case 'enum':
      return constants(type.members.slice(0, MAX_CLUES))
    case 'number': {
      const rounded = [1, ...sizes].map(
        (n): Guess =>
          (it) =>
            Math.ceil(Number(it) / n) * n,
      )
      const near = numbers.flatMap((n) => [n, n + 1, n - 1])
      const small: Guess = (_, random) => 1 + Math.floor(random() * 9)
      return [...rounded, (it) => Number(it) + 1, small, ...constants([1, 0, ...near, -1, 1000])]
    }
    case 'time':
      return type.unit === 'clock'
        ? constants(['09:00:00', '17:00:00'])
        : timeGuesses(words, type.text)
    case 'bytes':
      return [...sizes, 16, 32].map(
        (length) => (_, random) => Uint8Array.from({ length }, () => random() * 256),
      )
    case 'json': {
      const filled = ['text', 1, true, [], {}].map((it) =>
        Object.fromEntries(words.map((key) => [key, it])),
      )
      const pairs = words.slice(1).map((word, i) => ({ [words[i]]: word }))
      const values = [{}, [], ...filled, ...pairs, ['text'], [{}], 'text', 1]
      return constants(type.text ? values.map((it) => JSON.stringify(it)) : values)
    }
    case 'list': {
      const items = guessesFor({ name: '', type: type.item }, clues).slice(-MAX_CLUES)
      const sized = [1, ...sizes].map(
        (length): Guess =>
          (it, random) =>
            Array.from(
              { length },
              (_, i) => (it as unknown[])?.[i] ?? items.at(-1)?.(undefined, random),
            ),
      )
      return [...sized, () => [], ...items.map((item): Guess => (_, random) => [item('a', random)])]
    }
    case 'text':
      if (type.format?.startsWith('geometry'))
        return numbers.map((srid) => (it) => `SRID=${srid};${it}`)
      return type.format ? constants(words) : textGuesses(words, sizes)
    default:
      return []
  }
}

const SHAPES = [
  '[a-z]{8}',
  '[A-Z]{2}',
  '[A-Z]{3}',
  '[1-9]\\d{5}',
  '[a-z]{6}@example\\.com',
  'https://example\\.com/[a-z]{6}',
  '[a-z]{6}\\.example\\.com',
  '/[a-z]{6}',
  '[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-8[0-9a-f]{3}-[0-9a-f]{12}',
  '\\+1202555\\d{4}',
  '[1-9]\\.\\d\\.\\d',
  '#[0-9a-f]{6}',
  '192\\.0\\.2\\.[1-9]\\d',
]

const text = (value: unknown): string => `${value ?? 'text'}`

function textGuesses(words: string[], sizes: number[]): Guess[] {
  const patterns = words.flatMap((word) =>
    /[[^$\\]/.test(word) ? (posixPattern(word) ?? []) : /^%|%$/.test(word) ? likePattern(word) : [],
  )
  return [
    (it) => text(it).toLowerCase(),
    (it) => text(it).toUpperCase(),
    (it) =>
      text(it)
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, ''),
    ...patterns.map(matching),
    ...constants(words),
    ...sizes.map((size) => matching(`[0-9a-f]{${size}}`)),
    ...sizes.map((size) => matching(`[1-9]\\d{${size - 1}}`)),
    ...words.flatMap((word) => affixed(word.replaceAll('%', ''))),
    ...SHAPES.map(matching),
    ...constants(['', 'UTC', 'en', '{}', '[]']),
  ]
}

/** A word at either end of a value: added to it, or in the place of as much of it. */
function affixed(word: string): Guess[] {
  return [
    (it) => word + text(it),
    (it) => word + text(it).slice(word.length),
    (it) => text(it) + word,
    (it) => text(it).slice(0, -word.length) + word,
  ]
}

function timeGuesses(words: string[], asText?: boolean): Guess[] {
  const named = words
    .filter((it) => /^\d{4}-\d\d-\d\d/.test(it))
    .map((it) => Date.parse(it.slice(0, 10)))
  const moves: ((time: number) => number)[] = [
    (time) => Math.floor(time / DAY) * DAY,
    (time) => new Date(Math.floor(time / DAY) * DAY).setUTCDate(1),
    ...[1, -1, 30, 3650, -3650, -10_000].map((days) => (time: number) => time + days * DAY),
    ...named.flatMap((day) => [() => day + DAY, () => day - DAY]),
  ]
  return moves.map((move) => (value) => {
    const date = new Date(move(new Date((value as Date) ?? Date.UTC(2025, 0, 1)).getTime() || 0))
    return asText ? date.toISOString().slice(0, 10) : date
  })
}
