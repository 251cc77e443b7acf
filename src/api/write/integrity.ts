import type { Path } from '../../core/data/path'
import type { Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { keyColumn, termOf, valueAt, wholeColumn } from '../data/column'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { refuse } from '../refusal'

/** A unique key in which these fields would repeat another row. What a row had already is let be. */
export function repeatedKey(
  store: Store,
  resource: Resource,
  fields: Plain,
  before?: Plain,
): Path[] | undefined {
  return resource.unique.find((paths) => {
    const column = keyColumn(paths)
    const term = column.read(fields)?.toString()
    if (term === undefined || term === column.read(before)?.toString()) return false
    // One column is quicker to go through than the whole key.
    const alike = store
      .table(resource)
      .find(wholeColumn(paths[0]), termOf(valueAt(fields, paths[0]))!)
    return alike.some((row) => column.read(row)?.toString() === term)
  })
}

export function refuseRepeat({ name }: Resource, fields: Plain, key: Path[]): never {
  const values = key.map((path) => `${path.join('.')} ${show(valueAt(fields, path))}`)
  return refuse(409, `Another ${name} has ${values.join(' and ')}, which must be unique.`)
}

/** Refuses to take away a key that other rows hold: by a delete, or by giving the row other `fields`. */
export function refuseOrphans(store: Store, resource: Resource, row: Plain, fields?: Plain): void {
  const held = resource.incoming.flatMap((relation) => {
    const key = valueAt(row, relation.target)
    if (!relation.declared || termOf(key) === termOf(valueAt(fields, relation.target))) return []
    if (store.targets(relation, key).length > 1) return []
    const { length } = store.holders(relation, key).filter((holder) => fields || holder !== row)
    return length > 0
      ? `${length} ${length === 1 ? 'row' : 'rows'} of ${relation.from.name} (${relation.field})`
      : []
  })
  if (held.length === 0) return
  const name = `${resource.name} ${store.idOf(resource, row)}`
  refuse(
    409,
    `${name} is still referred to by ${held.join(' and ')}. Delete or change those first.`,
  )
}

export function refuseMissingKeys(
  store: Store,
  { name, outgoing }: Resource,
  fields: Plain,
  before: Plain,
): void {
  for (const relation of outgoing) {
    const holds = (row: Plain): boolean => store.keysHeld(relation, row).length > 0
    if (!relation.required || !holds(before) || holds(fields)) continue
    refuse(
      422,
      `${name}.${relation.field} is required, and must refer to a row of ${relation.to.name}. To keep what a body leaves out, use PATCH.`,
    )
  }
}
