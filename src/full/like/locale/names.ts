import { faker as english } from '@faker-js/faker/locale/en'
import type { Plain } from '../../../core/data/plain'
import { toLetters } from './ascii'
import { textsOf, type Definitions } from './definitions'

export interface Name {
  text: string
  /** In ASCII, for addresses and logins. */
  letters: string
}

export interface Names {
  /** Women's names, then men's. No two in either list, or among first names, have the same letters. */
  bySex: { first: Name[]; last: Name[] }[]
  lastFirst: boolean
  /** What stands between the two names. */
  gap: string
}

export const SEXES = ['female', 'male'] as const

export function namesOf({ person }: Definitions): Names {
  const fallback = english.rawDefinitions.person!
  const firstNames = person?.first_name ?? fallback.first_name
  const lastNames = person?.last_name ?? fallback.last_name
  const taken = new Set<string>()
  const bySex = SEXES.map((sex, i) => ({
    first: distinct(
      namesFor(firstNames, sex, (_, n) => n % 2 === i),
      taken,
    ),
    last: distinct(namesFor(lastNames, sex), new Set()),
  }))
  return { bySex, ...orderOf(person?.name ?? []) }
}

/** The names of one sex; where there are none, its `share` of those that suit both. */
function namesFor(
  entry: unknown,
  sex: string,
  share: (name: string, index: number) => boolean = () => true,
): string[] {
  const own = textsOf((entry as Plain)[sex])
  if (own.length > 0) return own
  const all = textsOf((entry as Plain).generic ?? entry)
  return all.length > 1 ? all.filter(share) : all
}

function distinct(texts: string[], taken: Set<string>): Name[] {
  const all = texts.map((text) => ({ text: text.trim(), letters: toLetters(text) || 'x' }))
  const fresh = all.filter(({ letters }) => taken.size < taken.add(letters).size)
  if (fresh.length > 0) return fresh
  // Both sexes have the same few names, which must still give different addresses.
  return all.length > 0
    ? distinct(texts, new Set()).map(({ text, letters }) => ({ text, letters: `${letters}x` }))
    : []
}

/** The order of the locale's likeliest pattern that has just the two names. */
function orderOf(patterns: readonly { value: string; weight: number }[]): Omit<Names, 'bySex'> {
  const likeliest = [...patterns].sort((a, b) => b.weight - a.weight)
  for (const { value } of likeliest) {
    const found =
      /^\{\{person\.(first|last)Name\}\}(\s?)\{\{person\.(?!\1)(?:first|last)Name\}\}$/.exec(value)
    if (found) return { lastFirst: found[1] === 'last', gap: found[2] }
  }
  return { lastFirst: false, gap: ' ' }
}
