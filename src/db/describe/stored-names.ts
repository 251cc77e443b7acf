import type { Plain } from '../../core/data/plain'
import type { StoredType } from '../../core/types/builder'
import type { Column, Table } from '../../import/description'
import { fieldName } from '../../import/values/field-names'
import type { Column as StoredColumn, Listed } from '../../sql/catalog'
import type { DialectName } from '../../sql/session'

/** A model's `database` option: the tables that an entity's name does not find, and what a script must know. */
export function storedNamesOf(
  tables: Table[],
  stored: Map<string, Listed>,
  dialect: DialectName,
): Plain | undefined {
  const open = tables.filter(({ closed }) => !closed)
  const places = open.map(({ name: entity }): Entry => {
    const { schema, name, inDefaultSchema } = stored.get(entity)!
    return [entity, entity.includes('.') && (inDefaultSchema ? [name] : [schema, name])]
  })
  const types = open.map(({ name, columns }): Entry => {
    const own = stored.get(name)!.columns
    return [
      name,
      objectOf(columns.map((it, i) => [fieldName(it.name), typeOf(it, own[i], dialect)])),
    ]
  })
  return objectOf([
    ['tables', objectOf(places)],
    ['types', objectOf(types)],
  ])
}

type Entry = [name: string, value: unknown]

function objectOf(entries: Entry[]): Plain | undefined {
  const given = entries.filter(([, value]) => value)
  return given.length > 0 ? Object.fromEntries(given) : undefined
}

function typeOf(
  { type, generated }: Column,
  { dates }: StoredColumn,
  dialect: DialectName,
): StoredType | undefined {
  if (generated) return undefined
  if (type.kind === 'list' && dialect === 'postgres')
    return type.item.kind === 'json' ? 'json[]' : 'array'
  if (type.kind === 'json') return type.text ? undefined : 'json'
  return dates === 'iso' ? undefined : dates
}
