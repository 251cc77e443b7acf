import { nodesUnder } from '../../core/compile/node'
import type { Node } from '../../core/compile/types'
import { isPlain, setOwn, type Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { completeRow } from '../../testing/factory/complete-row'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { refuse } from '../refusal'

export interface NewRow {
  resource: Resource
  row: Plain
  index: number
}

/**
 * A row with the given fields and the rest from its schema, after any rows that it needs and that did
 * not exist. None is stored. Another `skip` gives other seeded values.
 */
export async function makeRows(
  store: Store,
  resource: Resource,
  given: Plain,
  skip: number,
): Promise<NewRow[]> {
  const firstIndex = (of: Resource): number => store.table(of).nextIndex + skip
  const [schema] = resource.schemas
  if (!schema?.root.fields) return [{ resource, row: given, index: firstIndex(resource) }]

  const counts = new Map<string, number>()
  const indexOf = (name: string): number =>
    firstIndex(store.resources.get(name)!) +
    counts.set(name, (counts.get(name) ?? -1) + 1).get(name)!
  const overrides = declared(given, schema.root)
  const { row, added } = await completeRow(store.model, store.db, resource.name, overrides, indexOf)
  withExtras(row as Plain, given, schema.root)
  const made = [...store.resources.values()].flatMap((of) =>
    ((added[of.name] ?? []) as Plain[]).map((row, i) => ({
      resource: of,
      row,
      index: firstIndex(of) + i,
    })),
  )
  return made.sort((a, b) => Number(a.row === row) - Number(b.row === row))
}

export async function sampleRows(store: Store, resource: Resource): Promise<unknown[]> {
  return (await makeRows(store, resource, {}, 0).catch(() => [])).slice(-1).map(({ row }) => row)
}

const fieldOf = ({ fields }: Node, key: string): Node | undefined =>
  fields!.find((field) => field.key === key && !field.node.virtual)?.node

/** The part of a body that a factory takes as plain values of the schema's fields. */
function declared(given: Plain, object: Node): Plain {
  return Object.fromEntries(
    Object.entries(given).flatMap(([key, value]) => {
      const node = fieldOf(object, key)
      if (node?.fields && isPlain(value)) return [[key, declared(value, node)]]
      if (!node || nodesUnder(node).some(({ kind }) => kind === 'children')) return []
      // A factory would make that many rows.
      if (node.kind === 'hasMany' && typeof value === 'number')
        refuse(422, `${node.place.entity}.${node.place.path} must be a list, not ${show(value)}.`)
      return [[key, value]]
    }),
  )
}

/** Adds the fields that the schema lacks, which json-server would keep too. */
function withExtras(row: Plain, given: Plain, object: Node): void {
  for (const [key, value] of Object.entries(given)) {
    const node = fieldOf(object, key)
    if (!node) setOwn(row, key, value)
    else if (node.fields && isPlain(value) && isPlain(row[key])) withExtras(row[key], value, node)
  }
}
