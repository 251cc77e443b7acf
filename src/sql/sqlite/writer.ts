import { doubleQuote, singleQuote } from '../quote'
import type { Grid, Target, Writer } from '../session'
import {
  forwardKeys,
  outsideKeys,
  refuseOutsideRows,
  refuseView,
  watchOrphans,
} from '../load/foreign-keys'
import type { Binding } from './values'
import type { SqliteColumn, SqliteTable } from './catalog'
import type { Connection, Prepared } from './connection'

export type SqliteTarget = Target<SqliteColumn> & SqliteTable

/**
 * Where a table refers to rows still to come, foreign keys are deferred. They are then checked here
 * and not left to the commit, which names no table and may be the caller's.
 */
export async function sqliteWriter(
  connection: Connection,
  targets: SqliteTarget[],
): Promise<Writer<SqliteColumn, Binding>> {
  const { query, exec } = connection
  const enforced = Number((await query('PRAGMA foreign_keys'))[0][0]) === 1
  const indexes = enforced ? indexForwardKeys(connection, targets) : []
  const deferred = indexes.length > 0
  if (deferred) exec('PRAGMA defer_foreign_keys = ON')
  const check = await watchOrphans({ query, quote: doubleQuote }, deferred ? targets : [])

  return {
    prepare: (target, grid) => async () => insertRows(connection, target as SqliteTarget, grid),
    async finish() {
      await check()
      for (const index of indexes) exec(`DROP INDEX ${index}`)
    },
  }
}

/** While any key is unmet, each new parent row searches its children: in full, if they have no index. */
function indexForwardKeys({ exec }: Connection, targets: SqliteTarget[]): string[] {
  return targets.flatMap((target, t) =>
    forwardKeys(target, targets).map(({ columns }, k) => {
      const index = `${doubleQuote(target.schema)}.mockweave_key_${t}_${k}`
      exec(`CREATE INDEX ${index} ON ${doubleQuote(target.name)} (${columns.map(doubleQuote)})`)
      return index
    }),
  )
}

/** Keys stay deferred to the end of the load, which lets tables that refer to each other be emptied. */
export async function empty(connection: Connection, targets: SqliteTarget[]): Promise<void> {
  const { query, exec } = connection
  for (const target of targets) {
    if (target.view) refuseView(target)
    await refuseOutsideRows({ query, quote: doubleQuote }, target, outsideKeys(target, targets))
  }
  const indexes = indexForwardKeys(connection, targets)
  if (indexes.length > 0) exec('PRAGMA defer_foreign_keys = ON')
  for (const { sql, schema, name, definition } of targets.toReversed()) {
    exec(`DELETE FROM ${sql}`)
    if (/\bKEY\b[^,]*\bAUTOINCREMENT\b/i.test(definition))
      exec(`DELETE FROM ${doubleQuote(schema)}.sqlite_sequence WHERE name = ${singleQuote(name)}`)
  }
  for (const index of indexes) exec(`DROP INDEX ${index}`)
}

/** A table's own ON CONFLICT clause could drop new rows, or delete old ones, without a word. */
export function insertVerb({ definition }: SqliteTarget): string {
  return /\bON\s+CONFLICT\b/i.test(definition) ? 'INSERT OR ABORT' : 'INSERT'
}

/** SQLite has no DEFAULT among values, so each set of columns that rows give has its own statement. */
function insertRows(
  { prepare }: Connection,
  target: SqliteTarget,
  { columns, cells }: Grid<SqliteColumn, Binding>,
): void {
  const head = `${insertVerb(target)} INTO ${target.sql}`
  const statements = new Map<string, Prepared>()
  try {
    for (const row of cells) {
      const whole = !row.includes(undefined)
      const shape = whole ? '' : row.map((cell) => Number(cell === undefined)).join('')
      let statement = statements.get(shape)
      if (!statement) {
        const names = columns.filter((_, i) => row[i] !== undefined).map((c) => doubleQuote(c.name))
        const values = names.length
          ? `(${names}) VALUES (${names.map(() => '?')})`
          : 'DEFAULT VALUES'
        statements.set(shape, (statement = prepare(`${head} ${values}`)))
      }
      statement.run(whole ? row : row.filter((cell) => cell !== undefined))
    }
  } finally {
    for (const statement of statements.values()) statement.free()
  }
}
