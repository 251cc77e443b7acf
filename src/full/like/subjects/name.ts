import { givenText, type Draw } from '../kind'
import { below } from '../lists'
import { toLetters } from '../locale/ascii'
import { SEXES, type Name, type Names } from '../locale/names'
import { shuffle } from '../shuffle'

export interface Person {
  /** An index of SEXES. */
  sex: number
  first: Name
  last: Name
}

const SEX = 10
/** Each run of this many turns has as many women as men, which gives each sex turns of its own. */
const RUN = 64

export function chooseName(draw: Draw): Person {
  const names = draw.locale.names()
  const given = draw.given && givenName(draw, names)
  const run = Math.floor(draw.turn / RUN)
  const slot =
    draw.turn < 0 ? below(draw.numbers(SEX), RUN) : shuffle(draw.turn % RUN, RUN, draw.key, ~run)
  const sex = given?.sex ?? slot & 1
  const { first, last } = names.bySex[sex]
  const at = draw.shuffled(first.length * last.length, (run * RUN + (slot & ~1)) / 2, sex)
  return {
    sex,
    first: given?.first ?? first[at % first.length],
    last: given?.last ?? last[Math.floor(at / first.length)],
  }
}

/** As much of a person as the row's given values tell. */
function givenName(draw: Draw, names: Names): Partial<Person> {
  const whole = givenText(draw, 'fullName')
  const parts = whole === undefined ? [] : splitName(whole.trim(), names)
  const first = givenText(draw, 'firstName') ?? parts[0]
  const last = givenText(draw, 'lastName') ?? parts[1]

  const onlySexWith = (list: 'first' | 'last', text: string | undefined): number | undefined => {
    const [women, men] = names.bySex.map((own) => own[list].some((name) => name.text === text))
    return women === men ? undefined : Number(men)
  }
  const initial = givenText(draw, 'sex')?.[0].toLowerCase()
  const stated = SEXES.findIndex((sex) => sex[0] === initial)
  const named = (text: string | undefined): Name | undefined =>
    text === undefined ? undefined : { text, letters: toLetters(text) }
  return {
    sex: stated >= 0 ? stated : (onlySexWith('first', first) ?? onlySexWith('last', last)),
    first: named(first),
    last: named(last),
  }
}

/** The first and last name in a full one. Middle names go with the first. */
function splitName(whole: string, { bySex, lastFirst, gap }: Names): string[] {
  const words = whole.split(/\s+/)
  if (words.length > 1) {
    const last = lastFirst ? words.shift()! : words.pop()!
    return [words.join(' '), last]
  }
  const known = gap ? undefined : bySex[0].last.find(({ text }) => whole.startsWith(text))
  return known ? [whole.slice(known.text.length), known.text] : [whole, '']
}
