import type { Plain } from '../../core/data/plain'

/** What is known of a field that holds one value. */
export interface Column {
  entity: string
  name: string
  /** Its values must differ from row to row, alone or with other columns. */
  distinct?: boolean
  /** The schema's default. */
  usual?: unknown
}

/** A name in lower case with underscores, however it was written: `avatarURL` is `avatar_url`. */
export function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3_$2$4')
    .replace(/([a-z])(\d)/gi, '$1_$2')
    .toLowerCase()
}

/** Matches a name that ends in one of these words, or in its plural. */
export const endsIn = (words: string): RegExp =>
  new RegExp(`(?:^|_)(?:${words})(?:e?s)?(?:_\\d+)?$`)

/** Matches a name that has one of these words anywhere. */
export const has = (words: string): RegExp => new RegExp(`(?:^|_)(?:${words})s?(?:_|$)`)

export const faker = (call: string): Plain => ({ faker: call })
