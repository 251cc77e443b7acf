import { isPlain } from '../core/data/plain'
import { badArgument } from '../core/errors/invalid'
import { MockerError } from '../core/errors/mocker-error'
import { suggest } from '../core/errors/suggest'
import type { Model } from '../core/types/builder'

/** What a model's entities and fields are called in the database. */
export interface Names<Name extends string = string> {
  /** Table names by entity: `'users'`, `'auth.users'`, or the parts in a list where one holds a dot. */
  tables?: { [Entity in Name]?: string | readonly string[] }
  /** Column names by entity and field. `false` leaves the field out. */
  columns?: { [Entity in Name]?: Record<string, string | false> }
  /** Turns the names that `tables` and `columns` do not give into snake_case. */
  snakeCase?: boolean
}

export const NAME_OPTIONS = { tables: null, columns: null, snakeCase: 'boolean' } as const

export function checkNames({ tables = {}, columns = {} }: Names, model?: Model): void {
  if (!isPlain(tables)) badArgument('tables', '{ entity: table }', tables)
  if (!isPlain(columns)) badArgument('columns', '{ entity: { field: column } }', columns)
  if (!model) return
  const entities = [...model.schemas.map(({ name }) => name), ...Object.keys(model.DB)]
  for (const [option, names] of Object.entries({ tables, columns })) {
    const unknown = Object.keys(names).find((name) => !entities.includes(name))
    if (unknown === undefined) continue
    const problem = `The ${option} option names "${unknown}", which the model lacks.${suggest(unknown, entities)}`
    throw new MockerError('UNKNOWN_TABLE', problem)
  }
}

/** An adapter's names under those of one call, which win entity by entity. */
export function mergeNames(under: Names = {}, over: Names): Names {
  return {
    tables: { ...under.tables, ...over.tables },
    columns: { ...under.columns, ...over.columns },
    snakeCase: over.snakeCase ?? under.snakeCase,
  }
}
