import type { Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import type { Column, TextType } from '../description'
import { memberFor } from './choices'
import { allowedBy, fitted, fromPatterns } from './fit-text'
import { formatSpecs, idSpec } from './formats'
import { outlineOf } from './samples'
import { subjectOf } from './subjects'
import { COUNTRY_CODE, TEXT_RULES, type TextRule } from './text-rules'
import { COMPANY, PERSON } from './things'
import { DEFAULT_TODAY, neededOf, usualOf, type Site, type Value } from './value'
import { CURRENCY_CODES, LANGUAGE_CODES, wordsFor } from './word-lists'
import { endsIn, thingOf, wordsOf } from './words'

/** Below this, a word or a name is seldom readable, and a column is taken to hold codes. */
const CODE_LENGTH = 8
/** A unique column keeps to a generator with this many values, whatever the count. */
const AMPLE = 10_000
const MAX_LENGTH = 100_000
const PROSE = ['text.slug', 'text.sentence', 'text.paragraph'].map((like) => ({ like }))
/** Their `length` is not a number of characters. */
const SIZED = /^(?:(?:var)?bit|(?:half|sparse)?vec(?:tor)?)$/

/** A table with an e-mail address beside a name, or a city beside a state, is of people or places. */
function thingsOf({ entity, siblings = [] }: Site): string[] {
  const thing = thingOf(entity)
  const holds = (words: RegExp): boolean => siblings.some(({ name }) => words.test(wordsOf(name)))
  const personal =
    holds(/^(?:first_?name|user_?name)$/) || (holds(/^email$/) && !COMPANY.test(thing))
  const things = personal && !holds(/^title$/) ? ['person'] : [thing]
  return holds(/^city$/) ? [...things, 'address'] : things
}

const known = new WeakMap<Column, Plain[] | undefined>()

/** The generators that a column's name asks for. Each of its siblings asks too, so they are kept. */
function namedSpecs(column: Column, type: TextType, site: Site): Plain[] | undefined {
  if (!site.siblings) return specsByName(column, type, site)
  if (!known.has(column)) known.set(column, specsByName(column, type, site))
  return known.get(column)
}

const ruleFor = (field: string, things: string[]): TextRule | undefined =>
  TEXT_RULES.find(
    (it) => it.field.test(field) && (!it.thing || things.some((one) => it.thing!.test(one))),
  )

/**
 * For a name whose ending says nothing: what its other words ask for, as in `phone_change` and `altbody`.
 * Failing that, its last word with a number, which at least misleads nobody.
 */
function guessedSpecs({ name }: Column, site: Site): Plain[] {
  const words = wordsOf(name).split('_')
  const last = words.findLast((word) => /^\p{L}+$/u.test(word)) ?? 'value'
  const starts = words.slice(1).map((_, i) => words.slice(0, -1 - i).join('_'))
  const ends = [...last.slice(6)].map((_, i) => last.slice(3 + i))
  const rule = [...starts, ...ends].map((field) => ruleFor(field, [])).find(Boolean)
  const digits = site.distinct ? '[1-9]\\d{5}' : '[1-9]\\d?'
  return [...(rule?.specs ?? []), { randexp: `${last}-${digits}` }]
}

function specsByName({ name }: Column, type: TextType, site: Site): Plain[] | undefined {
  const thing = thingOf(site.entity)
  const words = wordsOf(name)
  const code = standardCode(/^(?:id|code|iso\w*)$/.test(words) ? thing : words, type.length)
  if (code) return code
  // A category's `category_name` is its name.
  const own = words.startsWith(`${thing}_`) && /_(?:name|title|slug|description)$/.test(words)
  const field = own ? words.slice(thing.length + 1) : words
  const things = thingsOf(site)
  const rule = ruleFor(field, things)
  if (rule?.thing || !/^(?:name|title|label)$/.test(field)) return rule?.specs
  // The names in a table of roles or statuses are such words themselves.
  const kinds = PERSON.test(thing) ? undefined : wordsFor(thing, '')
  return kinds && /(?:role|status|type|plan|tier|priority|level|method|permission)$/.test(thing)
    ? [{ values: kinds }]
    : rule?.specs
}

/** Standard codes, which give themselves away by their length. */
function standardCode(words: string, length?: number): Plain[] | undefined {
  if (length === undefined || length > 5) return undefined
  const about = (thing: string): boolean =>
    endsIn(`(?:${thing})(?:_code|_id|_iso\\w*)?`).test(words)
  if (about('country') && length === 2) return COUNTRY_CODE
  if (about('country') && length === 3) return [{ faker: 'location.countryCode("alpha-3")' }]
  if (about('state|province') && length === 2)
    return [{ like: 'address.regionCode' }, { values: ['CA', 'NY', 'TX', 'WA', 'IL'] }]
  if (about('currency') && length === 3) return [{ values: CURRENCY_CODES }]
  if (about('language|locale|lang')) return [{ values: LANGUAGE_CODES }]
  return undefined
}

/** Beside a file's name, its type is the one that the name ends in. */
function fileKind(field: string, site: Site): string[] | undefined {
  const mime = /(?:mime|mime_?type|(?:content|media)_type)$/.test(field)
  if (!mime && !/^(?:file_)?(?:extension|ext)$|^file_type$/.test(field)) return undefined
  const ending = (site.siblings ?? [])
    .map((it) => it.type.kind === 'text' && `${namedSpecs(it, it.type, site)?.[0].randexp}`)
    .map((source) => source && /^(?!https).*\.(pdf|png)$/.exec(source)?.[1])
    .find(Boolean)
  if (!ending) return undefined
  return [mime ? `${ending === 'pdf' ? 'application' : 'image'}/${ending}` : ending]
}

/** A status, role or kind: a few words, written as its default is, which is the likeliest. */
export function kindWords(column: Column, site: Site): string[] | undefined {
  const { type } = column
  if (type.kind !== 'text' || type.format) return undefined
  const field = wordsOf(column.name)
  const words = wordsFor(field, thingOf(site.entity))
  const named = words && namedSpecs(column, type, site)?.[0]
  if (!words || (named && (!/_name$/.test(field) || !named.randexp))) return undefined
  const usual = usualOf(column)
  const shown = column.examples ?? fileKind(field, site)
  if (shown) return [...new Set([usual ?? [], shown].flat())].map(String).filter(allowedBy(type))
  if (typeof usual !== 'string' || usual === '') return words.filter(allowedBy(type))
  const upper = /[A-Z]/.test(usual) && usual === usual.toUpperCase()
  const cased = (word: string): string =>
    upper ? word.toUpperCase() : /^[A-Z]/.test(usual) ? word[0].toUpperCase() + word.slice(1) : word
  // A default of another form, such as "LINK" for a content type, shows that these are the wrong words.
  const alike = /^\p{L}{2}[\p{L}_ -]*$/u.test(usual) === /^[\p{L}_ -]+$/u.test(words[0])
  return [...new Set([usual, ...(alike ? words.map(cased) : [])])].filter(allowedBy(type))
}

/** Codes in one case, since to MySQL and SQL Server keys that differ only in case are the same. */
function codes({ length = Infinity, minLength = 0, fixed }: TextType): Plain[] {
  const size = fixed && length < Infinity ? length : Math.min(length, Math.max(minLength, 10))
  const plain = ['A-Z0-9', 'a-z', 'A-Z', '0-9'].map((set) => `[${set}]{${size}}`)
  // A password may need characters of every kind.
  const mixed = ['', '!'].map(
    (sign) => `[A-Z][a-z]{${Math.max(1, size - 3 - sign.length)}}\\d\\d${sign}`,
  )
  return [...plain, ...mixed].map((randexp) => ({ randexp }))
}

/** Mostly the usual values, and numbered ones when those have run out. */
function numbered({ spec }: Value, type: TextType): Value | undefined {
  const { samples } = outlineOf(spec as Plain)
  const { like, values, randexp } = spec as Plain
  const stems = samples.slice(0, 8).map((text) => text.replace(/[^\p{L}\d ]/gu, '\\$&'))
  const usual = values ? stems.join('|') : randexp
  const more: Plain[] = usual ? [{ randexp: `(?:${usual})-[1-9]\\d{1,5}` }] : []
  if (`${like}`.startsWith('text.')) more.push({ like: 'text.slug', of: 'spare' })
  const rest = [...more, { randexp: 'No\\. [1-9]\\d{3,7}' }, ...codes(type)]
    .map((it) => fitted(it, type))
    .find((it) => it && it.room >= 500)
  return rest && { spec: { oneOf: [spec, rest.spec], weights: [40, 1] }, room: rest.room }
}

/** A generator that suits the name, and keeps to the column's length, format and patterns. */
export function textFor(column: Column, given: TextType, site: Site): Value {
  const type = SIZED.test(given.format ?? '') ? { ...given, length: undefined } : given
  const { length = Infinity, fixed } = type
  const repeats = [...(type.pattern ?? '').matchAll(/\{(\d+)/g)].map(([, least]) => +least)
  if (Math.max(type.minLength ?? 0, ...repeats) > MAX_LENGTH) {
    const problem = `needs text of over ${MAX_LENGTH} characters. Lower its least length.`
    throw new MockerError('LIMIT', `${site.entity}.${column.name}: ${problem}`)
  }
  const [usual, needed] = [usualOf(column), neededOf(site)]
  const words = kindWords(column, site)
  if (words?.length && words.length >= needed) return memberFor(words, words[0])
  const byName = namedSpecs(column, type, site)
  // Nothing else says what the application expects here. "Untitled", though, is there to be replaced.
  const replaced = byName && (usual === '' || /^(?:name|title)$/.test(wordsOf(column.name)))
  if (typeof usual === 'string' && !replaced && !needed && allowedBy(type)(usual)) {
    return { spec: { static: usual }, room: 1 }
  }
  if (column.examples && !byName && !needed && !type.format) return memberFor(column.examples)

  const year = new Date(site.today ?? DEFAULT_TODAY).getUTCFullYear()
  const named = words?.length ? [{ values: words }] : (byName ?? [])
  const formatted = formatSpecs(given, year)
  // The name may ask for one of the format's kinds, such as an image's address or a company's e-mail.
  const form = /email$/.test(type.format ?? '')
    ? /@/
    : /^[ui]r[il]/.test(type.format ?? '') && /^https:/
  const refined = named.filter((it) => form && form.test(outlineOf(it).samples[0]))
  const made =
    column.default?.kind === 'id' ? [idSpec(column.default.form, column.default.size)] : []
  const exact = fixed && length < Infinity && `${named[0]?.randexp}`.startsWith('[0-9a-f]')
  const suited = formatted
    ? [...(type.format === 'uuid' ? made : []), ...refined, ...formatted]
    : [...made, ...(exact ? [{ randexp: `[0-9a-f]{${length}}` }] : named)]
  const short = fixed && length <= CODE_LENGTH ? { ...type, minLength: length } : type
  const usable = (specs: Plain[]): Value[] => specs.flatMap((spec) => fitted(spec, short) ?? [])
  const roomy = ({ room }: Value): boolean => room >= Math.min(needed, AMPLE)

  const best = usable(suited)
  const others = (): Value[] =>
    usable([
      ...fromPatterns(type),
      ...(formatted || length < CODE_LENGTH ? [] : [...guessedSpecs(column, site), ...PROSE]),
      ...codes(type),
    ])
  const closed = formatted || best.some(({ spec }) => 'faker' in spec)
  const value =
    best.find(roomy) ??
    (best.length > 0 && (closed ? most(best) : numbered(best[0], short))) ??
    undefined
  const chosen = value || others().find(roomy) || most([...best, ...others()]) || lastResort(type)
  return withSubject(chosen, column, site)
}

const most = (values: Value[]): Value | undefined => values.toSorted((a, b) => b.room - a.room)[0]

/** Nothing that was tried meets every rule. The pattern as it is written comes nearest. */
function lastResort(type: TextType): Value {
  const spec = fromPatterns(type)[0] ?? codes(type)[0]
  return { spec, room: outlineOf(spec).room }
}

function withSubject(value: Value, column: Column, site: Site): Value {
  const spec = value.spec as Plain
  if (!spec.like || spec.of || !site.siblings) return value
  const pathOf = (it: Column): string | undefined => {
    if (it.name === column.name) return spec.like as string
    return it.type.kind === 'text' ? (namedSpecs(it, it.type, site)?.[0].like as string) : undefined
  }
  const of = subjectOf(column, site.entity, site.siblings, pathOf)
  const whole = [site.subject, of].filter(Boolean).join('_')
  return whole ? { ...value, spec: { ...spec, of: whole } } : value
}
