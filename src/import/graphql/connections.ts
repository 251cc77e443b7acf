import type { Plain } from '../../core/data/plain'
import type { Field, NamedType } from './parse'

/** A Relay connection. One of its lists is picked, and its other fields are made from that. */
export interface Connection {
  /** `edges`, or `nodes` where there are no edges. */
  list: Field
  /** The `node` of an edge. */
  node?: Field
  derived: Map<Field, Plain>
}

const fieldOf = (type: NamedType | undefined, name: string): Field | undefined =>
  type?.fields.find((field) => field.name === name)

export function connectionOf(
  type: NamedType,
  types: Map<string, NamedType>,
): Connection | undefined {
  const pageInfo = fieldOf(type, 'pageInfo')
  if (type.kind !== 'Object' || !(pageInfo || type.name.endsWith('Connection'))) return undefined
  const edges = fieldOf(type, 'edges')
  const edge = edges?.type.item && types.get(edges.type.name)
  const node = edge?.kind === 'Object' ? fieldOf(edge, 'node') : undefined
  const list = node ? edges : fieldOf(type, 'nodes')
  if (!list?.type.item || list.type.item.item) return undefined

  // Only these fixed names stand in the expressions, never one from the schema.
  const derived = new Map<Field, Plain>()
  for (const field of type.fields.filter((it) => it !== list)) {
    if (node && field.type.item && field.type.name === node.type.name) {
      derived.set(field, { eval: 'object.edges.map((edge) => edge.node)' })
    } else if (/^(?:total_?count|count|total)$/i.test(field.name) && field.type.name === 'Int') {
      derived.set(field, { self: `${list.name}.length` })
    }
  }
  const page =
    pageInfo && pageOf(types.get(pageInfo.type.name), !!node && !!fieldOf(edge, 'cursor'))
  if (page) derived.set(pageInfo, page)
  return { list, node, derived }
}

/** The one page that holds the whole list; nothing if the type has a field that is not Relay's. */
function pageOf(type: NamedType | undefined, cursors: boolean): Plain | undefined {
  const known = new Map<string, Plain>([
    ['hasNextPage', { static: false }],
    ['hasPreviousPage', { static: false }],
    ['startCursor', cursors ? { self: 'edges.0.cursor' } : { static: 'start' }],
    ['endCursor', cursors ? { eval: 'object.edges.at(-1).cursor' } : { static: 'end' }],
  ])
  if (type?.kind !== 'Object' || !type.fields.every(({ name }) => known.has(name))) return undefined
  const fields = type.fields.map(({ name }) => [name, known.get(name)])
  return { __typename: { values: [type.name] }, ...Object.fromEntries(fields) }
}
