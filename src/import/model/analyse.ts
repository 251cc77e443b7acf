import type { Description, Key, Table } from '../description'
import { solve } from '../rules/solve'
import { createdOf } from '../values/time-roles'
import { timeInText } from '../values/times'
import { DAY } from '../values/value'
import type { Warnings } from '../warnings'
import { breakCycles, findRoutes, markScopes, placeInTime } from './graph'
import { guesser } from './guess-keys'
import { columnOf, within, type Link, type Schema, type Shape } from './shape'

export interface ModelOptions {
  /** The rows of each table. */
  count: number
  /** The day that dates are counted from. Default: today. */
  today?: Date
}

/** Works out what takes the whole description to see: references, tenants, order and time. */
export function analyse(
  description: Description,
  options: ModelOptions,
  warnings: Warnings,
): Schema {
  const today = Math.floor((options.today ?? new Date()).getTime() / DAY) * DAY
  const narrowed = description.tables.map((table) => withRulesApplied(table, today))
  const guess = guesser(narrowed)
  const tables = new Map<string, Shape>()
  description.tables.forEach((given, i) => {
    const { columns, foreignKeys, pairs } = description.noGuesses
      ? { columns: [], foreignKeys: [], pairs: [] }
      : guess(narrowed[i])
    const keyed = (given.foreignKeys ?? []).flatMap((key) => key.columns)
    const typed = given.columns.map((it) => (keyed.includes(it.name) ? it : timeInText(it)))
    const table = {
      ...given,
      columns: [...new Map([...typed, ...columns].map((it) => [it.name, it])).values()],
      foreignKeys: [...(given.foreignKeys ?? []), ...foreignKeys],
    }
    tables.set(table.name, {
      name: table.name,
      table,
      keys: leastKeys(table.keys ?? []),
      links: [],
      pairs,
      referenced: new Set(),
      created: createdOf(table.name, narrowed[i].columns.map(timeInText)),
      until: today,
      depth: 0,
      scope: false,
      routes: new Map(),
    })
  })

  const shapes = [...tables.values()]
  for (const from of shapes) {
    for (const key of from.table.foreignKeys!) {
      const to = tables.get(key.target)
      if (!to) continue
      const firm = !key.list && key.columns.every((name) => !columnOf(from.table, name).nullable)
      from.links.push({ ...key, from, to, firm, back: false })
    }
  }
  markScopes(shapes)
  const ordered = breakCycles(shapes)
  for (const shape of shapes) {
    // A guess must not make a cycle that no order of inserts could meet.
    const blocks = (it: Link): boolean => !!it.guessed && it.back && it.firm && it.to !== shape
    if (!description.documents) shape.links = shape.links.filter((it) => !blocks(it))
    shape.table.foreignKeys = shape.table.foreignKeys!.filter(
      (key) => !key.guessed || shape.links.some(({ columns }) => columns === key.columns),
    )
    for (const { to, references } of shape.links)
      for (const name of references) to.referenced.add(name)
  }
  findRoutes(ordered)
  placeInTime(ordered, today)
  return { tables, ordered, count: options.count, today, warnings }
}

/** The columns of a table's existing rows that new rows may need. */
export function columnsToRead({ tables }: Schema, name: string): string[] {
  const { table, referenced, created } = tables.get(name)!
  const keys = [...(table.keys ?? []), ...table.foreignKeys!].flatMap(({ columns }) => columns)
  const wanted = new Set([...keys, ...referenced, created?.name])
  return table.columns.filter((it) => wanted.has(it.name) && !it.virtual).map((it) => it.name)
}

function withRulesApplied(table: Table, today: number): Table {
  const { name: entity, columns, rules = [] } = table
  const solution = solve({ entity, columns, rules, today, empty: [], startEmpty: [] })
  return { ...table, columns: [...solution.columns.values()] }
}

function leastKeys(keys: Key[]): Key[] {
  const implies = (other: Key, key: Key): boolean =>
    !other.where && within(other.columns, key.columns) && !key.overlapping?.length
  const rank = (key: Key): number => key.columns.length * 2 + (key.where || key.folded ? 0 : 1)
  const sorted = keys.toSorted((a, b) => rank(a) - rank(b))
  return sorted.filter((key, i) => !sorted.slice(0, i).some((other) => implies(other, key)))
}
