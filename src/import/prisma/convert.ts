import type { ImportedModel } from '../imported-model'
import type { Warnings } from '../warnings'
import { checkDatamodel } from './check'
import { fieldsOf, type Conversion } from './columns'
import { countEntities, type Uncounted } from './counts'
import { databaseNames } from './database-names'
import { argument, attribute, keysOf, type Block, type Datamodel } from './datamodel'
import { fillForeignKeys } from './foreign-keys'
import { joinTablesOf, type JoinTable } from './relations'
import { coverSharedColumns } from './shared-columns'
import { tablesOf, type Table } from './table'

/** An entity for each model and each implicit join table, with the names that Prisma Client uses. */
export function fromPrisma(datamodel: Datamodel, count: number, warnings: Warnings): ImportedModel {
  checkDatamodel(datamodel, warnings)
  const ofKind = (kind: Block['kind']): Block[] =>
    [...datamodel.blocks.values()].filter((block) => block.kind === kind)
  const enums = new Map(ofKind('enum').map((it) => [it.name, it.fields.map(({ name }) => name)]))
  const all: Conversion = { ...datamodel, enums, warnings }
  for (const { name } of ofKind('view'))
    warnings.add(name, 'a view takes no rows, so it is left out.')
  for (const { name, fields } of ofKind('type')) {
    for (const field of fields.filter((it) => argument(it, 'map'))) {
      warnings.add(`${name}.${field.name}`, '@map inside a composite type is not applied.')
    }
  }

  const tables = tablesOf(ofKind('model'), datamodel)
  for (const { model, field } of coverSharedColumns(tables)) {
    const problem = 'shares a column with another relation, and may find no row that matches.'
    warnings.add(`${model.name}.${field.name}`, problem)
  }
  for (const table of tables.values()) fillForeignKeys(table, tables)
  const joins = joinTablesOf(ofKind('model'))
  const entities = countEntities(
    [
      ...Array.from(tables.values(), (table) => entityOf(table, count, all)),
      ...joins.map((join) => joinEntity(join, count)),
    ].filter(({ name, fields }) => {
      if (fields.some(({ spec }) => spec)) return true
      return void warnings.add(name, 'has no field to generate, so it is left out.')
    }),
  )
  return {
    language: 'prisma',
    entities,
    enums,
    database: databaseNames(entities, joins, datamodel),
  }
}

function entityOf(table: Table, wanted: number, all: Conversion): Uncounted {
  const { block } = table
  const fields = fieldsOf(table, all)
  const specOf = (column: string): object | undefined =>
    fields.find(({ name }) => name === column)?.spec
  const seenTo = (key: string[]): boolean =>
    key.some((column) => {
      const spec = specOf(column)
      // A left-out column has been warned of, and a list's key is over its items.
      if (!spec || Array.isArray(spec)) return true
      return 'incrementalId' in spec || (key.length === 1 && ('uuid' in spec || 'unique' in spec))
    })
  return {
    name: block.name,
    note: attribute(block, 'ignore') && 'Prisma Client ignores this table.',
    fields,
    keys: table.keys.filter((key) => !seenTo(key)),
    wanted,
    per: table.per?.target.name,
  }
}

function joinEntity({ name, sides }: JoinTable, count: number): Uncounted {
  const idOf = (side: Block): string =>
    side.fields.find((field) => attribute(field, 'id'))?.name ?? keysOf(side)[0]?.[0]
  return {
    name,
    note: `Prisma's own table for a many-to-many relation of ${[...new Set(sides)].map((it) => it.name).join(' and ')}.`,
    fields: sides.map((side, i) => ({
      name: 'AB'[i],
      spec: { hasOne: side.name, get: idOf(side) },
    })),
    keys: [['A', 'B']],
    wanted: count * 2,
  }
}
