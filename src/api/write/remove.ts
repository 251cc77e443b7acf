import type { Plain } from '../../core/data/plain'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { Change } from './change'

export async function remove(store: Store, resource: Resource, row: Plain): Promise<void> {
  await Change.make(store, (change) => change.remove(resource, row))
  const [table, id] = [store.table(resource), row[resource.key[0]]]
  if (typeof id === 'number') table.retiredId = Math.max(table.retiredId, id)
}
