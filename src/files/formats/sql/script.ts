import { getOwn } from '../../../core/data/plain'
import { badArgument } from '../../../core/errors/invalid'
import type { TableOutline } from '../../../core/rows/describe'
import type { DialectName, Format, FormatOptions, Frame } from '../format'
import { checkDateForm } from '../../../sql/dates'
import type { ScriptDialect } from '../../../sql/script-dialect'
import { inserts, tableName } from './inserts'
import { mysql } from '../../../sql/mysql/script'
import { postgres } from '../../../sql/postgres/script'
import { sqlite } from '../../../sql/sqlite/script'

const dialects: Record<DialectName, ScriptDialect> = { postgres, mysql, sqlite }

/** A script of inserts in one transaction, so that one which is cut short loads nothing. */
export function sql({ dialect: name = 'postgres', dates }: FormatOptions): Format {
  const dialect =
    getOwn(dialects, name) ?? badArgument('the dialect', 'postgres, mysql or sqlite', name)
  checkDateForm(dates)
  if (dates && name !== 'sqlite') badArgument('the dialect for the dates option', 'sqlite', name)
  const rows = (batch: unknown[], table: TableOutline): string =>
    inserts(batch, table, dialect, dates)
  return {
    name: 'sql',
    skipChildren: true,
    rows: (batch, table) => ({ text: rows(batch, table) }),
    row: (row, table) => ({ text: `${lines(dialect.settings)}${rows([row], table)};\n` }),
    frame: (tables) => frame(tables, dialect),
  }
}

const lines = (statements: string[]): string => statements.map((line) => `${line}\n`).join('')

function frame(tables: TableOutline[], dialect: ScriptDialect): Frame {
  const cycles = cycleEnds(tables)
  // A schema with no rows, such as one for factories, need have no table.
  const filled = tables.filter(({ rows }) => rows !== 0)
  const finish =
    filled.length > 0 && dialect.finish?.(filled.map((table) => tableName(table, dialect)))
  /** How many batches the cycle that is being written has had. */
  let inCycle = 0
  return {
    start: lines([...dialect.settings, 'BEGIN;']),
    before(table, batches) {
      // An endless table would never reach the COMMIT at the end.
      const commit = table.rows === Infinity && !batches ? 'COMMIT;\n' : ''
      if (!cycles.has(table)) return batches ? ';\n' : commit
      const first = inCycle++ === 0
      if (dialect.cycle) return first ? dialect.cycle[0] : ';\n'
      // PostgreSQL checks keys at the end of a statement, so one statement can close a cycle.
      return `${first ? 'WITH' : '),'} batch${inCycle} AS (\n`
    },
    after(table, batches) {
      if (!cycles.has(table)) return batches ? ';\n' : ''
      if (cycles.get(table) !== table || inCycle === 0) return ''
      inCycle = 0
      return dialect.cycle ? `;\n${dialect.cycle[1]}` : ')\nSELECT WHERE FALSE;\n'
    },
    end: lines([...(finish ? [finish] : []), 'COMMIT;']),
  }
}

/** For each table from one that refers to a later table up to that one: the last table of the run. */
function cycleEnds(tables: TableOutline[]): Map<TableOutline, TableOutline> {
  const names = tables.map(({ name }) => name)
  const reach = tables.map(({ references }) =>
    Math.max(
      ...references
        .filter(({ kind, virtual }) => kind !== 'children' && !virtual)
        .map(({ table }) => names.indexOf(table)),
    ),
  )
  const ends = new Map<TableOutline, TableOutline>()
  for (let first = 0, last = 0; first < tables.length; first = ++last) {
    for (let i = first; i <= last; i++) last = Math.max(last, reach[i])
    if (last > first) for (let i = first; i <= last; i++) ends.set(tables[i], tables[last])
  }
  return ends
}
