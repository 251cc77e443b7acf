import type { Plain } from '../../data/plain'
import { LIST_SIZE, NULL_CHANCE } from '../imported-model'
import { attribute, fieldOf, namesIn, within } from './datamodel'
import { oppositeOf, type ForeignKey } from './relations'
import { mayBeNull, ownerOf } from './shared-columns'
import type { Table } from './table'

/** Gives each column of a relation its value. */
export function fillForeignKeys(table: Table): void {
  for (const key of table.foreignKeys) {
    const own = key.columns.filter((column) => ownerOf(table, column) === key)
    const referenceOf = (column: string): string => key.references[key.columns.indexOf(column)]
    const set = (name: string, spec: Plain, note?: string): unknown =>
      table.fields.set(name, { name, spec, note })
    if (own.length === 0) continue

    if (key.field.list) set(own[0], keyList(key))
    else if (table.per === key) for (const name of own) set(name, { parent: referenceOf(name) })
    else if (key.target === key.model && !mayBeNull(key, table)) {
      const note = 'It cannot be null, and the first row has no other to refer to.'
      for (const name of own) set(name, { self: referenceOf(name) }, note)
    } else {
      const given = key.columns.filter((column) => !own.includes(column))
      const where = given.map((column) => [referenceOf(column), { self: column }])
      const pick = {
        hasOne: key.target.name,
        ...(own.length === 1 && { get: referenceOf(own[0]) }),
        ...(where.length > 0 && { where: Object.fromEntries(where) }),
        ...(takeOneToOneKey(table, key, own) && { unique: true }),
        ...(mayBeNull(key, table) && { nullable: NULL_CHANCE }),
      }
      if (own.length === 1) set(own[0], pick)
      else {
        // The columns must come from one row, which the relation's own field holds meanwhile.
        set(key.field.name, { ...pick, virtual: true })
        for (const name of own) set(name, { self: `${key.field.name}.${referenceOf(name)}` })
      }
    }
  }
}

/** True when the relation is one-to-one, and `unique` on the pick sees to the key that says so. */
function takeOneToOneKey(table: Table, { columns }: ForeignKey, own: string[]): boolean {
  const key = table.keys.find((it) => within(it, columns) && within(columns, it))
  // `unique` would compare the one column that is picked, which is only part of this key.
  if (!key || (own.length === 1 && columns.length > 1)) return false
  table.keys = table.keys.filter((it) => it !== key)
  return true
}

/** In MongoDB both sides of a many-to-many relation list the other's ids, so one side follows. */
function keyList({ model, field, target, references: [get] }: ForeignKey): Plain {
  const opposite = oppositeOf(field, model, target)
  const relation = opposite && attribute(opposite, 'relation')
  const [by] = namesIn(relation?.get('fields'))
  const follows = by && `${model.name}.${field.name}` < `${target.name}.${opposite!.name}`
  if (!follows || !fieldOf(target, by)) {
    return { hasMany: target.name, get, ...LIST_SIZE, unique: true }
  }
  const [key] = namesIn(relation!.get('references'))
  return { children: target.name, by, ...(key !== 'id' && { key }), get }
}
