import { getOwn, isPlain, type Plain } from '../core/data/plain'
import type { Model } from '../core/types/builder'
import { matchTable } from '../sql/load/match'
import type { Mapping } from '../sql/mapping'
import type { Transact } from '../sql/transaction'

/**
 * The model, with each field that its `database.types` calls `serial` counting on from the highest
 * id of its table, so that the rows which a migration has inserted stay. `present` are the entities
 * whose id is fixed, and whose one row is there already.
 */
export async function afterExistingIds(
  model: Model,
  mappings: Map<string, Mapping>,
  transact: Transact,
): Promise<{ numbered: Model; present: Set<string> }> {
  const present = new Set<string>()
  const serials = model.schemas.flatMap((entry) => {
    const types = getOwn(model.options.database?.types ?? {}, entry.name) ?? {}
    const mapping = mappings.get(entry.name)
    return Object.keys(types).flatMap((field) => {
      const spec = types[field] === 'serial' && getOwn(entry.schema as Plain, field)
      const column =
        isPlain(spec) && ('incrementalId' in spec || 'static' in spec) && mapping?.columnOf(field)
      return column ? { entry, field, spec: spec as Plain, table: mapping!.table, column } : []
    })
  })
  if (serials.length === 0) return { numbered: model, present }
  const moved = new Map(model.schemas.map((entry) => [entry, entry.schema]))
  await transact(async (session) => {
    for (const { entry, field, spec, table, column } of serials) {
      const target = await matchTable(session, table)
      const name = session.quote(target.column(column).name)
      const [[highest]] = await session.query(`SELECT MAX(${name}) FROM ${target.sql}`)
      if ('static' in spec && `${highest}` === `${spec.static}`) present.add(entry.name)
      if (highest === null || !(Number(highest) >= Number(spec.incrementalId))) continue
      const later = { ...spec, incrementalId: Number(highest) + 1 }
      moved.set(entry, { ...(moved.get(entry) as Plain), [field]: later })
    }
  }, console.warn)
  const schemas = model.schemas.map((entry) => ({ ...entry, schema: moved.get(entry) }))
  return { numbered: Object.create(model, { schemas: { value: schemas } }) as Model, present }
}
