import isEqual from 'lodash/isEqual.js'
import { readPath } from '../../core/data/path'
import type { Plain } from '../../core/data/plain'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { accept } from './accept'
import { Change } from './change'
import { Formulas } from './formulas'
import { refuseMissingKeys } from './integrity'

/** PUT replaces a row's fields, and PATCH merges its own into them. As in json-server, the id stays. */
export function update(
  store: Store,
  resource: Resource,
  row: Plain,
  body: Plain,
  how: 'replace' | 'merge',
): Promise<Plain> {
  return Change.make(store, async (change) => {
    const { key } = resource
    const sent = Object.entries(body).filter(([name]) => key.length > 1 || name !== key[0])
    const given = accept(store, resource, Object.fromEntries(sent), row)
    const formulas = new Formulas(store, resource)
    const live = await formulas.inForce([row])
    const followers = live.get(row)!

    const computed = [...followers.keys()].filter(({ kind }) => kind !== 'when')
    const stays = (name: string): boolean =>
      how === 'merge' ||
      key.includes(name) ||
      Object.hasOwn(given, name) ||
      computed.some(({ path }) => path.length === 1 && path[0] === name)
    const asked = { ...Object.fromEntries(Object.entries(row).filter(([n]) => stays(n))), ...given }
    refuseMissingKeys(store, resource, asked, row)

    // Clients send a whole row back, so only a value that differs counts as set.
    for (const follower of followers.keys()) {
      const { kind, path } = follower
      const isSet = !isEqual(readPath(row, path), readPath(asked, path))
      if (isSet && kind !== 'children') followers.delete(follower)
    }
    await change.rewrite(resource, row, (await formulas.recomputed(live, asked)).get(row) ?? asked)
    return row
  })
}
