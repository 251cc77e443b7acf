import type { Plain } from '../../core/data/plain'
import { LIST_SIZE, listOf } from '../values/choices'
import type { Spec } from '../values/value'
import type { Link } from './links'
import type { TypeReference } from './parse'

const ROOT_LIST = { min: 5, max: 10 }

function orNull(spec: Spec, { required }: TypeReference): Spec {
  if (required) return spec
  const nullable = 0.2
  return Array.isArray(spec) ? { oneOf: [spec], nullable } : { ...spec, nullable }
}

/** The lists and nulls of a type, round the generator of its values. Items are never null. */
function shaped(type: TypeReference, value: Plain): Spec {
  const filled = ({ item }: TypeReference): Spec => (item ? listOf(filled(item)) : value)
  return orNull(filled(type), type)
}

/** The generator for a list of objects, or a field of an interface or union type. `page` is a list's size. */
export function referenceSpec(links: Link[], page?: typeof LIST_SIZE): Spec {
  const [{ field, from, to, embeds, inverseOf }] = links
  const { type } = field
  if (inverseOf) {
    const by = `${inverseOf.field.name}${inverseOf.embeds ? '.id' : ''}`
    return { children: to.name, by, get: 'id' }
  }
  if (type.name !== to.name) {
    const member = { oneOf: links.map(memberSpec) }
    return from.root && type.item && !type.item.item
      ? listOf(member, ROOT_LIST)
      : shaped(type, member)
  }
  const get = embeds ? undefined : { get: 'id' }
  if (type.item && !type.item.item) {
    const size = from.root ? undefined : (page ?? LIST_SIZE)
    return orNull({ hasMany: to.name, ...get, ...size, unique: true }, type)
  }
  // The first row has no earlier one to refer to.
  const toItself = from === to && (type.required || type.item)
  return shaped(type, toItself ? { self: 'id' } : { hasOne: to.name, ...get })
}

/** An id alone would not say which member of a union or interface it belongs to. */
function memberSpec({ from, to, embeds }: Link): Plain {
  if (embeds) return { hasOne: to.name }
  const id = from === to ? { self: 'id' } : { hasOne: to.name, get: 'id' }
  return { __typename: { values: [to.name] }, id }
}
