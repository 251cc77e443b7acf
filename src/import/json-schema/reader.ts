import type { Column, Type } from '../description'
import { checker } from './check/checker'
import { canonical, type Test } from './check/test'
import { Document, type JsonSchema } from './document'
import { arrayType } from './read/array'
import { objectType } from './read/object'
import { checkSize, given, type Reading, type Spot } from './read/reading'
import { bigintType, dateType, numberType, textType } from './read/scalars'
import { specOf } from './read/specs'
import { typeGroups } from './read/value-types'
import { keywordsOf, lineOf, waysToMeet, type Part, type Way } from './read/ways'

export interface ReaderOptions {
  /**
   * Answers for a `$ref` that is all there is to a field or an item, as when it is a relation.
   * `name` is the field's, in the singular for an item, and `depth` is 1 for a field of the row.
   */
  onRef?(ref: string, spot: Spot): Type | undefined
}

/** Beyond this depth, or this many values in a row, only what is required is made. */
const LEAN = { depth: 5, values: 1500 }

/** Reads the schemas of one document as columns, which are plain data unless they hold a bigint. */
export class SchemaReader implements Reading {
  readonly document: Document
  /** The test of any schema in the document. */
  readonly test: (schema: JsonSchema) => Test
  private readonly options: ReaderOptions
  /** The last field of a row that no value was found for. */
  unmet: string | undefined
  private values = 0

  constructor(root: JsonSchema, options: ReaderOptions = {}) {
    this.document = new Document(root)
    this.test = checker(this.document)
    this.options = options
  }

  /** The kinds of row that a schema allows: one `object`, as a rule. None when no value meets it. */
  typesOf(schema: JsonSchema, entity: string): Type[] {
    this.values = 0
    this.unmet = undefined
    return this.choices([{ schema, from: undefined }], { name: entity, entity, depth: 0 })
  }

  /** Every key that a schema declares, in any of its kinds of row. */
  keysOf(schema: JsonSchema): string[] {
    return waysToMeet([{ schema, from: undefined }], this.document)
      .flatMap(keywordsOf)
      .flatMap((one) => Object.keys(one.properties ?? {}))
  }

  meets(schema: JsonSchema, value: unknown): boolean {
    return !this.test(schema)(value)
  }

  lean({ depth }: Spot): boolean {
    return depth >= LEAN.depth || this.values > LEAN.values
  }

  column(parts: Part[], spot: Spot): Column | undefined {
    const { name } = spot
    const all = this.choices(parts, spot)
    if (all.length === 0) {
      if (spot.depth === 1) this.unmet = name
      return undefined
    }
    // A value that may be any JSON at all is most often an object.
    const anyJson = all.length > 4 ? all.find((type) => type.kind === 'json') : undefined
    const types = anyJson ? [anyJson] : all.flatMap(withoutNull)
    if (types.length === 0) return { name, type: given({ static: null }) }
    const specs = (): unknown[] => types.map((type) => specOf({ name, type }, spot))
    const column: Column = { name, type: types.length > 1 ? given({ oneOf: specs() }) : types[0] }
    if (all.some((type) => type.kind === 'enum' && type.members.includes(null)))
      column.nullable = true
    const value = parts.map(({ schema }) => Object(schema).default).find((one) => one !== undefined)
    if (value !== undefined && this.allows(parts, value)) column.default = { kind: 'value', value }
    const examples = parts
      .flatMap(({ schema }) => [Object(schema).example, Object(schema).examples].flat())
      .filter((one) => ['string', 'number'].includes(typeof one) && this.allows(parts, one))
    return examples.length > 0 ? { ...column, examples } : column
  }

  private allows(parts: Part[], value: unknown): boolean {
    return parts.every(({ schema }) => this.meets(schema, value))
  }

  /** The types of the values that meet all of the parts. Those that can be listed are in one `enum`. */
  private choices(parts: Part[], spot: Spot): Type[] {
    checkSize(++this.values, 'values in a row')
    const members = new Map<string, unknown>()
    const types = new Map<unknown, Type>()
    const ways = waysToMeet(parts, this.document)
    for (const way of ways) {
      for (const type of this.typesOn(way, parts, spot)) {
        if (type.kind === 'enum') for (const one of type.members) members.set(canonical(one), one)
        else types.set(ways.length > 1 ? canonical(type) : type, type)
      }
      if (types.size + members.size > 0 && this.lean(spot)) break
    }
    if (members.has('true') && members.has('false')) {
      types.set('boolean', { kind: 'boolean' })
      members.delete('true')
      members.delete('false')
    }
    const listed: Type[] =
      members.size > 0 ? [{ kind: 'enum', members: [...members.values()] }] : []
    return [...types.values(), ...listed]
  }

  private typesOn(way: Way, parts: Part[], spot: Spot): Type[] {
    const schemas = keywordsOf(way)
    const listed = (values: unknown[]): Type | undefined => {
      const members = values.filter((value) => this.allows(parts, value))
      return members.length > 0 ? { kind: 'enum', members } : undefined
    }
    const typeFor = (name: string): Type | undefined => {
      if (name === 'null' || name === 'boolean')
        return listed(name === 'null' ? [null] : [true, false])
      if (name === 'object') return objectType(way, spot, this)
      if (name === 'array') return arrayType(way, spot, this)
      if (name === 'date') return dateType(schemas)
      if (name === 'bigint') return bigintType(schemas, spot)
      const type =
        name === 'string' ? textType(schemas) : numberType(schemas, name === 'integer', spot)
      return type?.kind === 'enum' ? listed(type.members) : type
    }
    const answer = this.answer(way, parts, spot)
    if (answer) return [answer, listed([null])].filter((type) => type !== undefined)
    const fixed = schemas.find((one) => 'const' in one || Array.isArray(one.enum))
    if (fixed) return [listed('const' in fixed ? [fixed.const] : fixed.enum) ?? []].flat()

    for (const group of typeGroups(schemas) ?? [['string']]) {
      const types = group.flatMap((name) => typeFor(name) ?? [])
      if (types.length > 0) return types
    }
    return []
  }

  /** What `onRef` says of the outermost reference, if nothing beside it adds keys. */
  private answer(way: Way, parts: Part[], spot: Spot): Type | undefined {
    if (!this.options.onRef || spot.depth === 0 || way.parts.length === 0) return undefined
    const outer = new Set(parts.flatMap(({ from }) => lineOf(from)))
    const keyed = way.parts.filter(({ schema }) => schema.properties)
    const holder = way.parts
      .flatMap((part) => lineOf(part).reverse())
      .find((part) => !outer.has(part) && typeof part.schema.$ref === 'string')
    if (!holder || !keyed.every((part) => lineOf(part.from).includes(holder))) return undefined
    return this.options.onRef(holder.schema.$ref, spot)
  }
}

function withoutNull(type: Type): Type[] {
  if (type.kind !== 'enum') return [type]
  const members = type.members.filter((member) => member !== null)
  return members.length > 0 ? [{ ...type, members }] : []
}
