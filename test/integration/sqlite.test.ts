import { createRequire } from 'node:module'
import { describe } from 'vitest'
import { sqliteLaws } from '../db/every-sqlite'

// Each runs where it is there: better-sqlite3 once installed, node:sqlite from Node 22.13.
const require = createRequire(import.meta.url)
function optional(name: string) {
  try {
    return require(name)
  } catch {
    return undefined
  }
}
const [Better, builtIn] = ['better-sqlite3', 'node:sqlite'].map(optional)

describe.skipIf(!Better)('better-sqlite3', () => {
  sqliteLaws(
    () => new Better(':memory:'),
    (client, sql) => {
      const statement = client.prepare(sql)
      return statement.reader ? statement.raw().all() : (statement.run(), [])
    },
  )
})

describe.skipIf(!builtIn)('node:sqlite', () => {
  sqliteLaws(
    () => new builtIn.DatabaseSync(':memory:'),
    (client, sql) => client.prepare(sql).all().map(Object.values),
  )
})
