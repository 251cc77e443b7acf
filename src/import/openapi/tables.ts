import { isPlain, type Plain } from '../../core/data/plain'
import { reasonOf } from '../../core/errors/show'
import type { Column, ForeignKey, Table, Type } from '../description'
import type { JsonSchema } from '../json-schema/document'
import { fieldName, pathTo } from '../values/field-names'
import { valueFor } from '../values/value-for'
import type { Warnings } from '../warnings'
import { nameIn, type Bundle } from './bundle'
import { inEmbeddingOrder } from './order'
import type { References } from './references'

type ObjectType = Extract<Type, { kind: 'object' }>

const isObjectType = (type: Type): type is ObjectType => type.kind === 'object'
const isScalar = ({ type }: Column): boolean =>
  ['text', 'number', 'time', 'boolean', 'enum'].includes(type.kind)

/** A table for each component that is an object, in the order of the document. */
export function tablesOf(bundle: Bundle, references: References, warnings: Warnings): Table[] {
  const rows = new Map<string, ObjectType[]>()
  const components = new Set(bundle.components)
  for (const name of inEmbeddingOrder(bundle).filter((it) => components.has(it))) {
    try {
      const all = references.reader.typesOf(bundle.$defs[name] as JsonSchema, name)
      if (all.length === 0) warnings.add(name, 'is left out, as no value was found that meets it.')
      const types = all.filter(isObjectType).filter(({ columns }) => columns.length > 0)
      if (types.length === 0) continue
      rows.set(name, types)
      references.finish(name, types)
    } catch (error) {
      warnings.add(name, `is left out. ${reasonOf(error)}`)
    }
  }
  const tags = discriminatorsOf(bundle)
  const ids = new Map(
    [...rows].flatMap(([name, types]) =>
      types.length === 1 && idIn(types[0]) ? [[name, types[0]]] : [],
    ),
  )
  return bundle.components.flatMap((name): Table[] => {
    const types = rows.get(name)
    if (!types) return []
    // A schema may be one descriptor, and this one is the choice among the kinds of row.
    const kinds = (): Plain =>
      types.map((type) => valueFor({ name, type }, { entity: name })) as never
    if (types.length > 1)
      return [{ name, columns: [{ name: 'oneOf', type: { kind: 'given', spec: kinds() } }] }]
    const foreignKeys: ForeignKey[] = []
    const columns = types[0].columns.flatMap((column) => {
      const tag = column.type.kind === 'text' ? tags.get(`${name} ${column.name}`) : undefined
      if (tag !== undefined)
        return { name: column.name, type: { kind: 'enum', members: [tag] } } satisfies Column
      if (column === idIn(types[0])) return { ...column, nullable: false, optional: false }
      return related(column, name, foreignKeys, references, ids) ?? []
    })
    return [{ name, columns, foreignKeys, keys: ids.has(name) ? [{ columns: ['id'] }] : [] }]
  })
}

function idIn({ columns }: ObjectType): Column | undefined {
  return columns.find(({ name, type }) => name === 'id' && ['text', 'number'].includes(type.kind))
}

/** A column that refers to an entity, as a relation. Nothing when it is better left out. */
function related(
  column: Column,
  table: string,
  foreignKeys: ForeignKey[],
  { made }: References,
  ids: Map<string, ObjectType>,
): Column | undefined {
  const { name, type } = column
  const list = type.kind === 'list' ? type : undefined
  const reference = made.get(list?.item ?? type)
  if (!reference || (list?.min ?? 0) > 1) return column
  const { to, whole } = reference
  const link = { columns: [name], target: to, references: [], list: !!list }
  if (whole) {
    foreignKeys.push(link)
    return column
  }
  if (to === table) {
    // Rows that each held several earlier ones would grow without bound.
    const first = !foreignKeys.some(({ target }) => target === table)
    if (first && (list ? !list.min : column.nullable)) {
      foreignKeys.push(link)
      return list ? { ...column, type: { ...list, max: Math.min(2, list.max ?? 2) } } : column
    }
    return column.optional ? undefined : column
  }
  const brief = (list?.item ?? type) as ObjectType
  const own = ids.get(to)
  if (!own || fieldName(name) !== name) return column
  // What it holds is read through the key, so that it agrees with the entity's row.
  const through = (field: string): string =>
    list ? `./${pathTo('id', field)}` : pathTo(name, 'id', field)
  const copies = brief.columns
    .filter((it) => it.name !== 'id')
    .map((it): Column => {
      const plain = own.columns.some((other) => other.name === it.name && isScalar(other))
      return plain
        ? { name: it.name, type: { kind: 'given', spec: { self: through(it.name) } } }
        : it
    })
  const id: Column = { name: 'id', type: { kind: 'given', spec: { hasOne: to, get: 'id' } } }
  const item: Type = { kind: 'object', columns: [id, ...copies] }
  return { ...column, type: list ? { ...list, item } : item }
}

/** By "schema property", the value that a `discriminator` gives that property. */
function discriminatorsOf({ $defs }: Bundle): Map<string, string> {
  const tags = new Map<string, string>()
  const refsIn = (schema: unknown, key: string): string[] => {
    const list = isPlain(schema) && Array.isArray(schema[key]) ? schema[key] : []
    return list.flatMap((it) => (typeof it?.$ref === 'string' ? nameIn(it.$ref) : []))
  }
  for (const [name, schema] of Object.entries($defs)) {
    if (!isPlain(schema) || !isPlain(schema.discriminator)) continue
    const { propertyName, mapping } = schema.discriminator
    const heirs = Object.keys($defs).filter((other) => refsIn($defs[other], 'allOf').includes(name))
    for (const member of [...refsIn(schema, 'oneOf'), ...refsIn(schema, 'anyOf'), ...heirs]) {
      const mapped = Object.entries(isPlain(mapping) ? mapping : {}).find(
        ([, ref]) => `${ref}`.replace(/^.*\/|\.(?:json|ya?ml)$/g, '') === member,
      )
      tags.set(`${member} ${propertyName}`, mapped?.[0] ?? member)
    }
  }
  return tags
}
