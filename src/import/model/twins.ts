import { pathTo } from '../values/field-names'
import type { Comparison } from '../rules/solve'
import type { Pick, Picking } from './picking'
import { columnOf, idOf } from './shape'
import { oldRows, sizeOf } from './world'

/** An earlier pick from the same table, as a follower is to the one followed. */
export interface Twin {
  pick: Pick
  /** The target's column, and the two of the own row that hold it. */
  reference: string
  theirs: string
  ours: string
  rule?: Comparison
  /** A rule forbids one row for both. */
  differs: boolean
}

export function twinOf({ link, own }: Pick, { picks, solution }: Picking): Twin | undefined {
  const [ours] = own
  const reference = link.references[link.columns.indexOf(ours)]
  if (own.length > 1 || link.list || reference === undefined) return undefined
  const twins = picks.flatMap((pick): Twin[] => {
    const theirs = pick.link.columns[pick.link.references.indexOf(reference)]
    if (pick.link.to !== link.to || pick.link.list || !pick.own.includes(theirs)) return []
    const rule = solution.comparisons.find(({ left, right }) =>
      [left, right].every((it) => it === ours || it === theirs),
    )
    const differs = rule?.operator === '<' || rule?.operator === '<>'
    return pick.way === 'draw' || rule ? [{ pick, reference, theirs, ours, rule, differs }] : []
  })
  return twins.find(({ rule }) => rule) ?? twins.at(-1)
}

/** Keeps a pick from its twin's row, or below it, where a rule asks for that or there is a choice. */
export function setApart(pick: Pick, twin: Twin, picking: Picking): void {
  const { reference, theirs, ours, rule, differs } = twin
  const { optional, link } = pick
  const self = { self: pathTo(theirs) }
  if (rule?.operator === '=') return void (pick.where[pathTo(reference)] = self)
  if (!differs && !optional && (pick.least < 2 || pick.key)) return
  // The last row that is free may be the twin's.
  if (pick.key) pick.total--
  const ordered = rule?.operator === '<' || rule?.operator === '<='
  const alone = Object.keys(pick.where).length === 0
  const below = ordered && rule.left === ours && (optional || (alone && skipLowest(twin, picking)))
  pick.where[pathTo(reference)] = below ? { lt: self } : { not: self }
  pick.source ??= twin.pick.way === 'copy' ? twin.pick.source : twin.pick
  pick.least = ordered ? 1 : Math.max(1, pick.least - 1)
  pick.mean = ordered ? Math.max(0.5, (pick.mean - Number(!below)) / 2) : Math.max(1, pick.mean - 1)
  if (ordered && !below)
    picking.doubts.push([ours, `may not be in order with ${theirs}, as a rule asks.`])
  if (sizeOf(picking.world, link.to) < 2 && !optional) {
    picking.obstacle ??= `${theirs} and ${ours} must be different rows of ${link.to.name}, which has only one. Give it more.`
  }
}

/** Keeps a twin from the lowest key, so that there is always a lower one. False where that is not known. */
function skipLowest({ pick, reference }: Twin, { world }: Picking): boolean {
  const { to } = pick.link
  const old = oldRows(world, to).map((row) => row[reference] as number | string)
  const counted =
    idOf(to.table) === reference && columnOf(to.table, reference).type.kind === 'number'
  const first = counted ? (world.existingOf(to).highest?.[reference] ?? 0) + 1 : undefined
  const lowest = old.length > 0 ? old.reduce((a, b) => (b < a ? b : a)) : first
  if (lowest === undefined || pick.way !== 'draw' || Object.keys(pick.where).length > 0)
    return false
  pick.where[pathTo(reference)] = { gt: lowest }
  pick.least = pick.mean = pick.total = pick.total - 1
  return true
}
