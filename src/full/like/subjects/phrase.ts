import type { Random } from '../../../core/random/random'
import { below, lines } from '../lists'

/** What may fill each gap. */
export type Fillers = Record<string, readonly string[]>

/** A sentence with gaps: its first words, and then each gap with the words after it. */
export interface Phrase {
  start: string
  gaps: { name: string; capital: boolean; after: string }[]
}

export function phrases(text: string): Phrase[] {
  return lines(text).map((line) => {
    const [start, ...rest] = line.split('{')
    const gaps = rest.map((piece) => {
      const [written, after] = piece.split('}')
      const name = written.toLowerCase()
      return { name, capital: name !== written, after }
    })
    return { start, gaps }
  })
}

/** How far through each list of fillers a paragraph has got, so that it uses none twice. */
export type Used = Record<string, number>

export function fill(
  { start, gaps }: Phrase,
  fillers: Fillers,
  random: Random,
  used?: Used,
): string {
  let text = start
  for (const { name, capital, after } of gaps) {
    const list = fillers[name]
    let at = below(random, list.length)
    if (used) at = used[name] = ((used[name] ?? at) + 1) % list.length
    const filler = list[at]
    text += (capital ? filler[0].toUpperCase() + filler.slice(1) : filler) + after
  }
  return text
}

/** "plan a trip" becomes "planning a trip". */
export function gerund(task: string): string {
  return task.replace(/^\w+/, (verb) => {
    if (/^(?:[^aeiou]+|rep)[aeiou][^aeiouwxy]$/.test(verb)) return `${verb}${verb.at(-1)}ing`
    return `${verb.replace(/(?<!e)e$/, '')}ing`
  })
}
