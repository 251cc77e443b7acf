import { getOwn, isObject, type Plain } from '../../core/data/plain'
import type { Table } from '../description'
import type { Test } from '../json-schema/check/test'
import { memberFor } from '../values/choices'

/**
 * Some rules only show in a finished row, as when a value fits two choices of a `oneOf`. A column that
 * broke one in a trial is kept to the values that did not, or else left out. Says whether any was.
 */
export function mend(
  tables: Table[],
  db: Record<string, Plain[]>,
  testOf: (table: string) => Test,
): boolean {
  const faults = tables.map(({ name }) => {
    const test = testOf(name)
    return (getOwn(db, name) ?? []).map((row) => ({ row, path: test(row)?.path }))
  })
  const broken = new Set<unknown>(faults.flat().flatMap(({ row, path }) => (path ? row : [])))
  /** A fault inside another entity's row is mended there. */
  const isOwn = (row: Plain, path: string[]): boolean => {
    let value: unknown = row
    return path.every((key) => !broken.has((value = isObject(value) ? value[key] : undefined)))
  }
  let changed = false
  tables.forEach((table, i) => {
    const names = new Set(
      faults[i].flatMap(({ row, path }) => (path?.length && isOwn(row, path) ? path[0] : [])),
    )
    table.columns = table.columns.flatMap((column) => {
      const { name, optional } = column
      if (!names.has(name)) return column
      const good = faults[i].flatMap(({ row, path }) =>
        path || row[name] === undefined ? [] : [row[name]],
      )
      if (good.length === 0 && !optional) return column
      changed = true
      table.foreignKeys = table.foreignKeys?.filter(({ columns }) => columns[0] !== name)
      const note = 'Values that were tried and met the schema, which others did not.'
      return good.length > 0
        ? { name, optional, note, type: { kind: 'given', spec: memberFor(good.slice(0, 5)).spec } }
        : []
    })
  })
  return changed
}
