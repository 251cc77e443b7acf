import { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import type { ForeignKey, Stored } from '../catalog'
import { cannotTruncate, labelOf } from '../failure'
import type { Session, Target } from '../session'

type Reader = Pick<Session, 'query' | 'quote'>

/** Those of a table and its partitions. A view has none, since its columns have names of their own. */
export function ownKeys({ keys, holders, view }: Stored): ForeignKey[] {
  return view ? [] : keys.filter(({ child }) => holders.includes(child))
}

/** A table's keys to rows that may be written later: its own, or those of a table after it. */
export function forwardKeys(target: Target, targets: Target[]): ForeignKey[] {
  const later = targets.slice(targets.indexOf(target))
  return ownKeys(target).filter(({ parent }) => later.some(({ sql }) => sql === parent))
}

/**
 * The keys by which tables that are not being emptied refer to this one. A view may show only some
 * rows of the table under it, so that table counts as one of them.
 */
export function outsideKeys({ keys, holders }: Stored, targets: Stored[]): ForeignKey[] {
  return keys.filter(
    ({ child, parent }) =>
      holders.includes(parent) &&
      !targets.some((other) => !other.view && other.holders.includes(child)),
  )
}

/** Emptying a table must not orphan another's rows, nor reach them through ON DELETE. */
export async function refuseOutsideRows(
  reader: Reader,
  target: Target,
  keys: ForeignKey[],
  lock = '',
): Promise<void> {
  for (const key of keys) {
    const rows = await reader.query(`SELECT 1 FROM ${referring(reader, key)} LIMIT 1${lock}`)
    if (rows.length > 0) refuseReferred(target, key.child)
  }
}

export function refuseReferred({ table }: Target, child: string): never {
  return cannotTruncate(
    table,
    `rows of ${child}, which is not being loaded, refer to it. Empty that table first, or load it too.`,
  )
}

export function refuseView({ table }: Target): never {
  return cannotTruncate(
    table,
    'it is a view, and what a delete through it would reach is not known. Load the table under it.',
  )
}

/**
 * Checks the keys that the database was told not to check row by row. It notes the rows that have
 * no parent already, and returns the check that the load has added none.
 */
export async function watchOrphans(
  reader: Reader,
  targets: Target[],
  lock = '',
): Promise<() => Promise<void>> {
  const { query, quote } = reader
  const checks: (() => Promise<void>)[] = []
  for (const target of targets) {
    for (const key of ownKeys(target)) {
      const own = key.columns.map((name) => `c.${quote(name)}`)
      const match = key.parentColumns.map((name, i) => `p.${quote(name)} = ${own[i]}`).join(' AND ')
      const orphans = `${referring(reader, key)} AND NOT EXISTS (SELECT 1 FROM ${key.parent} p WHERE ${match}${lock})`
      const count = async (): Promise<number> =>
        Number((await query(`SELECT COUNT(*) FROM ${orphans}`))[0][0])
      const before = await count()
      checks.push(async () => {
        if ((await count()) <= before) return
        const [values] = await query(
          `SELECT ${own.map((name, i) => `${name} AS c${i}`)} FROM ${orphans} LIMIT 1`,
        )
        const name = key.name ? ` "${key.name}"` : ''
        const problem = `Could not load ${labelOf(target.table)}: the foreign key${name} fails. (${key.columns.join(', ')}) = (${values.map(show).join(', ')}) has no row in ${key.parent}.`
        throw new MockerError('DATABASE_FAILED', problem, { entity: target.table.entity })
      })
    }
  }
  return async () => {
    for (const check of checks) await check()
  }
}

function referring({ quote }: Reader, { child, columns }: ForeignKey): string {
  return `${child} c WHERE ${columns.map((name) => `c.${quote(name)} IS NOT NULL`).join(' AND ')}`
}

/** Joins a catalogue's rows, one for each column of a key, into keys. */
export function joinKeys(
  parts: (Pick<ForeignKey, 'name' | 'child' | 'parent' | 'parentTable'> & {
    id: unknown
    column: string
    parentColumn: string
  })[],
): ForeignKey[] {
  const keys = new Map<string, ForeignKey>()
  for (const { id, column, parentColumn, ...names } of parts) {
    const identity = `${names.child} ${id}`
    const key = keys.get(identity) ?? { ...names, columns: [], parentColumns: [] }
    key.columns.push(column)
    key.parentColumns.push(parentColumn)
    keys.set(identity, key)
  }
  return [...keys.values()]
}
