import { badArgument } from '../errors/invalid'
import type { DatabaseNames } from '../types/builder'
import { getOwn, isPlain } from '../data/plain'

/** What one entity is called in a database. */
export interface StoredNames {
  /** The table's name, after its schema's if it has one. */
  table?: string[]
  columns: Record<string, string>
  values: Record<string, Record<string, string>>
}

export function isName(name: unknown): boolean {
  return typeof name === 'string' && name !== '' && !name.includes('\0')
}

export function tableParts(given: unknown, option: string): string[] {
  const parts = typeof given === 'string' ? given.split('.') : given
  if (!Array.isArray(parts) || ![1, 2].includes(parts.length) || !parts.every(isName))
    badArgument(option, '"table", "schema.table" or a list of those parts', given)
  return parts as string[]
}

/** Names of fields that the model lacks are harmless, so that a field can simply be deleted. */
export function storedNames(database: DatabaseNames, entity: string): StoredNames {
  const fits = ([key, names]: [string, unknown]): boolean =>
    ['tables', 'columns', 'values'].includes(key) && isPlain(names)
  if (!isPlain(database as unknown) || !Object.entries(database).every(fits))
    badArgument('database', 'maps under tables, columns and values', database)
  const table = getOwn(database.tables ?? {}, entity)
  const columns = getOwn(database.columns ?? {}, entity) ?? {}
  const values = getOwn(database.values ?? {}, entity) ?? {}
  if (!isPlain(columns) || !Object.values(columns).every(isName))
    badArgument(`database.columns.${entity}`, '{ field: column }', columns)
  if (!isPlain(values) || !Object.values(values).every(isPlain))
    badArgument(`database.values.${entity}`, '{ field: { value: stored } }', values)
  const parts = table === undefined ? table : tableParts(table, `database.tables.${entity}`)
  return { table: parts, columns, values }
}

/** A field's value, or each in its list, as the database spells it. */
export function storedValue(
  names: StoredNames | undefined,
  field: string,
  value: unknown,
): unknown {
  const spellings = names && getOwn(names.values, field)
  if (!spellings) return value
  const spell = (item: unknown): unknown =>
    typeof item === 'string' ? (getOwn(spellings, item) ?? item) : item
  return Array.isArray(value) ? value.map(spell) : spell(value)
}
