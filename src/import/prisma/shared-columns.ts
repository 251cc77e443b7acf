import { fieldOf, within } from './datamodel'
import type { ForeignKey } from './relations'
import type { Table } from './table'

type Tables = Map<string, Table>

/** The relation that gives a column its value. */
export function ownerOf({ foreignKeys, block }: Table, column: string): ForeignKey | undefined {
  return foreignKeys.find(({ columns, target, references }) => {
    const at = columns.indexOf(column)
    // In a relation to the own table, `tenantId` may refer to `tenantId`.
    return at >= 0 && !(target === block && references[at] === column)
  })
}

/** A column, and then each column that its values are copied from. */
function lineageOf(table: Table, column: string, tables: Tables): [Table, string][] {
  const lineage: [Table, string][] = []
  while (!lineage.some(([t, c]) => t === table && c === column)) {
    lineage.push([table, column])
    const owner = ownerOf(table, column)
    if (!owner) break
    table = tables.get(owner.target.name)!
    column = owner.references[owner.columns.indexOf(column)]
  }
  return lineage
}

/**
 * Where two required relations share a column, such as `tenantId`, the second needs a row for
 * whichever value the first gave. Makes sure of one, and returns the relations where it cannot.
 */
export function coverSharedColumns(tables: Tables): ForeignKey[] {
  const unmet = (table: Table, key: ForeignKey): boolean =>
    key.columns.some((column, i) => {
      if (ownerOf(table, column) === key || key.target === table.block) return false
      const ours = lineageOf(table, column, tables)
      const theirs = lineageOf(tables.get(key.target.name)!, key.references[i], tables)
      const meets = theirs.findIndex(([t, c]) => ours.some((it) => it[0] === t && it[1] === c))
      if (mayBeNull(key, table)) return false
      if (meets < 0) return !shareOneValue([ours.at(-1)!, theirs.at(-1)!])
      return !theirs.slice(0, meets).every(([t, c]) => countPer(t, ownerOf(t, c)!, tables))
    })
  const all = [...tables.values()]
  // Counting a table by a parent changes where its columns come from, and so what others need.
  for (;;) {
    const before = all.map(({ per }) => per)
    const failed = all.flatMap((table) => table.foreignKeys.filter((key) => unmet(table, key)))
    if (all.every(({ per }, i) => per === before[i])) return failed
  }
}

/** True when the columns that a relation sets can all be null, which then frees it of its target. */
export function mayBeNull(key: ForeignKey, table: Table): boolean {
  const own = key.columns.filter((column) => ownerOf(table, column) === key)
  const free = (column: string): boolean =>
    fieldOf(table.block, column)!.optional && !table.referenced.has(column)
  return own.length > 0 && own.every(free)
}

function countPer(table: Table, key: ForeignKey, tables: Tables): boolean {
  const { per } = table
  if (per === key) return true
  // A row for each company is also one for each tenant, but not the other way round.
  if (per && !(per.columns.length < key.columns.length && within(per.columns, key.columns)))
    return false
  for (let up = tables.get(key.target.name); up; up = up.per && tables.get(up.per.target.name)) {
    if (up === table) return false
  }
  table.per = key
  table.foreignKeys = [key, ...table.foreignKeys.filter((other) => other !== key)]
  return true
}

/** Columns that come from no common table can only be sure to match if they have a single value. */
function shareOneValue(origins: [Table, string][]): boolean {
  const isKey = ([{ keys }, column]: [Table, string]): boolean =>
    keys.some((it) => `${it}` === column)
  const [{ block }, column] = origins[0]
  const { type } = fieldOf(block, column)!
  if (origins.some(isKey) || !['String', 'Int', 'BigInt'].includes(type)) return false
  // Of a form that a uuid column takes too.
  const value = type === 'String' ? '00000000-0000-4000-8000-000000000001' : 1
  for (const [{ fields }, name] of origins) {
    fields.set(name, { name, spec: { static: value }, note: 'Related rows must share this value.' })
  }
  return true
}
