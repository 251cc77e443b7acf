import type { Random } from '../../../core/random/random'
import { below, lines } from '../lists'

export const GAPS = ['do', 'doing', 'tag', 'aid', 'snag', 'gain', 'tip', 'time', 'last', 'when']

/** What may fill each of the GAPS, in their order. */
export type Fillers = readonly (readonly string[])[]

/** A sentence with gaps: its first words, and then each gap with the words after it. */
export interface Phrase {
  start: string
  gaps: { gap: number; capital: boolean; after: string }[]
}

export function phrases(text: string): Phrase[] {
  return lines(text).map((line) => {
    const [start, ...rest] = line.split('{')
    const gaps = rest.map((piece) => {
      const [name, after] = piece.split('}')
      return { gap: GAPS.indexOf(name.toLowerCase()), capital: name < 'a', after }
    })
    return { start, gaps }
  })
}

/** Fills a phrase's gaps. `used` keeps a paragraph's place in each list, so that it repeats no filler. */
export function fill(phrase: Phrase, fillers: Fillers, random: Random, used?: number[]): string {
  let text = phrase.start
  for (const { gap, capital, after } of phrase.gaps) {
    const list = fillers[gap]
    let at = below(random, list.length)
    if (used) at = used[gap] = ((used[gap] ?? at) + 1) % list.length
    const filler = list[at]
    text += (capital ? filler[0].toUpperCase() + filler.slice(1) : filler) + after
  }
  return text
}

/** "plan a trip" becomes "planning a trip". */
export function gerund(task: string): string {
  const end = task.indexOf(' ')
  const verb = task.slice(0, end)
  const doubles = /^(?:[^aeiou]+|rep)[aeiou][^aeiouwxy]$/.test(verb)
  const stem = doubles ? verb + verb.at(-1) : verb.endsWith('e') ? verb.slice(0, -1) : verb
  return `${stem}ing${task.slice(end)}`
}
