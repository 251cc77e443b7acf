import type { Check, Environment, Node, Options, Site } from '../compile/types'
import { CHECK } from '../compile/validate'
import { parseWhen } from '../descriptors/when'
import { createNode } from '../compile/node'
import { MAX_DEPTH, refuseDepth } from '../data/copier'
import { isObject, isPlain, setOwn, type Plain } from '../data/plain'
import { chance, wholeNumber } from '../data/settings'
import { descriptors } from '../descriptors'
import { ARRAY_KEYS, arrayOf, itemSite } from '../descriptors/array'
import { bareFunction } from '../descriptors/function'
import { objectOf } from '../descriptors/object'
import { values } from '../descriptors/values'
import { invalid } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { reasonOf, show } from '../errors/show'
import { libraryDescriptor } from '../generators/library'
import { COMMON_OPTIONS, generatorKeys, isKeyed, isSchema, isWhenOption } from './classify'
import { parseFields } from './parse-fields'
import { checkStrayOptions } from './stray-options'

/** Stops a schema that reuses its parts so often that it would never finish expanding. */
const MAX_NODES = 100_000

const DRIZZLE_TABLE = Symbol.for('drizzle:Columns')

/** Parses an entity's schema into its tree. */
export function parseSchema(
  entity: string,
  schema: unknown,
  model: Omit<Environment, 'parse'>,
): Node {
  const trail: unknown[] = []
  let nodes = 0
  const parse = (value: unknown, site: Site): Node => {
    if (trail.length > MAX_DEPTH || trail.includes(value)) refuseDepth(site.place)
    if (++nodes > MAX_NODES) {
      throw new MockerError('LIMIT', `has more than ${MAX_NODES} fields. Split it.`, { entity })
    }
    trail.push(value)
    try {
      const node = parseValue(value, site)
      node.check = (value as Record<symbol, Check | undefined>)[CHECK] ?? node.check
      return node
    } catch (cause) {
      if (cause instanceof MockerError) throw cause
      // Such as a getter that throws, or a symbol where text belongs.
      throw new MockerError('INVALID_SCHEMA', `cannot be read: ${reasonOf(cause)}`, {
        ...site.place,
        cause,
      })
    } finally {
      trail.pop()
    }
  }
  const { generators, strict, refTime, maxRows, warn, per } = model
  const env = { generators, strict, refTime, maxRows, warn, per, parse }
  const place = { entity, path: '' }
  const site = {
    env,
    place,
    id: '',
    at: [],
    scope: undefined,
    local: [],
    sparse: false,
    variant: false,
  }
  const root = parse(schema, site)
  if (root.virtual || root.optional || root.when) {
    invalid(place, 'a whole row cannot be virtual or optional, or have when. Put that on a field.')
  }
  return root
}

function parseValue(value: unknown, site: Site): Node {
  if (Object(value) === value) refuseForeign(value as object, site)
  if (typeof value === 'function') {
    return createNode('function', site, bareFunction(value as () => unknown))
  }
  if (Array.isArray(value)) return parseArray(value, site)
  if (isKeyed(value)) return parseObject(value, site)
  const cure =
    value === undefined ? 'Check its import' : `For a fixed value, write { static: ${show(value)} }`
  return invalid(site.place, `${show(value)} is not a schema. ${cure}.`)
}

/** Refuses what describes rows in another tool's terms. */
function refuseForeign(value: object, { place }: Site): void {
  const isTable = DRIZZLE_TABLE in value
  if (!isTable && !('~standard' in value)) return
  const inner = isTable ? 'fromSchema(createSelectSchema(table))' : 'fromSchema(validator)'
  const call = place.path ? inner : `schema("${place.entity}", ${inner}, count)`
  const imports = `fromSchema from "mockweave/full"${isTable ? ' and createSelectSchema from "drizzle-zod"' : ''}`
  invalid(
    place,
    `${isTable ? 'a Drizzle table' : 'a validator'} is not a schema. Write ${call}, with ${imports}.`,
  )
}

function parseArray(list: unknown[], site: Site): Node {
  const { generators, strict } = site.env
  const [first] = list
  const described =
    list.length === 1 &&
    (typeof first === 'function' ||
      (isPlain(first) && ('length' in first || isSchema(first, generators))))
  if (!described) {
    if (list.length === 1 && isSchema(first, generators) && Array.isArray(first)) {
      invalid(site.place, 'for an array of arrays, write [{ oneOf: [[...]], length }].')
    }
    if (strict && list.length > 0 && list.every((item) => isSchema(item, generators))) {
      invalid(
        site.place,
        'an array takes one descriptor. To mix several, write [{ oneOf: [...], length }].',
      )
    }
    const pick = values.parse({ values: list.length > 0 ? list : [null] }, site)
    const picks = createNode('values', itemSite(site), pick)
    return createNode('array', site, { ...arrayOf(picks, { length: list.length }, site), list })
  }
  if (!isPlain(first) || !('length' in first)) {
    invalid(site.place, 'an array needs a length, as in [{ int: { max: 9 }, length: 3 }].')
  }

  const ofArray = (key: string): boolean =>
    key === 'length' ||
    (key === 'when' && whenOfArray(first, generators)) ||
    ((ARRAY_KEYS.includes(key) || key === 'virtual' || key === 'optional') &&
      !isSchema(first[key], generators))
  const shape: Plain = {}
  const item: Plain = {}
  if (CHECK in first) Object.assign(item, { [CHECK]: first[CHECK] })
  for (const key of Object.keys(first)) setOwn(ofArray(key) ? shape : item, key, first[key])
  const element = site.env.parse(item, itemSite(site, shape.concat !== undefined))
  return withOptions(
    createNode('array', site, arrayOf(element, shape, site)),
    parseOptions(shape, site, shape.when !== undefined),
  )
}

/** An array's `when` is about the array, unless it looks into the items. */
function whenOfArray(spec: Plain, generators: Environment['generators']): boolean {
  const inItem = isPlain(spec.when) && Object.keys(spec.when).some((key) => key.startsWith('./'))
  return !inItem && isWhenOption(spec, generatorKeys(spec, generators), generators)
}

function parseObject(spec: Plain, outer: Site): Node {
  const { env, place } = outer
  const found = generatorKeys(spec, env.generators)
  const hasWhen = isWhenOption(spec, found, env.generators)
  const options = parseOptions(spec, outer, hasWhen)
  const columns = Array.isArray(spec.unique) ? spec.unique.flat() : []
  if (
    columns.length > 0 &&
    (found.length > 0 || columns.every((key) => Object.hasOwn(spec, key)))
  ) {
    invalid(place, 'a key of several columns goes in the count: { count, unique: [["a", "b"]] }.')
  }
  const site = hasGaps(options) ? { ...outer, sparse: true } : outer
  if (found.length === 0) {
    const node = createNode(
      'object',
      site,
      objectOf(parseFields(hasWhen ? withoutWhen(spec) : spec, site)),
    )
    node.items = node.fields!.reduce(
      (sum, { node }) => sum + (node.sparse && node.at ? 0 : (node.items ?? 0)),
      0,
    )
    return withOptions(node, options)
  }

  const descriptorOf = (name: string): (typeof descriptors)[string] =>
    Object.hasOwn(env.generators, name)
      ? libraryDescriptor(env.generators, name)
      : descriptors[name]
  // As in mocker-data-generator, the last generator wins, and eval only counts when it is alone.
  const name = found.reduce((best, key) =>
    key !== 'eval' && descriptorOf(key).lenient ? key : best,
  )
  const descriptor = descriptorOf(name)
  checkStrayOptions(spec, name, descriptor, hasWhen, site)
  return withOptions(createNode(name, site, descriptor.parse(spec, site)), options)
}

/** The common options among an object's keys; nothing when it has none. */
function parseOptions(spec: Plain, site: Site, hasWhen: boolean): Options | undefined {
  const { place, env } = site
  if (!hasWhen && !Object.keys(spec).some((key) => COMMON_OPTIONS.includes(key))) return undefined
  const option = (name: string): unknown => {
    const value = spec[name]
    return isObject(value) || isSchema(value, env.generators) ? undefined : value
  }
  const pool = option('pool')
  return {
    virtual: !!option('virtual'),
    unique: !!option('unique'),
    nullable: chance(option('nullable') ?? 0, 'nullable', place),
    optional: chance(option('optional') ?? 0, 'optional', place),
    pool: pool === undefined ? 0 : wholeNumber(pool, 'pool', place, 1),
    when: hasWhen ? parseWhen(spec.when, site) : undefined,
  }
}

function hasGaps(options: Options | undefined): boolean {
  return !!(options?.nullable || options?.optional || options?.when)
}

function withoutWhen(spec: Plain): Plain {
  return Object.fromEntries(Object.entries(spec).filter(([key]) => key !== 'when'))
}

function withOptions(node: Node, options: Options | undefined): Node {
  if (hasGaps(options)) node.sparse = true
  return options ? Object.assign(node, options) : node
}
