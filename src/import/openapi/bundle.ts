import { isObject, isPlain, setOwn, type Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { refuseFile } from '../../files/model/file-error'
import type { Documents, Located } from './documents'

/** The schemas of all the files as one document, in which every `$ref` is `#/$defs/NAME`. */
export interface Bundle extends Plain {
  $defs: Record<string, unknown>
  /** The names of those that stand by themselves, as components and definitions do. */
  components: string[]
}

const ONE =
  'items additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties propertyNames not if then else allOf anyOf oneOf prefixItems'.split(
    ' ',
  )
const MANY = 'properties patternProperties dependentSchemas dependencies'.split(' ')
const NUMBERS =
  /^(?:(?:exclusive)?m(?:in|ax)imum|m(?:in|ax)(?:Length|Items|Properties)|multipleOf)$/i
const DROPPED =
  /^(?:\$(?:id|schema|anchor|dynamicAnchor|defs|comment)|id|definitions|description|x-.*)$/
const HOLDERS = ['schemas', '$defs', 'definitions']
const MAX_DEPTH = 200

const PREFIX = '#/$defs/'

export const nameIn = (ref: string): string => ref.slice(PREFIX.length)

export function bundle(documents: Documents): Bundle {
  // The dialect says whether the keywords beside a $ref count.
  const { $schema, openapi, swagger } = Object(documents.given[0].value) as Plain
  const result: Bundle = { $schema, openapi, swagger, $defs: {}, components: [] }
  const names = new Map<string, string>()
  const waiting: [string, Located][] = []
  const visited = new Set<unknown>()

  /** The items of a document that is a list are named for `list`. */
  function nameOf(at: Located, list?: Located): string {
    const { $ref, ...beside } = Object(at.value) as Plain
    // A component that only points at a file gives that file its name.
    const points = typeof $ref === 'string' && $ref[0] !== '#' && Object.keys(beside).length === 0
    const target = points ? documents.resolve($ref, at.file) : at
    const id = JSON.stringify([target.file, target.pointer])
    if (names.has(id)) return names.get(id)!
    const stem = stemOf(list && at.pointer[0] === 'items' ? list : at)
    let name = stem
    for (let n = 2; name in result.$defs; n++) name = `${stem}_${n}`
    names.set(id, name)
    setOwn(result.$defs, name, true)
    if (at.pointer.length <= 1 || HOLDERS.includes(at.pointer.at(-2)!)) result.components.push(name)
    waiting.push([name, target])
    return name
  }

  /** `anchor` names the schema that a `$recursiveRef` in this one means. */
  function copy(schema: unknown, file: string, depth: number, anchor?: string): unknown {
    if (depth > MAX_DEPTH) refuseFile({ file }, `nests over ${MAX_DEPTH} levels deep.`)
    const inner = (value: unknown): unknown => copy(value, file, depth + 1, anchor)
    if (Array.isArray(schema)) return schema.map(inner)
    if (!isPlain(schema)) return schema
    // In YAML, a keyword with nothing after it is null.
    const entries = Object.entries(schema).filter(
      ([key, value]) => !DROPPED.test(key) && (value !== null || /^(?:const|default)$/.test(key)),
    )
    return Object.fromEntries(
      entries.map(([key, value]) => {
        if (key === '$recursiveRef' && anchor) return ['$ref', PREFIX + anchor]
        if (/^\$(?:ref|dynamicRef|recursiveRef)$/.test(key) && typeof value === 'string') {
          return ['$ref', PREFIX + nameOf(documents.resolve(value, file))]
        }
        // YAML reads a key such as 404 as a number here, and as text among the properties.
        if (key === 'required' && Array.isArray(value))
          return [key, value.map((name) => (typeof name === 'number' ? `${name}` : name))]
        if (ONE.includes(key)) return [key, inner(value)]
        if (MANY.includes(key) && isPlain(value)) {
          // Tools that join files allow a $ref in place of the whole map.
          const map =
            typeof value.$ref === 'string' ? documents.resolve(value.$ref, file) : { value, file }
          const schemas = Object.entries(Object(map.value) as Plain)
          return [
            key,
            Object.fromEntries(
              schemas.map(([name, it]) => [name, copy(it, map.file, depth + 1, anchor)]),
            ),
          ]
        }
        // YAML keeps a number such as 2 ** 63 - 1 as text, so as to lose no digits.
        if (!NUMBERS.test(key) || typeof value !== 'string') return [key, value]
        if (Number.isNaN(Number(value)))
          refuseFile({ file }, `${key} must be a number, not ${show(value)}.`)
        return [key, Number(value)]
      }),
    )
  }

  /** Finds the schemas that an API's operations name in other files. */
  function search(value: unknown, file: string): void {
    if (!isObject(value) || visited.has(value)) return
    visited.add(value)
    for (const [key, inner] of Object.entries(value)) {
      if (key === '$ref' && typeof inner === 'string') {
        const target = documents.resolve(inner, file)
        search(target.value, target.file)
      } else if (key === 'schema') copy(inner, file, 0)
      else if (!/^(?:examples?|links|description|x-.*)$/.test(key)) search(inner, file)
    }
  }

  for (const root of documents.given) {
    const { file, value } = root
    if (!isPlain(value)) continue
    const isApi = 'openapi' in value || 'swagger' in value
    if (!isApi && isPlain(value.items)) {
      const items = { file, pointer: ['items'], value: value.items }
      nameOf(
        typeof value.items.$ref === 'string' ? documents.resolve(value.items.$ref, file) : items,
        root,
      )
    } else if (!isApi && ['properties', 'allOf', 'oneOf', 'anyOf'].some((key) => key in value))
      nameOf(root)
    else if (!isApi && typeof value.$ref === 'string') nameOf(documents.resolve(value.$ref, file))
    for (const pointer of [['components', 'schemas'], ['$defs'], ['definitions']]) {
      const holder = holderAt(root, pointer, documents)
      for (const [key, schema] of Object.entries(holder.value as Plain)) {
        nameOf({ file: holder.file, pointer: [...holder.pointer, key], value: schema })
      }
    }
    if (isApi) search([value.paths, value.webhooks], file)
  }
  for (const [name, { value, file }] of waiting) {
    const anchor = isPlain(value) && value.$recursiveAnchor === true ? name : undefined
    setOwn(result.$defs, name, copy(value, file, 0, anchor))
  }
  return result
}

/** The map of schemas at a place, which may itself be kept in another file. */
function holderAt(root: Located, pointer: string[], documents: Documents): Located {
  return pointer.reduce((at, key) => {
    const value = (at.value as Plain)[key]
    const ref = isPlain(value) && value.$ref
    const next =
      typeof ref === 'string'
        ? documents.resolve(ref, at.file)
        : { ...at, pointer: [...at.pointer, key], value }
    return isPlain(next.value) ? next : { ...next, value: {} }
  }, root)
}

/** What a schema is called: its key or, for a whole file, a title of one word or the file's name. */
function stemOf({ file, pointer, value }: Located): string {
  const { title } = Object(value) as Plain
  const own = typeof title === 'string' && /^\w+$/.test(title) ? title : undefined
  const name = pointer.at(-1) ?? own ?? file.replace(/^.*\/|(?:\.schema)?\.\w+$/g, '')
  return name.replace(/[^\p{L}\d_.-]+/gu, '_') || 'schema'
}
