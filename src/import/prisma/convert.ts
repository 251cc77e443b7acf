import type { Description, Table } from '../description'
import type { ImportedModel } from '../imported-model'
import type { ModelOptions } from '../model/analyse'
import { LEFT_TO_DATABASE } from '../model/entity'
import { toModel } from '../model/to-model'
import type { Warnings } from '../warnings'
import { checkDatamodel } from './check'
import { columnsOf, type Conversion } from './columns'
import { databaseNames } from './database-names'
import { argument, attribute, keysOf, type Block, type Datamodel } from './datamodel'
import { foreignKeysOf, joinTablesOf, type JoinTable } from './relations'

/** An entity for each model and each implicit join table, with the names that Prisma Client uses. */
export function fromPrisma(
  datamodel: Datamodel,
  options: ModelOptions,
  warnings: Warnings,
): ImportedModel {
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

  const tables = ofKind('model').map((block) => tableOf(block, all))
  const joins = joinTablesOf(ofKind('model'))
  const description: Description = {
    tables: [...tables, ...joins.map((join) => joinTable(join, tables, options.count))],
  }
  const model = toModel(description, options, warnings)
  const entities = model.entities.filter(({ name, fields }) => {
    for (const field of fields.filter(({ note }) => note === LEFT_TO_DATABASE)) {
      const problem = 'left out, for the database to fill from its dbgenerated default.'
      warnings.add(`${name}.${field.name}`, problem)
    }
    if (fields.some(({ spec }) => spec)) return true
    return void warnings.add(name, 'has no field to generate, so it is left out.')
  })
  return { ...model, entities, database: databaseNames(entities, joins, datamodel) }
}

function tableOf(block: Block, all: Conversion): Table {
  return {
    name: block.name,
    columns: columnsOf(block, all),
    keys: keysOf(block).map((columns) => ({ columns })),
    foreignKeys: foreignKeysOf(block, all),
    note: attribute(block, 'ignore') && 'Prisma Client ignores this table.',
  }
}

function joinTable({ name, sides }: JoinTable, tables: Table[], count: number): Table {
  const ids = sides.map((side) => {
    const { columns, keys } = tables.find((table) => table.name === side.name)!
    return columns.find((column) => column.name === keys![0]?.columns[0]) ?? columns[0]
  })
  return {
    name,
    columns: ids.map(({ type }, i) => ({ name: 'AB'[i], type })),
    keys: [{ columns: ['A', 'B'] }],
    foreignKeys: sides.map((side, i) => ({
      columns: ['AB'[i]],
      target: side.name,
      references: [ids[i].name],
    })),
    count: count * 2,
    note: `Prisma's own table for a many-to-many relation of ${[...new Set(sides)].map((it) => it.name).join(' and ')}.`,
  }
}
