import { mix } from '../../../core/random/key'
import { JAMO, LETTERS, RUNS } from '../data/scripts'
import { lazy } from '../lists'

const spellings = lazy(() => {
  const table = new Map<string, string>()
  for (const [start, run] of Object.entries({ ...RUNS, ...JAMO })) {
    run.split(' ').forEach((latin, i) => {
      table.set(String.fromCodePoint(Number(start) + i), latin === '-' ? '' : latin)
    })
  }
  for (const entry of LETTERS.split(' ')) table.set(entry[0], entry.slice(1))
  return table
})

const CONSONANTS = 'hkmnrsty'
const VOWELS = 'aeiou'

/** Text in any script as lower-case ASCII. A letter with no known sound always gets the same syllable. */
function toAscii(text: string): string {
  const lower = text.toLowerCase()
  if (!/[^ -~]/.test(lower)) return lower
  const spell = (letter: string): string => {
    const known = spellings().get(letter)
    if (known !== undefined) return known
    if (!/\p{Lo}|\p{Ll}/u.test(letter)) return /\p{Z}/u.test(letter) ? ' ' : ''
    const bits = mix(letter.codePointAt(0)!) >>> 0
    return CONSONANTS[bits & 7] + VOWELS[(bits >>> 3) % 5]
  }
  // In Devanagari a vowel sign, spelt with "<", replaces the "a" of the consonant before it.
  return lower
    .replace(/ο[υύ]/g, 'ou')
    .normalize('NFD')
    .replace(/[^ -~]/gu, spell)
    .replace(/a?</g, '')
}

/** A name as the letters of an address or a login. */
export function toLetters(name: string): string {
  if (/^[A-Z][a-z]+$/.test(name)) return name.toLowerCase()
  return toAscii(name).replace(/[^a-z]/g, '')
}

export function toSlug(text: string): string {
  const words = toAscii(text)
    .replaceAll("'", '')
    .match(/[a-z\d]+/g)
  return words?.join('-') ?? ''
}
