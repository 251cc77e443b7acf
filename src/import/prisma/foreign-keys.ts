import type { Plain } from '../../core/data/plain'
import { LIST_SIZE, NULL_CHANCE } from '../imported-model'
import { attribute, fieldOf, namesIn, within } from './datamodel'
import { oppositeOf, type ForeignKey } from './relations'
import { mayBeNull, ownerOf } from './shared-columns'
import type { Table } from './table'

type Specs = [field: string, spec: Plain][]

const TO_ITSELF = 'It cannot be null, and the first row has no other to refer to.'

/** Gives each column of a relation its value. */
export function fillForeignKeys(table: Table, tables: Map<string, Table>): void {
  for (const key of table.foreignKeys) {
    const own = key.columns.filter((column) => ownerOf(table, column) === key)
    if (own.length === 0) continue
    const copied = (from: string): Specs => own.map((it) => [it, { [from]: referenceOf(key, it) }])
    const toItself = key.target === key.model && !key.field.list && !mayBeNull(key, table)
    let specs: Specs
    if (key.field.list) specs = [[own[0], keyList(key)]]
    else if (table.per === key) specs = copied('parent')
    else if (toItself) specs = copied('self')
    // Rows of tables in a cycle cannot hold each other, even for a while.
    else if (own.length === 1 || isInCycle(key, tables)) specs = oneByOne(key, own, table)
    else specs = fromOneRow(key, own, table)
    const note = toItself ? TO_ITSELF : undefined
    for (const [name, spec] of specs) table.fields.set(name, { name, spec, note })
  }
}

function referenceOf({ columns, references }: ForeignKey, column: string): string {
  return references[columns.indexOf(column)]
}

/** The options of a pick among the target's rows that match the columns which are `given`. */
function pickOptions(key: ForeignKey, given: string[], unique: boolean, table: Table): Plain {
  const where = given.map((column) => [referenceOf(key, column), { self: column }])
  return {
    ...(where.length > 0 && { where: Object.fromEntries(where) }),
    ...(unique && { unique }),
    ...(mayBeNull(key, table) && { nullable: NULL_CHANCE }),
  }
}

/** Each column comes from a row that matches those before it. */
function oneByOne(key: ForeignKey, own: string[], table: Table): Specs {
  // On one of several columns, `unique` would ask for more than their key does.
  const unique = key.columns.length === 1 && takeOneToOneKey(table, key)
  return own.map((column, i) => {
    const given = key.columns.filter((other) => !own.includes(other, i))
    const pick = { hasOne: key.target.name, get: referenceOf(key, column) }
    return [column, { ...pick, ...pickOptions(key, given, unique, table) }]
  })
}

/** The columns are copied from one row, which the relation's own field holds meanwhile. */
function fromOneRow(key: ForeignKey, own: string[], table: Table): Specs {
  const { name } = key.field
  const given = key.columns.filter((column) => !own.includes(column))
  const options = pickOptions(key, given, takeOneToOneKey(table, key), table)
  return [
    [name, { hasOne: key.target.name, ...options, virtual: true }],
    ...own.map((column): Specs[0] => [column, { self: `${name}.${referenceOf(key, column)}` }]),
  ]
}

function isInCycle({ model, target }: ForeignKey, tables: Map<string, Table>): boolean {
  const reached = new Set([target])
  for (const { name } of reached) {
    for (const key of tables.get(name)!.foreignKeys) reached.add(key.target)
  }
  return reached.has(model)
}

/** True when the relation is one-to-one, and `unique` on the pick sees to the key that says so. */
function takeOneToOneKey(table: Table, { columns }: ForeignKey): boolean {
  const key = table.keys.find((it) => within(it, columns) && within(columns, it))
  table.keys = table.keys.filter((it) => it !== key)
  return !!key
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
