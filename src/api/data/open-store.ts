import { buildTables } from '../../core/rows/build'
import type { Model } from '../../core/types/builder'
import { originOf, placeError } from '../../files/model/origin'
import { Store } from './store'

/** Builds a copy of the builder: at once, unless a field is async. */
export function openStore(mock: Model): Store | Promise<Store> {
  const { options, generators, schemas, DB } = mock
  const model = {
    options,
    generators: { ...generators },
    schemas: [...schemas],
    DB,
    origin: originOf(mock),
  }
  const fail = (error: unknown): never => {
    throw placeError(model, error)
  }
  try {
    const built = buildTables({ ...model })
    if (built instanceof Promise) return built.then((tables) => new Store(model, tables), fail)
    return new Store(model, built)
  } catch (error) {
    return fail(error)
  }
}
