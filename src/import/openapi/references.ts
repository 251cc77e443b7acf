import { isObject, isPlain, type Plain } from '../../core/data/plain'
import type { Column, Type } from '../description'
import type { JsonSchema } from '../json-schema/document'
import { SchemaReader } from '../json-schema/reader'
import { nameIn, type Bundle } from './bundle'

/** The values that one embedded row may add, so that large APIs give rows of a sane size. */
const MAX_EMBEDDED = 400

/** Reads only what is required. */
class BriefReader extends SchemaReader {
  override lean(): boolean {
    return true
  }
}

/** What stands where a schema refers to an entity. */
export interface Reference {
  to: string
  /** It is the entity's own row. If not, it is an object with only the keys that the entity requires. */
  whole: boolean
}

/** Reads schemas, and answers their references to entities with rows of those. */
export class References {
  readonly reader: SchemaReader
  /** The references among the types that it has given. */
  readonly made = new WeakMap<Type, Reference>()
  private readonly brief: SchemaReader
  /** For each entity that has been read, the number of values in a row. */
  private readonly sizes = new Map<string, number>()
  private readonly briefs = new Map<string, Type | undefined>()

  constructor(private readonly bundle: Bundle) {
    const onRef = (ref: string): Type | undefined => this.answer(nameIn(ref))
    this.reader = new SchemaReader(bundle, { onRef })
    this.brief = new BriefReader(bundle, { onRef })
  }

  /** From now on, others may hold the rows of this entity. */
  finish(name: string, types: Type[]): void {
    this.sizes.set(name, Math.max(...types.map((type) => this.sizeOf(type))))
  }

  private answer(name: string): Type | undefined {
    const whole = (this.sizes.get(name) ?? Infinity) <= MAX_EMBEDDED
    const known = whole ? ({ kind: 'given', spec: { hasOne: name } } as const) : this.briefOf(name)
    const type = known && { ...known }
    if (type) this.made.set(type, { to: name, whole })
    return type
  }

  /** For a cycle, or a row that is too large. Where even this has a cycle, the reader ends it. */
  private briefOf(name: string): Type | undefined {
    if (!this.bundle.components.includes(name)) return undefined
    if (!this.briefs.has(name)) {
      this.briefs.set(name, undefined)
      const types = this.brief.typesOf(this.bundle.$defs[name] as JsonSchema, name)
      this.briefs.set(
        name,
        types.find(({ kind }) => kind === 'object'),
      )
    }
    return this.briefs.get(name)
  }

  private sizeOf(type: Type): number {
    if (type.kind === 'list') return 2 * this.sizeOf(type.item)
    if (type.kind === 'given') return this.sizeOfSpec(type.spec)
    if (type.kind !== 'object') return 1
    return type.columns.reduce((sum, column: Column) => sum + this.sizeOf(column.type), 1)
  }

  private sizeOfSpec(spec: unknown): number {
    if (Array.isArray(spec)) return 2 * this.sizeOfSpec(spec[0])
    if (!isPlain(spec)) return 0
    if (typeof spec.hasOne === 'string') return this.sizes.get(spec.hasOne) ?? 1
    if (Array.isArray(spec.oneOf)) return Math.max(...spec.oneOf.map((it) => this.sizeOfSpec(it)))
    const fields = Array.isArray(spec.values) ? [] : Object.values(spec as Plain).filter(isObject)
    return fields.reduce((sum, field) => sum + this.sizeOfSpec(field), 1)
  }
}
