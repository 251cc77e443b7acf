import { MockerError } from '../../core/errors/mocker-error'
import { suggest } from '../../core/errors/suggest'
import type { Table } from '../adapter'
import { labelOf, placeOf } from '../failure'
import { toSnakeCase } from '../snake-case'
import type { Column, Stored } from '../catalog'
import type { Session, Target } from '../session'

/** Finds an entity's table and columns, or says what is missing. */
export async function matchTable(session: Session, table: Table): Promise<Target> {
  const stored = await session.describe(table)
  if (!stored) {
    const cure = nearest(table.name, await session.tableNames(table.schema))
    const problem = `the database has no table ${labelOf(table)}.${cure} Create it, or name another in the tables option or the model's database.tables.`
    throw new MockerError('UNKNOWN_TABLE', problem, { entity: table.entity })
  }
  return targetOf(stored, table)
}

export function targetOf(stored: Stored, table: Table): Target {
  const found = new Map<string, Column>()

  function find(key: string): Column {
    const refuse = (problem: string): never => {
      throw new MockerError('UNKNOWN_FIELD', problem, placeOf(table, key))
    }
    const { columns } = stored
    // Like a name without quotes, it matches in any case.
    const column =
      columns.find(({ name }) => name === key) ??
      columns.find(({ name }) => name.toLowerCase() === key.toLowerCase())
    if (!column) {
      const names = columns.map(({ name }) => name)
      return refuse(
        `the table ${labelOf(table)} has no column "${key}".${nearest(key, names)} Map the field in the columns option or the model's database.columns, or make it virtual.`,
      )
    }
    if (column.computed)
      refuse(`the database computes the column "${column.name}". Make the field virtual.`)
    if ([...found.values()].includes(column))
      refuse(`another field already goes to the column "${column.name}". Make one virtual.`)
    found.set(key, column)
    return column
  }

  table.columns.forEach(find)
  return { ...stored, table, column: (key) => found.get(key) ?? find(key) }
}

function nearest(name: string, names: string[]): string {
  const snake = toSnakeCase(name)
  if (snake === name || !names.includes(snake)) return suggest(name, names)
  return ` It has "${snake}", which the snakeCase option (--snake-case) would find.`
}
