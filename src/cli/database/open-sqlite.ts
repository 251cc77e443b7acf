import { existsSync } from 'node:fs'
import { missingPackage } from '../../core/errors/missing-package'
import type { DateForm } from '../../sql/dates'
import type { SqliteDriver } from '../../sql/sqlite/connection'
import { sqlite } from '../../sql/sqlite/sqlite'
import { findPackage } from '../find-package'
import type { Opened } from './opened'
import { choice, refuseUnknown } from './parameters'
import { refuseUrl, type Address } from './url'

type Database = new (file: string) => SqliteDriver & { close(): void }

export async function openSqlite(address: Address, dates?: DateForm): Promise<Opened> {
  const { path } = address
  refuseUnknown(address, ['mode', 'cache'])
  choice(address, ['mode'], ['rw', 'rwc'])
  if (!existsSync(path))
    refuseUrl(`names the file "${path}", which does not exist. Create it and its tables first.`)
  const Database =
    findPackage<Database>('better-sqlite3') ??
    findPackage<{ DatabaseSync: Database }>('node:sqlite')?.DatabaseSync ??
    missingPackage('better-sqlite3', 'Loading SQLite', ' (or use Node 22.13 or later)')
  const database = new Database(path)
  database.exec('PRAGMA foreign_keys = ON; PRAGMA busy_timeout = 5000')
  return { adapter: sqlite(database, { dates }), close: async () => database.close() }
}
