import { getOwn, isObject, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import type { Loose } from '../../core/types/loose'

/** A schema's keywords. They are the user's data, so each is read with care. */
export type Keywords = Record<string, Loose>
export type JsonSchema = Keywords | boolean

/** The address of a document that gives itself none. */
const HOME = 'mockweave:/schema'
const MAX_DEPTH = 300
/** These hold data, in which `$id` means nothing. */
export const DATA = ['const', 'enum', 'default', 'example', 'examples']
/** The keys under these are names, not keywords. */
export const NAMED =
  /^(?:properties|patternProperties|\$defs|definitions|dependentSchemas|dependencies|schemas)$/

/** A file that holds schemas, in which references are looked up. Nothing is fetched. */
export class Document {
  /** Up to draft 7, the keywords beside a `$ref` do not count. */
  readonly refStandsAlone: boolean
  private readonly idKey: string
  private readonly bases = new Map<object, string>()
  private readonly targets = new Map<string, JsonSchema>()
  private readonly dynamic = new Map<string, Keywords[]>()
  private readonly root: JsonSchema

  constructor(root: JsonSchema) {
    const { $schema = '', openapi = '', swagger } = Object(root)
    this.root = root
    this.refStandsAlone = /draft-0\d/.test($schema) || /^3\.0/.test(openapi) || !!swagger
    this.idKey = /draft-0[34]/.test($schema) ? 'id' : '$id'
    this.targets.set(HOME, root)
    this.index(root, HOME, false, 0)
  }

  /** The schemas that a schema's `$ref`, `$dynamicRef` and `$recursiveRef` point at. */
  referredBy(schema: Keywords): JsonSchema[] {
    const { $ref, $dynamicRef = schema.$recursiveRef } = schema
    const found = typeof $ref === 'string' ? [this.resolve($ref, schema)] : []
    if (typeof $dynamicRef === 'string') found.push(this.resolveDynamic($dynamicRef, schema))
    return found
  }

  private resolve(ref: string, from: Keywords): JsonSchema {
    const [address, fragment] = split(ref, this.bases.get(from) ?? HOME)
    const resource = this.targets.get(address)
    if (resource === undefined) {
      refuse(`$ref ${show(ref)} is in another document, which is not fetched. Copy it into $defs.`)
    }
    const target =
      fragment === '' || fragment[0] === '/'
        ? fragment.split('/').slice(1).reduce<unknown>(stepInto, resource)
        : this.targets.get(`${address}#${fragment}`)
    if (typeof target === 'boolean' || isObject(target)) return target as JsonSchema
    return refuse(`$ref ${show(ref)} points at no schema. Check its spelling.`)
  }

  /** The outermost anchor wins. That is known without a value when it is the only one, or the root's. */
  private resolveDynamic(ref: string, from: Keywords): JsonSchema {
    const first = this.resolve(ref, from)
    const rivals = this.dynamic.get(ref.slice(ref.indexOf('#') + 1)) ?? []
    if (rivals.length < 2 || !rivals.includes(first as Keywords)) return first
    const home = this.bases.get(this.root as Keywords)
    return (
      rivals.find((rival) => this.bases.get(rival) === home) ??
      refuse(`the dynamic reference ${show(ref)} has several targets. Use $ref for the one meant.`)
    )
  }

  private index(value: unknown, outer: string, named: boolean, depth: number): void {
    if (!isObject(value) || this.bases.has(value)) return
    if (depth > MAX_DEPTH) refuse(`schemas are nested more than ${MAX_DEPTH} keys deep.`)
    const base = named ? outer : this.declare(value, outer)
    this.bases.set(value, base)
    for (const [key, inner] of Object.entries(value)) {
      if (named || !DATA.includes(key))
        this.index(inner, base, !named && NAMED.test(key), depth + 1)
    }
  }

  /** Records the names that a schema gives itself, and returns its address. */
  private declare(schema: Keywords, outer: string): string {
    const id = this.refStandsAlone && schema.$ref ? undefined : schema[this.idKey]
    const [base, fragment] = typeof id === 'string' ? split(id, outer) : [outer, '']
    if (base !== outer) this.targets.set(base, schema)
    for (const anchor of [fragment, schema.$anchor, schema.$dynamicAnchor]) {
      if (anchor && typeof anchor === 'string') this.targets.set(`${base}#${anchor}`, schema)
    }
    const dynamic = schema.$recursiveAnchor === true ? '' : schema.$dynamicAnchor
    if (typeof dynamic === 'string') {
      this.dynamic.set(dynamic, [...(this.dynamic.get(dynamic) ?? []), schema])
    }
    return base
  }
}

/** A reference's document and fragment. */
function split(ref: string, base: string): [string, string] {
  const [path, fragment = ''] = ref.split(/#(.*)/s)
  const address = path && URL.canParse(path, base) ? new URL(path, base).href : path || base
  try {
    return [address, decodeURIComponent(fragment)]
  } catch {
    return [address, fragment]
  }
}

function stepInto(value: unknown, step: string): unknown {
  const key = step.replaceAll('~1', '/').replaceAll('~0', '~')
  return isObject(value) ? getOwn(value as Plain, key) : undefined
}

export function refuse(problem: string): never {
  throw new MockerError('INVALID_SCHEMA', `In the JSON Schema, ${problem}`)
}
