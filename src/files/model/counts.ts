import { getOwn, isPlain, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import { hint } from '../../core/errors/suggest'
import type { RegisteredSchema } from '../../core/types/builder'

/** One count for all entities, or one for each by name, with `'*'` for the rest. */
export type CountOverride = number | Record<string, number>

const REST = '*'
const SIZE_KEYS = ['count', 'min', 'max', 'distribution', 'uniqueField']

function byName(override: CountOverride | undefined): Record<string, number> {
  if (override === undefined) return {}
  return isPlain(override) ? override : { [REST]: override }
}

export function countFor(override: CountOverride | undefined, name: string): number | undefined {
  const counts = byName(override)
  return getOwn(counts, name) ?? counts[REST]
}

export function checkCounts(override: CountOverride | undefined, names: string[]): void {
  for (const [name, count] of Object.entries(byName(override))) {
    if (count !== Infinity && !(Number.isInteger(count) && count >= 0)) {
      const option = name === REST ? 'count' : `the count of "${name}"`
      badArgument(option, 'a whole number of 0 or more', count)
    }
    if (name === REST || names.includes(name)) continue
    const cure = hint(name, names)
    throw new MockerError('UNKNOWN_TABLE', `The model has no entity "${name}" to count.${cure}`)
  }
}

/** The schemas whose counts change, by the old ones. Where several fill one table, the last takes what is left. */
export function withCounts(
  schemas: readonly RegisteredSchema[],
  override: CountOverride | undefined,
): Map<RegisteredSchema, RegisteredSchema> {
  const isNamed = (name: string): boolean => getOwn(byName(override), name) !== undefined
  const changed = schemas.filter(
    (entry) =>
      isNamed(entry.name) || (countFor(override, entry.name) !== undefined && !countsItself(entry)),
  )
  const lasts = new Map(changed.map((entry) => [entry.name, entry]))
  const left = new Map<string, number>()
  const recount = (entry: RegisteredSchema): RegisteredSchema => {
    const { name } = entry
    const own = countOf(entry)
    const rest = left.get(name) ?? countFor(override, name)!
    const share =
      lasts.get(name) === entry ? rest : Math.min(rest, Number(own.count ?? own.max ?? 0))
    left.set(name, rest - share)
    // One number for all entities is not meant to drop the rows that one of them lists.
    const count =
      isNamed(name) || !Array.isArray(own.rows) ? share : Math.max(share, own.rows.length)
    const kept = Object.entries(own).filter(([key]) => !SIZE_KEYS.includes(key))
    return { ...entry, count: { ...Object.fromEntries(kept), ...stillUnique(entry), count } }
  }
  return new Map(changed.map((entry) => [entry, recount(entry)]))
}

/** Its size follows from its parents, its values or a list of all its rows. */
function countsItself(entry: RegisteredSchema): boolean {
  const { per, uniqueField, rows, count, max } = countOf(entry)
  return !!(per ?? uniqueField) || (!!rows && (count ?? max) === undefined)
}

/** With another count, a `uniqueField` no longer gives every value, but must not repeat one. */
function stillUnique(entry: RegisteredSchema): Plain | undefined {
  const { uniqueField, per, unique = [] } = countOf(entry)
  if (uniqueField === undefined || !Array.isArray(unique)) return undefined
  if (per === undefined && uniqueField !== '.') return { unique: [...unique, [uniqueField]] }
  const problem = `the values of its uniqueField give its count. Change those, or the count of their table.`
  throw new MockerError('INVALID_COUNT', problem, { entity: entry.name })
}

/** False when a schema says nothing of its size, and so makes no rows. */
export function hasCount(entry: RegisteredSchema): boolean {
  const count = countOf(entry)
  return [...SIZE_KEYS, 'per', 'rows'].some((key) => count[key] !== undefined)
}

function countOf({ count }: RegisteredSchema): Plain {
  return isPlain(count) ? count : { count }
}
