import type { LocaleDefinition } from '@faker-js/faker'
import { isPlain, type Plain } from '../../../core/data/plain'
import { below, pick } from '../lists'
import { maskMaker, type Maker } from './mask'

/** A faker's locale data, merged with that of the locales that it falls back on. */
export type Definitions = LocaleDefinition

/** The texts of an entry, whether it is one text, a list, a weighted list or lists by sex. */
export function textsOf(entry: unknown): string[] {
  if (typeof entry === 'string') return entry ? [entry] : []
  if (Array.isArray(entry))
    return typeof entry[0] === 'string' ? entry.filter(Boolean) : entry.flatMap(textsOf)
  return isPlain(entry) ? Object.values(entry).flatMap(textsOf) : []
}

/**
 * Fills one of faker's patterns, such as `{{person.lastName}} {{location.street_suffix}}`, from
 * its data alone. A pattern that needs data which the locale lacks is passed over.
 */
export function patternMaker(
  definitions: Definitions,
  patterns: string[],
  own: Record<string, Maker> = {},
  depth = 0,
): Maker | undefined {
  const known: Record<string, Maker | undefined> = { ...own }
  const lookUp = (token: string): Maker | undefined => {
    if (token.startsWith('number.')) return (random) => `${1 + below(random, 9)}`
    const path = token.replace(/\(.*/, '').replace(/[A-Z]/g, (upper) => `_${upper.toLowerCase()}`)
    const entry = path.split('.').reduce<unknown>((at, key) => (at as Plain)?.[key], definitions)
    return depth < 4 ? patternMaker(definitions, textsOf(entry), own, depth + 1) : undefined
  }
  if (!patterns.some((pattern) => pattern.includes('{{'))) {
    return patterns.length > 0 ? (random) => pick(random, patterns) : undefined
  }
  const usable = patterns
    .map((pattern) =>
      pattern
        .split(/\{\{(.*?\)?)\}\}/)
        .map((part, i) => (i % 2 ? (known[part] ??= lookUp(part)) : maskMaker([part]))),
    )
    .filter((parts): parts is Maker[] => !parts.includes(undefined))
  if (usable.length === 0) return undefined
  return (random) => {
    let text = ''
    for (const part of pick(random, usable)) text += part(random)
    return text
  }
}
