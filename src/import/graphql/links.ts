import type { Connection } from './connections'
import type { Field, NamedType, TypeReference } from './parse'

/** A field's way to one object type. A field of a union or interface has one for each member. */
export interface Link {
  from: NamedType
  field: Field
  to: NamedType
  /** It holds whole rows. If not, it holds their ids. */
  embeds: boolean
  /** It is a connection's edges, which its other fields read, so it must hold whole rows. */
  edges: boolean
  /** It lists the rows that refer to this one through that link. */
  inverseOf?: Link
}

/** The values that embedded rows may add to one field, so that large schemas give rows of a sane size. */
const MAX_EMBEDDED = 200
const ITEMS = 2
const DESCENDANTS = /^(?:child|sub|replies|(?:direct_?)?reports)/i

export const idOf = ({ fields }: NamedType): Field | undefined =>
  fields.find(({ name, type }) => name === 'id' && !type.item)

/** Finds each field's links, and decides which of them hold whole rows. */
export function linksOf(
  types: Map<string, NamedType>,
  connections: Map<NamedType, Connection>,
): Map<Field, Link[]> {
  const links = new Map<Field, Link[]>()
  for (const from of types.values()) {
    for (const field of hasRows(from) ? from.fields : []) {
      const connection = connections.get(from)
      if (connection?.derived.has(field)) continue
      const type = types.get(field.type.name)
      const abstract = type?.kind === 'Union' || type?.kind === 'Interface'
      const targets = abstract ? type.members.map((name) => types.get(name)) : [type]
      const found = targets.filter(hasRows).map((to) => ({
        from,
        field,
        to,
        embeds: false,
        edges: !!connection?.node && connection.list === field,
      }))
      if (found.length > 0) links.set(field, found)
    }
  }
  const all = [...links.values()].flat()
  const byId = pairInverses(all)
  limitSizes(embedWithoutCycles(all.filter((link) => !byId.has(link))))
  return links
}

export function hasRows(type?: NamedType): type is NamedType {
  return (type?.kind === 'Object' || type?.kind === 'InputObject') && type.fields.length > 0
}

/**
 * Where two types have just one field for each other, and one is a list, they are taken for the two
 * ends of one relation. Returns the links that must then hold ids.
 */
function pairInverses(all: Link[]): Set<Link> {
  const between = new Map<string, Link[]>()
  for (const link of all) {
    const { from, field, to } = link
    if (field.type.name !== to.name || field.type.item?.item || !idOf(from) || !idOf(to)) continue
    const pair = `${[from.name, to.name].sort()}`
    if (from.kind === 'Object' && !link.edges)
      between.set(pair, [...(between.get(pair) ?? []), link])
  }
  const byId = new Set<Link>()
  for (const pair of between.values()) {
    const list = pair.findLast(({ field }) => field.type.item)
    const other = pair.find((link) => link !== list)
    if (pair.length !== 2 || !list || other?.from !== list.to) continue
    // Within one type, two fields such as `mentor` and `friends` need not be related.
    if (list.from === list.to && !DESCENDANTS.test(list.field.name)) continue
    list.inverseOf = other
    byId.add(list)
    if (other.field.type.item) byId.add(other)
  }
  return byId
}

/** Rows that held each other could not be written, so one link of each cycle is left to hold ids. */
function embedWithoutCycles(candidates: Link[]): Map<NamedType, Link[]> {
  const embedded = new Map<NamedType, Link[]>()
  const reaches = (start: NamedType, goal: NamedType): boolean => {
    const seen = new Set([start])
    for (const type of seen) for (const { to } of embedded.get(type) ?? []) seen.add(to)
    return seen.has(goal)
  }
  // Each of these makes a link a better one to leave to ids than all that follow it.
  const rank = ({ to, edges, field: { type } }: Link): number =>
    [!edges, to.root, idOf(to), type.name !== to.name, type.item, !type.required].reduce<number>(
      (sum, late) => sum * 2 + Number(!!late),
      0,
    )
  for (const link of candidates.toSorted((a, b) => rank(a) - rank(b))) {
    if (reaches(link.to, link.from)) continue
    link.embeds = true
    if (!embedded.get(link.from)?.push(link)) embedded.set(link.from, [link])
  }
  return embedded
}

function limitSizes(embedded: Map<NamedType, Link[]>): void {
  const sizes = new Map<NamedType, number>()
  const times = ({ item }: TypeReference): number => (item ? ITEMS * times(item) : 1)
  const sizeOf = (type: NamedType): number => {
    if (sizes.has(type)) return sizes.get(type)!
    const largest = new Map<Field, number>()
    for (const link of embedded.get(type) ?? []) {
      // A connection holds each node twice.
      const size = sizeOf(link.to) * times(link.field.type) * (link.edges ? 2 : 1)
      link.embeds = link.edges || size <= MAX_EMBEDDED
      if (link.embeds) largest.set(link.field, Math.max(size, largest.get(link.field) ?? 0))
    }
    sizes.set(
      type,
      [...largest.values()].reduce((sum, size) => sum + size, type.fields.length),
    )
    return sizes.get(type)!
  }
  for (const type of embedded.keys()) sizeOf(type)
}
