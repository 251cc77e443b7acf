import type { Plain } from '../../core/data/plain'
import type { ImportedEntity } from '../imported-model'

/** An entity with what decides its count. */
export interface Uncounted extends Omit<ImportedEntity, 'count'> {
  /** The unique keys that no single field sees to. */
  keys: string[][]
  wanted: number
  per?: string
}

const PER_PARENT = 2

/** Gives each entity the rows that are wanted, or as many as its keys allow. */
export function countEntities(entities: Uncounted[]): ImportedEntity[] {
  const sizes = new Map(entities.map(({ name, per, wanted }) => [name, per ? Infinity : wanted]))
  const counts = new Map<string, Plain>()
  /** For a table whose size follows another's, that other. */
  const leaders = new Map(entities.flatMap(({ name, per }) => (per ? [[name, per]] : [])))
  const follows = (name: string | undefined, leader: string): boolean =>
    name !== undefined && (name === leader || follows(leaders.get(name), leader))

  function count(entity: Uncounted): { size: number; count: Plain } {
    const { name, fields, keys, wanted, per } = entity
    const specOf = (column: string): Plain => fields.find((it) => it.name === column)?.spec as Plain
    const roomIn = (spec: Plain = {}): number => {
      if (spec.parent) return 1
      if (spec.hasOne && spec.hasOne !== name) return spec.where ? 1 : sizes.get(`${spec.hasOne}`)!
      return valuesIn(spec)
    }
    const roomFor = (key: string[]): number => {
      // Columns that are copied from one picked row vary together.
      const picks = new Set(key.map((column) => `${specOf(column)?.self ?? column}`.split('.')[0]))
      const room = [...picks].reduce((product, column) => product * roomIn(specOf(column)), 1)
      return per && !key.some((column) => specOf(column)?.parent) ? room / sizes.get(per)! : room
    }
    const limits = fields.filter(({ spec }) => isLimit(spec as Plain))
    const room = Math.min(...limits.map((it) => roomFor([it.name])), ...keys.map(roomFor))
    const unique = keys.length > 0 ? { unique: keys } : undefined
    if (per) {
      const each = Math.max(1, Math.min(PER_PARENT, Math.floor(room || 1)))
      return { size: each * sizes.get(per)!, count: { per, count: each, ...unique } }
    }
    // A row for each value stays right when the counts are changed later.
    const driver = limits.find(({ name: column }) => {
      const { hasOne, values, get, where } = specOf(column)
      if (roomFor([column]) !== room || room > wanted) return false
      return hasOne ? get && !where && !follows(`${hasOne}`, name) : values
    })
    leaders.delete(name)
    if (!driver)
      return { size: Math.min(wanted, room), count: { count: Math.min(wanted, room), ...unique } }
    const { hasOne } = specOf(driver.name)
    if (hasOne) leaders.set(name, `${hasOne}`)
    return { size: room, count: { uniqueField: driver.name, ...unique } }
  }

  // One table's limit lowers that of the next, and sizes only ever fall.
  for (let changed = true; changed;) {
    changed = false
    for (const entity of entities) {
      const result = count(entity)
      changed ||= result.size < sizes.get(entity.name)!
      sizes.set(entity.name, Math.min(result.size, sizes.get(entity.name)!))
      counts.set(entity.name, result.count)
    }
  }
  return entities.map(({ name, note, fields }) => {
    const count = counts.get(name)!
    // `uniqueField` says it already.
    delete (fields.find((it) => it.name === count.uniqueField)?.spec as Plain | undefined)?.unique
    return { name, note, fields, count }
  })
}

function isLimit(spec?: Plain): boolean {
  return spec?.unique === true && !spec.nullable && !spec.hasMany
}

function valuesIn({ values, bool, int, static: fixed }: Plain): number {
  if (Array.isArray(values)) return values.length
  const range = int as { min?: number; max?: number } | undefined
  if (range?.max !== undefined) return range.max - range.min! + 1
  return bool ? 2 : fixed === undefined ? Infinity : 1
}
