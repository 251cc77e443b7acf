import { isDate, isObject } from '../../core/data/plain'
import { reasonOf, show } from '../../core/errors/show'
import { suggest } from '../../core/errors/suggest'
import { refuse, type JsonSchema, type Keywords } from './document'

// What the drafts and OpenAPI spell in different ways, each read in one place.

export const JSON_TYPES = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null']
/** `date` and `bigint` stand for what validators have and JSON lacks. */
const TYPES = [...JSON_TYPES, 'date', 'bigint']

const MAPS = 'properties patternProperties dependencies dependentRequired dependentSchemas'
const NUMBERS =
  'minimum maximum multipleOf minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties'
const SHAPES: [keywords: string[], what: string, test: (value: unknown) => boolean][] = [
  [MAPS.split(' '), 'an object', (value) => isObject(value) && !Array.isArray(value)],
  [NUMBERS.split(' '), 'a number', (value) => typeof value === 'number' && !Number.isNaN(value)],
  [['enum', 'allOf', 'anyOf', 'oneOf', 'prefixItems'], 'a list', Array.isArray],
  [['required'], 'a list of names', (value) => listOf(value).every((it) => typeof it === 'string')],
  [['pattern', 'format', '$ref'], 'text', (value) => typeof value === 'string'],
]

/** Refuses what is no schema, or has a keyword of the wrong kind, which would be passed over unseen. */
export function checkShape(schema: unknown): void {
  if (!isObject(schema) || Array.isArray(schema))
    refuse(`${show(schema)} stands where a schema belongs.`)
  for (const [keywords, what, test] of SHAPES) {
    const wrong = keywords.find((key) => schema[key] !== undefined && !test(schema[key]))
    if (wrong) refuse(`${wrong} must be ${what}, not ${show(schema[wrong])}.`)
  }
}

/** The types that a schema names, with `integer` wherever `number` is; nothing when it names none. */
export function typesOf({ type, nullable }: Keywords): string[] | undefined {
  if (type === undefined) return undefined
  const named: string[] = [type].flat()
  for (const name of named) {
    if (!TYPES.includes(name))
      refuse(`${show(name)} is not a type.${suggest(`${name}`, JSON_TYPES)}`)
  }
  return [
    ...named,
    ...(named.includes('number') ? ['integer'] : []),
    ...(nullable === true ? ['null'] : []),
  ]
}

export function typeOfValue(value: unknown): string {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number'
  if (!isObject(value)) return value === null ? 'null' : typeof value
  return Array.isArray(value) ? 'array' : isDate(value) ? 'date' : 'object'
}

export interface Bounds {
  min: number
  max: number
  /** Values must be above this, and below that. */
  above: number
  below: number
}

export function boundsOf(schemas: Keywords[]): Bounds {
  const exclusive = (flag: unknown, bound: unknown): unknown => (flag === true ? bound : flag)
  return {
    min: most(schemas.map((one) => one.minimum)),
    max: least(schemas.map((one) => one.maximum)),
    above: most(schemas.map((one) => exclusive(one.exclusiveMinimum, one.minimum))),
    below: least(schemas.map((one) => exclusive(one.exclusiveMaximum, one.maximum))),
  }
}

/** The tightest of the schemas' `minLength` and `maxLength`, or those of `Items` or `Properties`. */
export function sizeOf(schemas: Keywords[], of: string): { min: number; max: number } {
  return {
    min: Math.max(0, most(schemas.map((one) => one[`min${of}`]))),
    max: least(schemas.map((one) => one[`max${of}`])),
  }
}

const isNumber = (value: unknown): value is number => typeof value === 'number'
const most = (values: unknown[]): number => Math.max(...values.filter(isNumber))
const least = (values: unknown[]): number => Math.min(...values.filter(isNumber))

/** The schemas of an array's first items, and of the rest. */
export function itemsOf(schema: Keywords): { first: JsonSchema[]; rest: JsonSchema | undefined } {
  const { items, prefixItems, additionalItems } = schema
  return Array.isArray(items)
    ? { first: items, rest: additionalItems }
    : { first: listOf(prefixItems), rest: items }
}

/** The schemas that a schema has for a key: by name and pattern, or else for additional keys. */
export function schemasForKey(schema: Keywords, key: string): JsonSchema[] {
  const { properties = {}, patternProperties = {}, additionalProperties } = schema
  const found: JsonSchema[] = Object.hasOwn(properties, key) ? [properties[key]] : []
  for (const pattern in patternProperties) {
    if (regexOf(pattern).test(key)) found.push(patternProperties[pattern])
  }
  return found.length > 0 || additionalProperties === undefined ? found : [additionalProperties]
}

/** What an object must also meet when it has a key. */
export function dependentsOf(schema: Keywords): [key: string, JsonSchema][] {
  return [schema.dependencies, schema.dependentRequired, schema.dependentSchemas]
    .flatMap((entries) => Object.entries<JsonSchema | string[]>(entries ?? {}))
    .map(([key, needs]) => [key, Array.isArray(needs) ? { required: needs } : needs])
}

export function listOf<T = JsonSchema>(value: unknown): T[] {
  return Array.isArray(value) ? value : []
}

const patterns = new Map<string, RegExp>()

/** Many schemas have patterns that only compile outside Unicode mode. */
export function regexOf(pattern: string): RegExp {
  let regex = patterns.get(pattern)
  if (regex) return regex
  try {
    regex = new RegExp(pattern, 'u')
  } catch {
    try {
      regex = new RegExp(pattern)
    } catch (cause) {
      refuse(`the pattern ${show(pattern)} is not one that JavaScript reads: ${reasonOf(cause)}`)
    }
  }
  if (patterns.size > 1000) patterns.clear()
  patterns.set(pattern, regex)
  return regex
}
