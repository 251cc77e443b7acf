import type { Keywords } from '../document'
import { JSON_TYPES, typesOf } from '../keywords'

/** The keywords that only say something of one type, and so hint that it is meant. */
const HINTS: [type: string, keywords: RegExp][] = [
  ['object', /^(?:required|propertyNames|depend\w+)$|[pP]roperties$/],
  ['array', /^contains$|[iI]tems$/],
  ['string', /^(?:pattern|format|m..Length|content\w+)$/],
  ['number', /^multipleOf$|[mM]..imum$/],
]

/**
 * The types to make values of, in groups: a later group is for when no value of an earlier one
 * meets the schemas. Nothing when the schemas say nothing of their values.
 */
export function typeGroups(schemas: Keywords[]): string[][] | undefined {
  const stated = schemas.map(typesOf).filter((types) => types !== undefined)
  const keywords = schemas.flatMap(Object.keys)
  const hinted = HINTS.filter(([, hint]) => keywords.some((one) => hint.test(one))).map(
    ([type]) => type,
  )
  if (stated.length === 0) {
    const others = JSON_TYPES.filter((type) => !hinted.includes(type)).map((type) => [type])
    return hinted.length > 0 ? [hinted, ...others] : undefined
  }
  const allowed = stated.reduce((some, types) => some.filter((type) => types.includes(type)))
  const isCovered = (type: string): boolean => type === 'integer' && allowed.includes('number')
  return [[...new Set(allowed)].filter((type) => !isCovered(type))]
}
