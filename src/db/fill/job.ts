import type { Faker } from '@faker-js/faker'
import type { Existing } from '../../import/description'
import type { Schema } from '../../import/model/shape'
import type { Listed, Routine } from '../../sql/catalog'
import type { Judge, Session, Warn } from '../../sql/session'
import type { FillOptions } from '../fill-options'

/** One call of `fill`. */
export interface Job {
  session: Session
  judge?: Judge
  options: FillOptions
  seed: number | string
  faker?: Faker
  schema: Schema
  /** By the name of the entity. */
  stored: Map<string, Listed>
  routines: Routine[]
  /** What has been read of each table since it last changed. */
  existing: Map<string, Existing>
  /** Notes that a table has taken so many more rows. */
  progress(table: string, rows: number): void
  warn: Warn
}

/** How many rows a table is to get. */
export function wantedIn({ tables, count }: Schema, name: string): number {
  const { table } = tables.get(name)!
  return table.closed ? 0 : (table.count ?? count)
}

/** The other tables that the user's own descriptors for a table name. */
export function namedInFields({ options, stored }: Job, name: string): string[] {
  const found = new Set<string>()
  const own = Object.entries(options.fields ?? {}).find(([table]) => table === name)?.[1]
  const visit = (spec: unknown): void => {
    if (typeof spec !== 'object' || spec === null) return
    for (const [key, value] of Object.entries(spec)) {
      if (/^has(One|Many)$/.test(key) && stored.has(value)) found.add(value)
      else if (key !== 'static' && key !== 'values') visit(value)
    }
  }
  visit(own)
  return [...found]
}
