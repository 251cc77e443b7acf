import type { Column } from '../description'
import type { Site, Value } from './value'
import { wordsOf } from './words'

const PATHS: [RegExp, string][] = [
  [/^lat(?:itude)?$/, 'address.latitude'],
  [/^(?:lng|lon|long|longitude)$/, 'address.longitude'],
  [/^age$/, 'person.age'],
  [/^(?:birth_?(?:date|day)|date_of_birth|dob)$/, 'person.birthDate'],
]

/** The `like` path of a number or a date, where its type takes all that the path gives. */
function pathOf({ name, type }: Column, { timeline }: Site): string | undefined {
  const path = PATHS.find(([pattern]) => pattern.test(wordsOf(name)))?.[1]
  if (type.kind === 'time') {
    // Only a table has room for the virtual field that a date in text is made from.
    const free =
      (!type.text || timeline) &&
      type.unit !== 'clock' &&
      (type.min ?? -Infinity) <= Date.UTC(1900, 0)
    return free && type.max === undefined && path === 'person.birthDate' ? path : undefined
  }
  if (type.kind !== 'number' || type.except) return undefined
  const { min = -Infinity, max = Infinity, places = Infinity } = type
  if (path === 'person.age') return min <= 18 && max >= 99 ? path : undefined
  const limit = path === 'address.latitude' ? 90 : 180
  return path?.startsWith('address') && places >= 6 && min <= -limit && max >= limit
    ? path
    : undefined
}

/** Coordinates beside a city, or in an object under it, are near it, and an age beside a birth date follows from it. */
export function subjectValue(column: Column, site: Site): Value | undefined {
  const { siblings = [], distinct, subject, timeline } = site
  const like = pathOf(column, site)
  if (!like || distinct || timeline?.order.flat().includes(column.name)) return undefined
  const partnered = like.startsWith('address')
    ? !site.top || siblings.some(({ name }) => wordsOf(name) === 'city')
    : siblings.some((it) => it.name !== column.name && pathOf(it, site)?.startsWith('person'))
  return partnered ? { spec: { like, ...(subject && { of: subject }) }, room: 50 } : undefined
}
