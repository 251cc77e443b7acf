import { identity, identityOf, serialOf } from '../data/identity'
import { readPath, type Path } from '../data/path'
import { givenValues, isGiven } from './given'
import type { Slot } from './slots'
import type { Run } from './types'
import { givesRow } from './unique'

export type KeyReader = (row: unknown, paths: Path[]) => unknown

export function keyName(key: Path[]): string {
  return `unique (${key.map((path) => path.join('.')).join(', ')})`
}

/** A function that gives a row's key. Columns that hold a table's row are compared by reference. */
export function keyReader(slots: Slot[]): KeyReader {
  const rowsAt = slots.filter(({ node }) => givesRow(node)).map(({ node }) => `${node.at}`)
  const read = (row: unknown, path: Path): unknown =>
    rowsAt.includes(`${path}`) ? serialOf(readPath(row, path)) : readPath(row, path)
  const at = rowsAt.length > 0 ? read : readPath
  return (row, paths) =>
    paths.length === 1
      ? identity(at(row, paths[0]))
      : identityOf(paths.map((path) => at(row, path)))
}

/** The values that a composite key has in its table, starting with those of the rows already there. */
export function seenKeys(key: Path[], keyOf: KeyReader, run: Run): Set<unknown> {
  return run.state(keyName(key), () => {
    const listed = run.listed?.filter(({ given }) => key.every((path) => isGiven(given, path)))
    const rows = run.earlierRows().concat(listed?.map(({ given }) => givenValues(given, {})) ?? [])
    return new Set(rows.map((row) => keyOf(row, key)))
  })
}
