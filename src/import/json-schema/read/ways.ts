import { refuse, type Document, type JsonSchema, type Keywords } from '../document'
import { checkShape, dependentsOf, listOf } from '../keywords'
import { opposites } from './opposites'

/** A schema, with the one that led to it. */
export interface Part<Schema = JsonSchema> {
  schema: Schema
  from: Part<Keywords> | undefined
}

/** One way to meet some schemas: a value must meet the plain keywords of all of its parts. */
export interface Way {
  parts: Part<Keywords>[]
  /** The other choices of a `oneOf`, which the value must not meet as well. */
  rivals: JsonSchema[]
}

/** Choices multiply, and no table needs more kinds of row than this. */
const MAX_WAYS = 48
/** How often a schema may appear on the way down to a value. */
const MAX_VISITS = 3
const MAX_LINE = 400

const FREE: Way = { parts: [], rivals: [] }

/** The ways to meet all of some schemas, with references followed and choices made. */
export function waysToMeet(parts: Part[], document: Document): Way[] {
  return product(parts.map((part) => expand(part, document)))
}

function expand({ schema, from }: Part, document: Document): Way[] {
  if (typeof schema === 'boolean') return schema ? [FREE] : []
  checkShape(schema)
  const line = lineOf(from)
  if (line.length > MAX_LINE) refuse('a $ref leads back to itself, or through too many others.')
  if (line.filter((part) => part.schema === schema).length >= MAX_VISITS) return []

  const here = { schema, from }
  const all = (...schemas: JsonSchema[]): Way[] =>
    waysToMeet(
      schemas.map((inner) => ({ schema: inner, from: here })),
      document,
    )
  const referred = document.referredBy(schema)
  if (referred.length > 0 && document.refStandsAlone) return all(...referred)

  const factors = [[{ parts: [here], rivals: [] }], all(...referred, ...listOf(schema.allOf))]
  if (Array.isArray(schema.anyOf)) factors.push(listOf(schema.anyOf).flatMap((one) => all(one)))
  if (Array.isArray(schema.oneOf)) {
    const choices = listOf(schema.oneOf)
    const alone = (choice: JsonSchema, i: number): Way[] =>
      product([all(choice), [{ parts: [], rivals: choices.filter((_, other) => other !== i) }]])
    factors.push(choices.flatMap(alone))
  }
  if (schema.not !== undefined)
    factors.push(opposites(schema.not as JsonSchema, document).flatMap((one) => all(one)))
  if (schema.if !== undefined) {
    factors.push([
      ...all(schema.if as JsonSchema, schema.then ?? true),
      ...all({ not: schema.if }, schema.else ?? true),
    ])
  }
  for (const [key, needs] of dependentsOf(schema)) {
    factors.push([...all({ required: [key] }, needs), ...all({ properties: { [key]: false } })])
  }
  return product(factors)
}

/** Each combination of one way from each list, or an even spread of them when there are too many. */
function product(factors: Way[][]): Way[] {
  return factors.reduce(
    (ways, factor) => {
      const all = ways.flatMap((way) =>
        factor.map((other) => ({
          parts: [...way.parts, ...other.parts],
          rivals: [...way.rivals, ...other.rivals],
        })),
      )
      const stride = all.length / MAX_WAYS
      return stride > 1
        ? Array.from({ length: MAX_WAYS }, (_, i) => all[Math.floor(i * stride)])
        : all
    },
    [FREE],
  )
}

/** A part, and all that led to it. */
export function lineOf(part: Part<Keywords> | undefined): Part<Keywords>[] {
  const line = []
  for (let at = part; at; at = at.from) line.push(at)
  return line
}

export function keywordsOf({ parts }: Way): Keywords[] {
  return parts.map(({ schema }) => schema)
}

/**
 * The schemas for one key or item: those that each part has for it, and the `unevaluated` ones of
 * parts under which nothing has any.
 */
export function partsFor(
  { parts }: Way,
  own: (schema: Keywords) => JsonSchema[],
  unevaluated: string,
): Part[] {
  const found = parts.flatMap((from) => own(from.schema).map((schema): Part => ({ schema, from })))
  // The innermost go first, as what they judge is then evaluated for those around them.
  for (const from of [...parts].reverse()) {
    const schema = from.schema[unevaluated]
    if (schema === undefined || found.some((part) => lineOf(part.from).includes(from))) continue
    found.push({ schema, from })
  }
  return found
}
