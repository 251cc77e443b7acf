import type { Column, ForeignKey, Table, Type } from '../description'
import type { ImportedModel } from '../imported-model'
import type { ModelOptions } from '../model/analyse'
import { toModel } from '../model/to-model'
import type { Spec } from '../values/value'
import type { Warnings } from '../warnings'
import { connectionOf, type Connection } from './connections'
import { idOf, linksOf, type Link } from './links'
import type { Field, NamedType, TypeReference } from './parse'
import { referenceSpec } from './references'
import { scalarType } from './scalar'

interface Conversion {
  types: Map<string, NamedType>
  connections: Map<NamedType, Connection>
  /** The `node` of each edge type. */
  nodes: Set<Field | undefined>
  links: Map<Field, Link[]>
  warnings: Warnings
}

const PAGE = { min: 1, max: 3 }
const given = (spec: Spec): Type => ({ kind: 'given', spec })

/** An entity for each object and input type, and one row for each root type. */
export function fromGraphql(
  types: Map<string, NamedType>,
  options: ModelOptions,
  warnings: Warnings,
): ImportedModel {
  const connections = new Map<NamedType, Connection>()
  for (const type of types.values()) {
    const connection = connectionOf(type, types)
    if (connection) connections.set(type, connection)
  }
  const nodes = new Set([...connections.values()].map(({ node }) => node))
  const all = { types, connections, nodes, links: linksOf(types, connections), warnings }
  const byId = [...all.links.values()].flat().filter(({ embeds }) => !embeds)
  const referenced = new Set(byId.map(({ to }) => to))
  const tables = [...types.values()].flatMap((type) => {
    if (type.kind !== 'Object' && type.kind !== 'InputObject') return []
    if (type.fields.length > 0) return tableOf(type, referenced.has(type), all)
    warnings.add(type.name, 'has no fields, so it is left out.')
    return []
  })
  return { ...toModel({ tables, documents: true }, options, warnings), resolver: true }
}

function tableOf(type: NamedType, referenced: boolean, all: Conversion): Table {
  const { derived } = all.connections.get(type) ?? {}
  const fields = type.fields.toSorted(
    (a, b) => Number(derived?.has(a)) - Number(derived?.has(b)) || 0,
  )
  const foreignKeys: ForeignKey[] = []
  const columns = fields.flatMap((field) => columnOf(field, type, foreignKeys, all) ?? [])
  // No two edges lead to one node, so that a page never holds a node twice.
  const unique = foreignKeys.filter(({ columns: [name] }) =>
    fields.some((it) => it.name === name && all.nodes.has(it)),
  )
  const keys = unique.map((key) => ({ columns: key.columns }))
  if (type.kind === 'Object') {
    const note = 'Not in the schema: other rows refer to this one by it.'
    if (referenced && !idOf(type)) columns.unshift({ name: 'id', type: scalarType('ID')!, note })
    const id = columns.find(({ name }) => name === 'id')
    if (id && ['text', 'number'].includes(id.type.kind)) {
      keys.unshift({ columns: ['id'] })
      id.nullable = false
    }
    // Unlike `static`, `values` keeps the literal type that narrows a union.
    columns.unshift({ name: '__typename', type: { kind: 'enum', members: [type.name] } })
  }
  return {
    name: type.name,
    columns,
    keys,
    foreignKeys,
    oneColumn: type.oneOf,
    count: type.root ? 1 : undefined,
  }
}

function columnOf(
  field: Field,
  owner: NamedType,
  foreignKeys: ForeignKey[],
  all: Conversion,
): Column | undefined {
  const { name } = field
  const connection = all.connections.get(owner)
  // Null in a root would end a query at once, and the one field of a @oneOf input cannot be null.
  const required = owner.root || owner.oneOf || all.nodes.has(field) || connection?.list === field
  const type = required ? { ...field.type, required } : field.type
  const warn = (problem: string): void => all.warnings.add(`${owner.name}.${name}`, problem)
  const empty = (note: string): Column | undefined => {
    warn(`left empty, as ${note}.`)
    return owner.oneOf ? undefined : { name, type: given({ static: type.item ? [] : null }), note }
  }
  if (field.hasArguments) warn('the value is the same whatever the arguments.')
  const derived = connection?.derived.get(field)
  if (derived) return { name, type: given(derived) }

  const links = all.links.get(field)
  if (links) {
    const [{ to, embeds }] = links
    if (owner.kind === 'InputObject' && !embeds)
      return empty('inputs would nest without end, or too deep')
    if (type.item || type.name !== to.name || owner.oneOf) {
      const own = links.map((link) => ({ ...link, field: { ...field, type } }))
      return {
        name,
        type: given(referenceSpec(own, connection?.list === field ? PAGE : undefined)),
      }
    }
    foreignKeys.push({ columns: [name], target: to.name, references: embeds ? [] : ['id'] })
    return { name, type: { kind: 'json' }, nullable: !type.required }
  }
  const named = all.types.get(type.name)
  if (named && named.kind !== 'Scalar' && (named.kind !== 'Enum' || named.members.length === 0)) {
    return empty(`nothing in the schema is a ${named.name}`)
  }
  const usual =
    field.usual === undefined ? undefined : ({ kind: 'value', value: field.usual } as const)
  return {
    name,
    type: inLists(type, leafType(type.name, all)),
    nullable: !type.required,
    default: usual,
  }
}

function inLists({ item }: TypeReference, leaf: Type): Type {
  return item ? { kind: 'list', item: inLists(item, leaf) } : leaf
}

function leafType(name: string, { types, warnings }: Conversion): Type {
  const named = types.get(name)
  if (named?.kind === 'Enum') return { kind: 'enum', name, members: named.members }
  const type = scalarType(name)
  const problem = named
    ? 'the format of this scalar is not known, so its fields get text.'
    : 'is not defined, so its fields get text. If another file has it, import their folder.'
  if (!type) warnings.add(name, problem)
  return type ?? { kind: 'text' }
}
