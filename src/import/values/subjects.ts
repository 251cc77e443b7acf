import type { Column } from '../description'
import { thingOf, wordsOf } from './words'

/** The words before those that say what a value is: `billing` in `billing_postal_code`. */
const DETAIL =
  /_?(?:(?:first|last|given|family|full|display|user|nick|sur|real|legal|short)_?)?(?:name|e_?mail(?:_address)?|phone(?:_number)?|title|slug|(?:address|street)(?:_?line)?|(?:zip|post|postal|country|state|region|time)(?:_?code|_?zone)?|[a-z]+)(?:_1)?$/
const SAME = /^(?:primary|contact|main|work|home|personal|public|internal|normalized|meta|og|seo)$/

export const qualifierOf = (name: string): string => wordsOf(name).replace(DETAIL, '')

/**
 * The `of` that tells a row's second person or place from its first, as with a billing and a shipping
 * address. `pathOf` gives the `like` path of a column that has one.
 */
export function subjectOf(
  column: Column,
  entity: string,
  siblings: Column[],
  pathOf: (column: Column) => string | undefined,
): string | undefined {
  const path = pathOf(column)
  const subject = path?.split('.')[0]
  const own = (it: Column): string => {
    const qualifier = qualifierOf(it.name)
    return SAME.test(qualifier) || thingOf(entity).endsWith(qualifier) ? '' : qualifier
  }
  const kin = siblings.filter((it) => pathOf(it)?.split('.')[0] === subject)
  const twin = kin.find((it) => pathOf(it) === path && own(it) === own(column))
  // A person's two names may be the same, but not two addresses to write to, or two paragraphs.
  if (twin && twin.name !== column.name && !/Name$|\.name$/.test(path!)) return wordsOf(column.name)
  return kin.some((it) => own(it) !== own(column)) ? own(column) || undefined : undefined
}

const PART =
  /^(?:address|location|geo|coordinates|name|profile|contact|details?|info|data|attributes|properties|company)$/

/** The subject of a nested object: `author` is another person than the row's, but `profile` is the same. */
export function subjectIn({ name }: Column, outer?: string): string | undefined {
  const words = wordsOf(name)
  return PART.test(words) || words === '' ? outer : [outer ?? [], words].flat().join('_')
}
