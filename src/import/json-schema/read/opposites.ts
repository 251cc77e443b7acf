import type { Document, JsonSchema, Keywords } from '../document'
import { boundsOf, checkShape, JSON_TYPES, listOf, sizeOf, typesOf } from '../keywords'

const SIZES = { Length: 'string', Items: 'array', Properties: 'object' }
/** Values seldom meet these by chance, so any value is taken to miss them until it is checked. */
const UNLIKELY = [
  'const',
  'enum',
  'pattern',
  'multipleOf',
  'format',
  'oneOf',
  'if',
  'contains',
  'items',
]

/** Schemas whose values miss `schema`, each by one of its keywords. None means that all values meet it. */
export function opposites(schema: JsonSchema, document: Document): JsonSchema[] {
  if (typeof schema === 'boolean') return schema ? [] : [true]
  checkShape(schema)
  const not = (inner: JsonSchema): Keywords => ({ not: inner })
  const found: JsonSchema[] = [...document.referredBy(schema), ...listOf(schema.allOf)].map(not)

  if (schema.not !== undefined) found.push(schema.not)
  if (Array.isArray(schema.anyOf)) found.push({ allOf: schema.anyOf.map(not) })
  for (const key of listOf<string>(schema.required)) {
    found.push({ type: 'object', properties: { [key]: false } })
  }
  for (const [key, inner] of Object.entries<JsonSchema>(schema.properties ?? {})) {
    found.push({ type: 'object', required: [key], properties: { [key]: not(inner) } })
  }
  if (schema.additionalProperties === false || schema.unevaluatedProperties === false) {
    found.push({ type: 'object', required: ['other'] })
  }

  const { min, max, above, below } = boundsOf([schema])
  const beyond = { exclusiveMaximum: min, exclusiveMinimum: max, maximum: above, minimum: below }
  for (const [keyword, bound] of Object.entries(beyond)) {
    if (Number.isFinite(bound)) found.push({ type: 'number', [keyword]: bound })
  }
  for (const [of, type] of Object.entries(SIZES)) {
    const size = sizeOf([schema], of)
    if (size.min > 0) found.push({ type, [`max${of}`]: size.min - 1 })
    if (size.max < Infinity) found.push({ type, [`min${of}`]: size.max + 1 })
  }
  if (UNLIKELY.some((keyword) => keyword in schema)) return [...found, true]

  const types = typesOf(schema)
  const others = JSON_TYPES.filter((type) => types && !types.includes(type))
  return others.length > 0 ? [...found, { type: others }] : found
}
