import type { Store } from '../core/types/store'
import type { Model } from '../core/types/builder'
import type { Adapter } from './adapter'
import { loadTables } from './load/load'
import { checkNames, type Names } from './names'
import type { Open } from './session'
import { openStore } from './store'
import { transactions, type Transact } from './transaction'

/**
 * What `postgres()`, `mysql()` and `sqlite()` return. `insert`, `fill`, `introspect` and factories
 * all take it.
 *
 * @example
 * const adapter: SqlAdapter = postgres(pool, { snakeCase: true })
 */
export interface SqlAdapter extends Adapter {
  /** For factories. */
  store(model: Model): Store
}

/** Kept off the adapter, where it would be public. */
const internals = new WeakMap<object, { transact: Transact; names: Names }>()

export function sqlAdapter(client: object, names: Names, open: Open): SqlAdapter {
  checkNames(names)
  const transact = transactions(client, open)
  const adapter: SqlAdapter = {
    truncates: true,
    load: (load) => loadTables(transact, load),
    store: (model) => openStore(transact, model, names),
  }
  internals.set(adapter, { transact, names })
  return adapter
}

/** Nothing for an adapter of another kind. */
export const internalsOf = (adapter: unknown): ReturnType<typeof internals.get> =>
  internals.get(adapter as object)
