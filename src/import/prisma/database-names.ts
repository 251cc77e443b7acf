import type { Plain } from '../../core/data/plain'
import type { ImportedEntity } from '../imported-model'
import { argument, attribute, fieldOf, type Block, type Datamodel, type Field } from './datamodel'
import type { JoinTable } from './relations'
import { defaultOf } from './scalar'

type Entry = [name: string, value: unknown]

/** The builder's `database` option: every name that `@map`, `@@map` and `@@schema` change. */
export function databaseNames(
  entities: ImportedEntity[],
  joins: JoinTable[],
  { blocks, provider }: Datamodel,
): Plain | undefined {
  const tableOf = ({ name }: ImportedEntity): unknown => {
    const block = blocks.get(name)
    // A join table is in the schema of its first model.
    const schema = argument(block ?? joins.find((it) => it.name === name)!.sides[0], 'schema')
    const table = `${(block && argument(block, 'map')) ?? name}`
    const parts = schema === undefined ? [table] : [`${schema}`, table]
    if (parts.some((part) => part.includes('.'))) return parts
    return parts.join('.') === name ? undefined : parts.join('.')
  }
  const renamed = ({ fields }: Block): Entry[] =>
    fields
      .map((field): Entry => [field.name, argument(field, 'map')])
      .filter(([name, stored]) => name !== stored)
  const byField = (read: (block: Block, name: string) => unknown): Plain | undefined =>
    objectOf(
      entities.map(({ name, fields }): Entry => {
        const block = blocks.get(name)
        const made = fields.filter((it) => block && it.spec && fieldOf(block, it.name))
        return [name, objectOf(made.map((field) => [field.name, read(block!, field.name)]))]
      }),
    )

  return objectOf([
    ['tables', objectOf(entities.map((entity) => [entity.name, tableOf(entity)]))],
    ['columns', byField((block, name) => new Map(renamed(block)).get(name))],
    [
      'types',
      provider === 'mongodb'
        ? undefined
        : byField((block, name) => storedType(fieldOf(block, name)!)),
    ],
    [
      'values',
      byField((block, name) => {
        const type = blocks.get(fieldOf(block, name)!.type)
        return type?.kind === 'enum' ? objectOf(renamed(type)) : undefined
      }),
    ],
  ])
}

/** What a loader cannot tell from a value: that ids go on from the table's, and how a list is stored. */
function storedType(field: Field): string | undefined {
  if (field.type === 'Json') return field.list ? 'json[]' : 'json'
  if (field.list) return 'array'
  const usual = defaultOf(argument(field, 'default', 'value'), field)?.kind
  const whole = ['Int', 'BigInt'].includes(field.type)
  const fixed = field.type === 'String' && usual === 'value' && !attribute(field, 'db.Uuid')
  return usual === 'increment' || (attribute(field, 'id') && (whole || fixed))
    ? 'serial'
    : undefined
}

/** The entries that have a value; nothing when none has. */
function objectOf(entries: Entry[]): Plain | undefined {
  const given = entries.filter(([, value]) => value !== undefined)
  return given.length > 0 ? Object.fromEntries(given) : undefined
}
