import { has, wordsOf, type Column } from './column'

const BIRTH = has('birth|birthday|birthdate|dob|born')
const FUTURE = has('expires?|expiry|expiration|due|deadline|until|scheduled|next')
const CREATED = has('created|inserted|creation')
const START = has('start|started|begin|from|in')
const END = has('end|ended|finish|finished|to|out')
const EVENT = /ed(?:_at|_on|_date)?$|^last_/
const RARE = has('deleted|archived|cancell?ed|banned|revoked|suspended')

/**
 * The faker call for a date. `earlier` are the row's dates before it that are never null, so that
 * an update can follow the creation, and an end its start.
 */
export function dateCall({ name, distinct }: Column, earlier: string[]): string {
  const words = wordsOf(name)
  const after = (pattern: RegExp, days: number): string | undefined => {
    const first = earlier.findLast((other) => /^\w+$/.test(other) && pattern.test(wordsOf(other)))
    return first && `date.soon({ days: ${days}, refDate: object.${first} })`
  }
  if (BIRTH.test(words)) return 'date.birthdate()'
  if (FUTURE.test(words)) return 'date.future()'
  if (distinct) return 'date.past({ years: 30 })'
  if (CREATED.test(words)) return 'date.past()'
  if (END.test(words)) return after(START, 7) ?? 'date.future()'
  return (EVENT.test(words) && (after(CREATED, 30) ?? 'date.recent()')) || 'date.past()'
}

/** True for a date, such as `deletedAt`, that most rows do not have. */
export const isRareEvent = (name: string): boolean => RARE.test(wordsOf(name))
