import type { Faker } from '@faker-js/faker'
import { isPlain } from '../../core/data/plain'
import { numeric, optionsFrom } from './arguments'
import type { Rebuilt } from './rule'

type Counted = 'lines' | 'paragraph' | 'paragraphs' | 'sentence' | 'sentences' | 'slug' | 'words'

/** A value that faker still has in its locale data, though no longer a method for. */
export function pattern(expression: string): Rebuilt {
  return (faker) => faker.helpers.fake(expression)
}

/** Faker 10 would take the count `'3'` for a range with no upper end. */
export function counted(method: Counted): Rebuilt {
  return (faker, count?: number, separator?: string) =>
    faker.lorem[method](numeric(count), separator ?? undefined)
}

export function words(faker: Faker, count?: number): string {
  return faker.word.words({ count: numeric(count) })
}

export function sample(faker: Faker, length?: number | { length?: number }): string {
  return faker.string.sample(numeric(isPlain(length) ? length.length : length) as number)
}

export function characters(method: 'alpha' | 'alphanumeric'): Rebuilt {
  const signature = { takes: ['length'], renames: { count: 'length', bannedChars: 'exclude' } }
  return (faker, ...args: unknown[]) => {
    const { upcase, ...options } = optionsFrom(args, signature)
    return faker.string[method]({ casing: upcase ? 'upper' : 'lower', ...options })
  }
}

export function masked(defaults: { parens: boolean; ellipsis: boolean }): Rebuilt {
  return (faker, ...args: unknown[]) => {
    const takes = ['length', 'parens', 'ellipsis']
    const { length, parens, ellipsis } = optionsFrom(args, { takes, defaults })
    const digits = (ellipsis ? '...' : '') + faker.string.numeric((length as number) || 4)
    return parens ? `(${digits})` : digits
  }
}

export function repeat(_: Faker, text: unknown = '', times?: number): string {
  return String(text).repeat(Math.max(0, numeric(times) ?? 0))
}

/** A digit for each symbol, and one from 2 to 9 for each `!`. */
export function fillDigits(faker: Faker, format?: unknown, symbol: string = '#'): string {
  let filled = ''
  for (const character of String(format ?? '')) {
    if (character === symbol) filled += faker.number.int(9)
    else filled += character === '!' ? faker.number.int({ min: 2, max: 9 }) : character
  }
  return filled
}

/** Expands `x{3}` and `x{2,5}` to that many of `x`, and `[1-20]` to a number. */
export function expandRanges(faker: Faker, format?: string | null): string {
  const pick = (first: string, second: string = first): number =>
    faker.number.int(optionsFrom([first, second], { takes: ['min', 'max'] }))
  return (format ?? '')
    .replace(/(.)\{(\d+)(?:,(\d+))?\}/g, (_, item: string, min, max) => item.repeat(pick(min, max)))
    .replace(/\[(\d+)-(\d+)\]/g, (_, min, max) => String(pick(min, max)))
}
