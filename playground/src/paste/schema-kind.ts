import { isObject, isPlain } from '../../../src/core/data/plain'

export const SCHEMA_KINDS = {
  prisma: 'Prisma schema',
  graphql: 'GraphQL schema',
  json: 'JSON Schema',
}

export type SchemaKind = keyof typeof SCHEMA_KINDS

/** The kind of schema that a text is, if it is one and not a model. */
export function schemaKindOf(text: string): SchemaKind | undefined {
  if (/^\s*\{\s*"/.test(text)) return isJsonSchema(text) ? 'json' : undefined
  if (/^schemas:|\bmocker\(/m.test(text)) return undefined
  if (/^(?:openapi|swagger):|^\$schema:.*json-schema\.org/m.test(text)) return 'json'
  if (/^[ \t]*model[ \t]+\w+\s*\{/m.test(text)) return 'prisma'
  const type = /^[ \t]*(?:type|input)[ \t]+\w+\s*(?:\{|@|implements\b)/m
  return type.test(text) ? 'graphql' : undefined
}

function isJsonSchema(text: string): boolean {
  try {
    const data: unknown = JSON.parse(text)
    const marks = ['properties', '$defs', 'definitions', 'components', 'allOf']
    return isPlain(data) && !('schemas' in data) && marks.some((key) => isObject(data[key]))
  } catch {
    // One with a mistake is still known by its label.
    return /"\$schema"\s*:\s*"[^"]*json-schema\.org|"openapi"\s*:/.test(text)
  }
}
