import { coverageOf, demandCoverage, lineageOf } from './coverage'
import type { Pick, Picking } from './picking'
import { identityAt, stepsFrom } from './reach'
import { idOf, within, type Shape } from './shape'
import { isClosed, oldRows, sizeOf } from './world'

/** What each pick adds to the number of combinations of a key. */
export interface Factor {
  pick: Pick
  /** The key tells the rows of its target apart. */
  whole: boolean
  least: number
  mean: number
}

/**
 * The picks that a key's columns come from. `wanted` asks the targets of which the key holds only a
 * part, such as a phone's owner, to have that many different ones.
 */
export function factorsOf(columns: string[], picking: Picking, wanted = 0): Factor[] {
  const held = picking.picks.filter(({ own }) => own.some((name) => columns.includes(name)))
  const drawn = new Set(held.map((pick) => (pick.way === 'copy' ? pick.source! : pick)))
  return [...drawn].map((pick) => {
    const { link, own, source, least, mean, total } = pick
    const theirs = link.references.filter((_, i) => columns.includes(link.columns[i]))
    const whole =
      within(own, columns) || link.to.keys.some((key) => !key.where && within(key.columns, theirs))
    if (whole || pick.way !== 'draw') {
      return source && drawn.has(source)
        ? { pick, whole, least, mean }
        : { pick, whole, least: total, mean: total }
    }
    const copies = held.filter((it) => it.way === 'copy' && it.source === pick)
    const size = differentIn(pick, theirs, copies, picking, wanted)
    return { pick, whole, least: size, mean: size }
  })
}

/** How many different values the rows of a pick's target have in some of their columns. */
function differentIn(
  { link }: Pick,
  columns: string[],
  copies: Pick[],
  { world }: Picking,
  wanted: number,
): number {
  const { to } = link
  if (isClosed(world, to)) {
    const paths = [
      ...columns.map((name) => [name]),
      ...copies.map((it) => stepsFrom(world, to, it.copied!)!),
    ]
    return new Set(oldRows(world, to).map((row) => identityAt(row, paths))).size
  }
  const origin = (name: string): Shape[] =>
    lineageOf(to, name).flatMap(([table, column]) => (idOf(table.table) === column ? table : []))
  const tops = [...columns.flatMap(origin), ...copies.map((it) => it.link.to)]
  for (const top of wanted > 0 ? tops : [])
    demandCoverage(world, to, top, Math.min(wanted, sizeOf(world, top)))
  return Math.max(1, ...tops.map((top) => coverageOf(world, to, top)?.first ?? 1))
}
