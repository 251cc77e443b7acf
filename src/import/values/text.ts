import type { Plain } from '../../core/data/plain'
import { faker, wordsOf, type Column } from './column'
import { TEXT_RULES } from './text-rules'

/** What a text type can hold. */
export interface TextType {
  length?: number
  /** Shorter values would be padded, as in `CHAR(n)`. */
  fixed?: boolean
}

/** No value of a call is longer than this, so a column of that length needs no cut. */
const LONGEST: [RegExp, number][] = [
  [/^lorem\.paragraph|userAgent/, 1000],
  [/^lorem\.sentence\(\)|bio|url|filePath|avatar/, 190],
  [/^phone|ipv4|zipCode|^color|Code\(|isbn|price|\(8\)|alpha2|semver/, 20],
  [/\(32\)/, 32],
  [/uuid/, 36],
  [/commitSha/, 40],
]
const USUALLY_LONGEST = 100
/** Below this, the start of a word or a name is neither readable nor often unique. */
const CODE_LENGTH = 8

/** A generator that suits the name, cut to the column's length. */
export function textFor(column: Column, { length = Infinity, fixed }: TextType = {}): Plain {
  const { usual, distinct } = column
  // Nothing else says what the application expects in a column such as `status`.
  if (typeof usual === 'string' && usual !== '' && !distinct) return { static: usual }
  const [field, entity] = [wordsOf(column.name), wordsOf(column.entity)]
  const rule = TEXT_RULES.find((it) => it.field.test(field) && (it.entity?.test(entity) ?? true))
  const code = codeFor(`${entity}_${field}`, length)
  if (code) return faker(code)

  const fallback = distinct ? 'lorem.words(3)' : 'lorem.words(2)'
  const call = !rule || (distinct && rule.few) ? fallback : rule.call
  if (call === 'string.uuid()' && length >= 36 && !(fixed && length > 36)) return { uuid: true }
  if (call === 'git.commitSha()' && length === 40) return faker(call)
  if (fixed || (length <= CODE_LENGTH && (distinct || call === fallback))) {
    // To MySQL and SQL Server, keys that differ only in case are the same.
    return faker(`string.alphanumeric(${length})${distinct ? '.toUpperCase()' : ''}`)
  }
  const longest = LONGEST.find(([pattern]) => pattern.test(call))?.[1] ?? USUALLY_LONGEST
  if (length >= longest) return faker(call)
  // An address that loses its start is still one.
  return faker(`${call}.slice(${call.startsWith('internet.email') ? -length : `0, ${length}`})`)
}

/** Standard codes, which give themselves away by their length. */
function codeFor(words: string, length: number): string | undefined {
  const about = (thing: string): boolean =>
    new RegExp(`(?:^|_)(?:${thing})(?:_code|_id|_iso\\w*)?$`).test(words)
  if (about('country|countries') && (length === 2 || length === 3)) {
    return length === 2 ? 'location.countryCode()' : 'location.countryCode("alpha-3")'
  }
  if (about('currency|currencies') && length === 3) return 'finance.currencyCode()'
  if (about('languages?|locale|lang') && length === 2) return 'location.language().alpha2'
  return undefined
}
