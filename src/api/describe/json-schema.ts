import type { Node } from '../../core/compile/types'
import { jsonValue } from '../../core/data/json-value'
import { isObject, type Plain } from '../../core/data/plain'

/** An object with more keys than this, none of them declared, is taken for a map. */
const MAX_KEYS = 50
const FORMATS = {
  'date-time': /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/,
  date: /^\d{4}-\d\d-\d\d$/,
  uuid: /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/,
  email: /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]+$/i,
}

/** The nodes that can make a value, with each `oneOf` opened. */
const choicesOf = (nodes: Node[]): Node[] =>
  nodes.flatMap((node) => (node.kind === 'oneOf' ? [node, ...choicesOf(node.inner!)] : node))

/**
 * The JSON Schema of some JSON values. Only they show what a function or a library makes. Their
 * nodes add what the values may happen not to show: null, a missing key, the rest of a list.
 */
export function schemaOf(
  values: unknown[],
  makers: Node[],
  refer: (node: Node) => Plain | undefined,
): Plain {
  const nodes = choicesOf(makers)
  const nullable = values.includes(null) || nodes.some(mayBeNull)
  const embedded = nodes.length === 1 && refer(nodes[0])
  if (embedded) return nullable ? { anyOf: [embedded, { type: 'null' }] } : embedded

  const listed =
    nodes.length > 0 &&
    nodes.every(({ list, element }) => !element && list?.every((item) => !isObject(item)))
  const options = listed
    ? nodes.flatMap(({ list }) => list!.map((item) => jsonValue(item) ?? null))
    : []
  const seen = values.concat(options)
  const types = new Set(seen.map(typeOf))
  if (types.has('integer') && (types.has('number') || nodes.some(({ kind }) => kind === 'float'))) {
    types.add('number').delete('integer')
  }
  // Null alone says nothing of the other values.
  if (types.size === Number(types.has('null'))) return {}
  if (nullable) types.add('null')

  const texts = seen.filter((value) => typeof value === 'string')
  const lists = values.filter((value) => Array.isArray(value))
  const objects = values.filter((value): value is Plain => typeOf(value) === 'object')
  const items = nodes.flatMap(({ element }) => element ?? [])
  return {
    type: types.size === 1 ? [...types][0] : [...types],
    enum: listed ? [...new Set([...options, ...values, ...(nullable ? [null] : [])])] : undefined,
    format: Object.entries(FORMATS).find(
      ([, form]) => texts.length > 0 && texts.every((text) => form.test(text)),
    )?.[0],
    items: lists.length > 0 ? schemaOf(lists.flat(), items, refer) : undefined,
    ...(objects.length > 0 && objectSchema(objects, nodes, refer)),
  }
}

function objectSchema(
  objects: Plain[],
  nodes: Node[],
  refer: (node: Node) => Plain | undefined,
): Plain {
  const fields = nodes.flatMap(({ fields = [] }) => fields).filter(({ node }) => !node.virtual)
  const columns = new Map<string, unknown[]>(fields.map(({ key }) => [key, []]))
  for (const object of objects) {
    for (const key in object)
      if (!columns.get(key)?.push(object[key])) columns.set(key, [object[key]])
  }
  const record = nodes.filter(({ kind }) => kind === 'record').map(({ element }) => element!)
  if (record.length > 0 || (fields.length === 0 && columns.size > MAX_KEYS)) {
    return { additionalProperties: schemaOf([...columns.values()].flat(), record, refer) }
  }
  const makersOf = (key: string): Node[] =>
    fields.filter((field) => field.key === key).map(({ node }) => node)
  const always = (key: string): boolean =>
    columns.get(key)!.length === objects.length &&
    !fields.some((field) => field.key === key && (field.condition || field.node.optional))
  return {
    properties: Object.fromEntries(
      Array.from(columns, ([key, values]) => [key, schemaOf(values, makersOf(key), refer)]),
    ),
    required: [...columns.keys()].filter(always),
  }
}

function mayBeNull({ nullable, when, link, place }: Node): boolean {
  const noChildren = link?.tally && !link.spec!.count && !link.spec!.sum
  return (
    nullable > 0 ||
    !!when ||
    !!noChildren ||
    (link?.kind === 'hasOne' && link.table === place.entity)
  )
}

function typeOf(value: unknown): string {
  if (value === null) return 'null'
  return Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value
}
