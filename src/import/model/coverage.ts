import type { Shape } from './shape'
import { sizeOf, type World } from './world'

/** What is certain of the rows that a table will have for each row of a table above it. */
export interface Coverage {
  /** They belong to so many of its first rows, and to no others. */
  first: number
  /** Each of those has at least so many. */
  least: number
  /** Row n belongs to row n modulo `first`. */
  exact: boolean
}

/** The rows that each busy tenant gets in a table. */
export const RUN = 3

/** The number of owners that `inTurn` deals to. */
export const turnsOf = (rows: number, run: number, owners: number): number =>
  Math.max(1, Math.min(owners, Math.floor(rows / run)))

/** Nothing where rows are drawn at random somewhere on the way up. */
export function coverageOf(world: World, shape: Shape, top: Shape): Coverage | undefined {
  const rows = sizeOf(world, shape)
  if (shape === top) return { first: rows, least: 1, exact: true }
  const spread = world.spreads.get(shape)
  if (!spread?.run || spread.unsteady.has(top) || world.existingOf(shape).count > 0)
    return undefined
  const owner = spread.anchor.to
  const above = coverageOf(world, owner, top)
  if (!above) return undefined
  const owners = sizeOf(world, owner)
  const turns = turnsOf(rows, spread.run, owners)
  return {
    first: Math.min(turns, above.first),
    least: Math.floor(rows / turns) * (turns === owners ? above.least : 1),
    exact: owner === top || (above.exact && rows === owners && turns === owners),
  }
}

/** The rows of a table belong to no more than so many of the first rows of a table above it. */
export function extentOf(world: World, shape: Shape, top: Shape): number {
  const covered = coverageOf(world, shape, top)
  if (covered) return covered.first
  const spread = world.spreads.get(shape)
  const steady = spread && !spread.unsteady.has(top) && world.existingOf(shape).count === 0
  return steady ? extentOf(world, spread.anchor.to, top) : sizeOf(world, top)
}

/** Asks the tables from `shape` up to `top` to leave none of its first `rows` without a row. */
export function demandCoverage(world: World, shape: Shape, top: Shape, rows: number): void {
  const chain: Shape[] = []
  let at: Shape | undefined = shape
  for (; at && at !== top; at = world.spreads.get(at)?.anchor.to) chain.push(at)
  if (!at) return
  const short = (coverageOf(world, shape, top)?.first ?? Infinity) < rows
  for (const table of chain) {
    world.demands.dealt.add(table)
    if (short) world.demands.wide.add(table)
  }
}

/** A column, and then each column that its values come from. */
export function lineageOf(shape: Shape, column: string): [Shape, string][] {
  const lineage: [Shape, string][] = []
  while (!lineage.some(([table, name]) => table === shape && name === column)) {
    lineage.push([shape, column])
    const name = column
    const links = shape.links.filter((it) => !it.back && !it.list && it.columns.includes(name))
    const link = links.find(({ firm }) => firm) ?? links[0]
    if (!link?.references.length) break
    shape = link.to
    column = link.references[link.columns.indexOf(name)]
  }
  return lineage
}
