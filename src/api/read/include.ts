import type { Plain } from '../../core/data/plain'
import { valueAt } from '../data/column'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { referenceNamed, referrerNamed } from './named-relation'
import type { Query } from './parse-query'

type Include = [name: string, related: (row: unknown) => unknown]

/** A function that gives a row with the related rows that `_embed` and `_expand` ask for. */
export function includer(
  store: Store,
  resource: Resource,
  query: Query,
): (row: unknown) => unknown {
  const embeds = query.embed.map((name): Include => {
    const relation = referrerNamed(resource, name, 400)
    return [name, (row) => store.holders(relation, valueAt(row, relation.target))]
  })
  const expands = query.expand.map((name): Include => {
    const relations = referenceNamed(resource, name)
    const related = (row: unknown): unknown => {
      const rows = relations.flatMap((relation) =>
        store.keysHeld(relation, row).flatMap((key) => store.targets(relation, key).slice(0, 1)),
      )
      return relations[0].many ? rows : rows[0]
    }
    return [name, related]
  })
  const includes = [...embeds, ...expands]
  if (includes.length === 0) return (row) => row
  return (row) => ({
    ...(row as Plain),
    ...Object.fromEntries(includes.map(([name, related]) => [name, related(row)])),
  })
}
