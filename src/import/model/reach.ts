import { identityOf } from '../../core/data/identity'
import { readPath } from '../../core/data/path'
import type { Plain } from '../../core/data/plain'
import type { Link, Shape } from './shape'
import { isClosed, oldRows, type World } from './world'

/** A column of the table at the end of some links. */
export interface Reach {
  route: Link[]
  column: string
}

/** A key for a Map under which rows with the same values at some paths are one. */
export const identityAt = (row: Plain, paths: string[][]): unknown =>
  identityOf(paths.map((path) => readPath(row, path)))

/** The same value by the fewest links: a row holds the key of its target itself. */
export function shortened({ route, column }: Reach): Reach {
  const last = route.at(-1)
  const at = last?.references.indexOf(column) ?? -1
  return at < 0
    ? { route, column }
    : shortened({ route: route.slice(0, -1), column: last!.columns[at] })
}

/**
 * The steps of a path from a row of `shape`; nothing where no path leads there. A path cannot go on
 * from a preloaded row, so those rows are given the value as a field of their own.
 */
export function stepsFrom(world: World, shape: Shape, reach: Reach): string[] | undefined {
  const { route, column } = shortened(reach)
  if (route.length === 0) return [column]
  if (isClosed(world, shape)) {
    const name = [...route.map(({ columns }) => columns.join('+')), column].join('>')
    const rows = oldRows(world, shape)
    if (rows.length > 0 && !(name in rows[0])) {
      const read = readerOf(world, { route, column })
      world.preloaded.set(
        shape,
        rows.map((row) => ({ ...row, [name]: read(row) })),
      )
    }
    return [name]
  }
  const [{ columns, to }, ...rest] = route
  if (columns.length > 1 || world.existingOf(shape).rows.length > 0) return undefined
  if (isClosed(world, to)) oldRows(world, to)
  const steps = stepsFrom(world, to, { route: rest, column })
  return steps && [columns[0], ...steps]
}

/** A function that follows links from an existing row. */
function readerOf(world: World, { route, column }: Reach): (row: Plain) => unknown {
  const hops = route.map(({ columns, references, to }) => {
    const [ours, theirs] = [columns, references].map((names) => names.map((name) => [name]))
    const index = new Map(world.existingOf(to).rows.map((row) => [identityAt(row, theirs), row]))
    return (row: Plain): Plain | undefined => index.get(identityAt(row, ours))
  })
  return (row) => hops.reduce<Plain | undefined>((at, hop) => at && hop(at), row)?.[column] ?? null
}
