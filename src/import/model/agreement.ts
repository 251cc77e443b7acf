import { readPath } from '../../core/data/path'
import type { Plain } from '../../core/data/plain'
import { coverageOf, demandCoverage, extentOf } from './coverage'
import { identityAt } from './reach'
import type { Shape } from './shape'
import { isClosed, oldRows, sizeOf, type World } from './world'

/** A pick that must agree with what its row already has. */
export interface Agreement {
  target: Shape
  /** The table of the earlier pick that it agrees with. That is the row's own, if `own` is set. */
  source: Shape
  own: boolean
  /** The row's own table, where the earlier pick is the one that spreads its rows. */
  dealer?: Shape
  /** The table on whose row they agree. */
  top?: Shape
  /** The paths that must be equal, in a row of each. There are none in the source if they come from several. */
  theirs: string[][]
  ours?: string[][]
  /** The matches that every row needs. */
  needed: number
  /** Neither pick may take a row twice. */
  oneToOne: boolean
}

/** How many rows a pick has to choose from. */
export interface Supply {
  /** For one row: at the least, and on average. */
  least: number
  mean: number
  /** For all rows together. */
  total: number
}

/** Makes sure that every row will find its matches. Gives nothing if that cannot be done. */
export function secure(world: World, agreement: Agreement): Supply | undefined {
  const { target, source, own, ours } = agreement
  const known = !own && ours && isClosed(world, target) && isClosed(world, source)
  return known ? amongRows(world, agreement) : byDealing(world, agreement)
}

/** Both tables are known, so the earlier pick is kept to the rows that have matches. */
function amongRows(
  world: World,
  { target, source, theirs, ours, needed, oneToOne }: Agreement,
): Supply | undefined {
  const groups = new Map<unknown, number>()
  for (const row of oldRows(world, target)) {
    const key = identityAt(row, theirs)
    groups.set(key, (groups.get(key) ?? 0) + 1)
  }
  const used = new Map<unknown, number>()
  const supply = { least: Infinity, mean: 0, total: 0 }
  const all = oldRows(world, source)
  const usable = all.filter((row: Plain) => {
    const key = identityAt(row, ours!)
    const [matches, taken] = [groups.get(key) ?? 0, used.get(key) ?? 0]
    if (matches < needed + (oneToOne ? taken : 0)) return false
    if (ours!.some((path) => readPath(row, path) == null)) return false
    used.set(key, taken + 1)
    supply.least = Math.min(supply.least, matches)
    supply.mean += matches
    if (taken === 0) supply.total += matches
    return true
  })
  if (usable.length === 0) return undefined
  if (usable.length < all.length) world.preloaded.set(source, usable)
  return { ...supply, mean: supply.mean / usable.length }
}

/** The rows are still to be made, so their tables are asked to deal them out in the same order. */
function byDealing(
  world: World,
  { target, source, own, dealer, top, needed, oneToOne }: Agreement,
): Supply | undefined {
  if (!top) return undefined
  const outermost = top.scope && ![...top.routes.keys()].some(({ scope }) => scope)
  const settled = world.demands.busy.has(top)
  if (!own && top !== target && (outermost || needed > 1)) world.demands.busy.add(top)
  const extent = extentOf(world, source === top && dealer ? dealer : source, top)
  // The first round of dealing may well make it enough.
  const asked = settled === world.demands.busy.has(top) ? extent : 0
  demandCoverage(world, target, top, asked)
  if (oneToOne) demandCoverage(world, source, top, 0)
  const covered = coverageOf(world, target, top)
  if (!covered || covered.first < extent || covered.least < needed) return undefined
  if (oneToOne) {
    const other = coverageOf(world, source, top)
    const alike = other?.first === covered.first && sizeOf(world, source) === sizeOf(world, target)
    if (!alike || !other.exact || !covered.exact) return undefined
  }
  const total = covered.first === extent ? sizeOf(world, target) : covered.least * extent
  return { least: covered.least, mean: covered.least, total }
}
