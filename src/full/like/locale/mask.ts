import type { Random } from '../../../core/random/random'
import { pick } from '../lists'

/** Makes a piece of text. */
export type Maker = (random: Random) => string

const SYMBOLS: Record<string, string> = {
  '#': '0123456789',
  '!': '23456789',
  // The letters that the postcodes of Britain, Canada and Ireland all allow.
  '?': 'AEHNPRTWXY',
  '*': '0123456789AEHNPRTWXY',
}

/** The choices at each place of a mask: `#` is a digit, `?` a letter, and `[a b]` or `[a,b]` one of those. */
export function maskChoices(mask: string): string[][] {
  return (mask.match(/\[.*?\]|[#!?*]|[^[#!?*]+/g) ?? []).map((part) => {
    if (part[0] === '[') return part.slice(1, -1).split(part.includes(',') ? ',' : ' ')
    return Object.hasOwn(SYMBOLS, part) ? [...SYMBOLS[part]] : [part]
  })
}

export function fillMask(random: Random, choices: readonly string[][]): string {
  let text = ''
  for (const list of choices) text += list.length === 1 ? list[0] : pick(random, list)
  return text
}

/** Multiplies out neighbouring choices while they are few, so that a value is joined from fewer pieces. */
function joined(choices: string[][]): string[][] {
  const lists: string[][] = []
  for (const list of choices.reverse()) {
    const after = lists[0]
    if (!after || list.length * after.length > Math.max(100, list.length)) lists.unshift(list)
    else lists[0] = list.flatMap((head) => after.map((tail) => head + tail))
  }
  return lists
}

/** Fills one of some masks. */
export function maskMaker(masks: readonly string[]): Maker {
  const all = masks.map((mask) => joined(maskChoices(mask)))
  return (random) => fillMask(random, all.length === 1 ? all[0] : pick(random, all))
}
