import type { Plain } from '../../core/data/plain'
import { LIST_SIZE, NULL_CHANCE, type Spec } from '../imported-model'
import { listOf } from '../values/choices'
import type { Link } from './links'
import type { TypeReference } from './parse'

const ROOT_LIST = { min: 5, max: 10 }

function orNull(spec: Spec, { required }: TypeReference, nullable = NULL_CHANCE): Spec {
  if (required) return spec
  return Array.isArray(spec) ? { oneOf: [spec], nullable } : { ...spec, nullable }
}

/** The lists and nulls of a type, round the generator of its values. Items are never null. */
export function shaped(type: TypeReference, value: Plain, chance?: number): Spec {
  const filled = ({ item }: TypeReference): Spec => (item ? listOf(filled(item)) : value)
  return orNull(filled(type), type, chance)
}

/** The generator for a field of an object, interface or union type. */
export function referenceSpec(links: Link[]): Spec {
  const [{ field, from, to, embeds, inverseOf }] = links
  // A root's fields are what queries ask for, and null would end them at once.
  const type = from.root ? { ...field.type, required: true } : field.type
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
    const size = from.root ? undefined : LIST_SIZE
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
