import type { Plain } from '../../core/data/plain'
import type { Model, Tables } from '../../core/types/builder'
import { FactorySet } from './factory-set'
import { settingsOf } from './settings'

/**
 * A new row for some tables, which are not changed: the given values, and the rest from the schema.
 * Its relations pick among the rows that exist. `added` has it and all other rows that had to be made.
 */
export async function completeRow(
  model: Model,
  tables: Tables,
  entity: string,
  given: Plain,
  indexOf: (entity: string) => number,
): Promise<{ row: unknown; added: Tables }> {
  const settings = new Map(
    model.schemas.toReversed().map((schema) => [schema.name, settingsOf(schema)]),
  )
  const set = new FactorySet({ ...model, DB: tables }, settings, { reuse: true, indexOf })
  set.state.keepsAll = true
  try {
    const { row } = await set.make(settings.get(entity)!, 'buildAsync', { overrides: given })
    const added = [...settings.keys()].map((name) => [
      name,
      set.state.rowsOf(name).slice(tables[name]?.length),
    ])
    return { row, added: Object.fromEntries(added) }
  } finally {
    set.reset()
  }
}
