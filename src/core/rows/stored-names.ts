import { badArgument } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import type { DatabaseNames, StoredType } from '../types/builder'
import { getOwn, isPlain } from '../data/plain'

/** What one entity is called in a database. */
export interface StoredNames {
  /** The table's name, after its schema's if it has one. */
  table?: string[]
  columns: Record<string, string>
  values: Record<string, Record<string, string>>
  types: Record<string, StoredType>
}

const TYPES: unknown[] = [
  'json',
  'array',
  'json[]',
  'iso',
  'ms',
  'seconds',
  'serial',
] satisfies StoredType[]

export function isName(name: unknown): boolean {
  return typeof name === 'string' && name !== '' && !name.includes('\0')
}

export function tableParts(given: unknown, option: string): string[] {
  const parts = typeof given === 'string' ? given.split('.') : given
  if (!Array.isArray(parts) || ![1, 2].includes(parts.length) || !parts.every(isName))
    badArgument(option, '"table", "schema.table" or a list of those parts', given)
  return parts as string[]
}

/**
 * Names of entities and fields that the model lacks are harmless, so that one can simply be deleted.
 * One that is nearly an entity's, where that has none, is a typing mistake.
 */
export function checkDatabaseNames(database: DatabaseNames, entities: string[]): void {
  const fits = ([key, names]: [string, unknown]): boolean =>
    ['tables', 'columns', 'values', 'types'].includes(key) && isPlain(names)
  if (!isPlain(database as unknown) || !Object.entries(database).every(fits))
    badArgument('database', 'maps under tables, columns, values and types', database)
  for (const [key, names] of Object.entries(database)) {
    const unnamed = entities.filter((entity) => !Object.hasOwn(names, entity))
    for (const name of Object.keys(names).filter((name) => !entities.includes(name))) {
      const near = suggest(name, unnamed)
      if (!near) continue
      const problem = `database.${key} names "${name}", which is not an entity.${near} If not, remove it.`
      throw new MockerError('UNKNOWN_TABLE', problem)
    }
  }
}

export function storedNames(database: DatabaseNames, entity: string): StoredNames {
  const table = getOwn(database.tables ?? {}, entity)
  const columns = getOwn(database.columns ?? {}, entity) ?? {}
  const values = getOwn(database.values ?? {}, entity) ?? {}
  if (!isPlain(columns) || !Object.values(columns).every(isName))
    badArgument(`database.columns.${entity}`, '{ field: column }', columns)
  if (!isPlain(values) || !Object.values(values).every(isPlain))
    badArgument(`database.values.${entity}`, '{ field: { value: stored } }', values)
  const types = getOwn(database.types ?? {}, entity) ?? {}
  if (!isPlain(types) || !Object.values(types).every((type) => TYPES.includes(type)))
    badArgument(`database.types.${entity}`, `{ field: ${TYPES.join(' | ')} }`, types)
  const parts = table === undefined ? table : tableParts(table, `database.tables.${entity}`)
  return { table: parts, columns, values, types }
}
