import type { Session } from '../compile/types'
import { setOwn } from '../data/plain'
import type { Tables } from '../types/builder'

/**
 * Gives code a `db` in which reading one of these tables goes through `read`. Returns a function
 * that hands on to the session's tables whatever else the code has stored there.
 */
export function viewTables(
  session: Session,
  names: string[],
  read: (name: string) => unknown[],
): () => void {
  const { tables, context } = session
  const db: Tables = (context.db = context.DB = { ...tables })
  for (const name of names) {
    const set = (rows: unknown[]): void => setOwn(tables, name, rows)
    Object.defineProperty(db, name, { get: () => read(name), set, enumerable: true })
  }
  return () => {
    for (const name of Object.keys(db)) if (!names.includes(name)) setOwn(tables, name, db[name])
  }
}
