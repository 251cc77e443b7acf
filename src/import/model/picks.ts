import type { Key } from '../description'
import { SET } from '../rules/formula'
import type { Solution } from '../rules/solve'
import { freeName } from '../values/field-names'
import { thingOf } from '../values/words'
import { followsRoute } from './belonging'
import { extentOf, lineageOf } from './coverage'
import { narrowPick } from './narrow-pick'
import type { Pick, Picking } from './picking'
import { stepsFrom } from './reach'
import { within, type Link, type Shape } from './shape'
import { isClosed, oldRows, sizeOf, type World } from './world'

/** Decides how each link of a table is made, so that those which share a column or a tenant agree. */
export function pickLinks(world: World, shape: Shape, keys: Key[], solution: Solution): Picking {
  const picking: Picking = {
    world,
    shape,
    keys,
    solution,
    picks: [],
    held: new Map(),
    unsteady: new Set(),
    doubts: [],
  }
  const usable = shape.links.filter((it) => !it.guessed || sizeOf(world, it.to) > 0)
  for (const link of inPickingOrder(usable, picking)) {
    const pick = pickOf(link, picking)
    if (!pick) continue
    picking.picks.push(pick)
    if (pick.way !== 'draw' || link.list || link.back) continue
    for (const [top, rest] of [[link.to, []] as [Shape, Link[]], ...link.to.routes]) {
      if (!picking.held.has(top)) picking.held.set(top, [link, ...rest])
    }
  }
  // A later pick may have kept an earlier one to the rows that it can agree with.
  for (const pick of picking.picks.filter((it) => it.way === 'draw' && !it.source)) {
    pick.least = pick.mean = pick.total = Math.min(pick.total, sizeOf(world, pick.link.to))
  }
  return picking
}

/** True when the rules decide, row by row, whether a column is null. */
const isConditional = ({ groups }: Solution, column: string): boolean =>
  groups.some((cases) => cases.some(({ known }) => known.get(column) === SET))

function mayBeNull(link: Link, columns: string[], { shape, solution }: Picking): boolean {
  const free = (name: string): boolean =>
    !!solution.columns.get(name)!.nullable &&
    !shape.referenced.has(name) &&
    !isConditional(solution, name)
  return !!link.list || ((!link.firm || link.back) && columns.every(free))
}

/** What says most comes first, since the rest can then be copied from it. */
function inPickingOrder(links: Link[], picking: Picking): Link[] {
  const { world, keys, solution } = picking
  const traits = (link: Link): number[] => {
    const { to, columns } = link
    const tenant = [to, ...to.routes.keys()]
      .filter(({ scope }) => scope)
      .sort((a, b) => a.depth - b.depth)[0]
    const nullable = !link.firm && columns.some((name) => solution.columns.get(name)!.nullable)
    return [
      +link.back,
      +nullable,
      +!keys.some((key) => within(key.columns, columns) && within(columns, key.columns)),
      -columns.length,
      +!tenant,
      tenant ? extentOf(world, to, tenant) : 0,
      -to.depth,
      +!solution.comparisons.some(({ right }) => columns.includes(right)),
    ]
  }
  const ranks = new Map(links.map((link) => [link, traits(link)]))
  return links.toSorted(
    (a, b) =>
      ranks
        .get(a)!
        .map((it, i) => it - ranks.get(b)![i])
        .find(Boolean) ?? 0,
  )
}

function pickOf(link: Link, picking: Picking): Pick | undefined {
  const { world, shape, keys, solution, picks, held } = picking
  const { to, columns, references } = link
  // In a cycle a column may come back to itself, as a tree's tenant does.
  const returns = (name: string, i: number): boolean =>
    link.back &&
    i < references.length &&
    lineageOf(to, references[i]).some((it) => it[0] === shape && it[1] === name)
  const own = columns.filter(
    (name, i) => !picks.some((it) => it.own.includes(name)) && !returns(name, i),
  )
  if (own.length === 0) return void checkImplied(link, picking)

  const size = sizeOf(world, to)
  const optional = mayBeNull(link, own, picking)
  const handle =
    own.length > 1 && !link.back
      ? freeName(link.name ?? thingOf(to.name), shape.table.columns)
      : own[0]
  const key = keys.find((it) => within(it.columns, columns) && within(own, it.columns))
  const pick: Pick = {
    link,
    own,
    way: 'draw',
    handle,
    where: {},
    optional,
    key,
    least: size,
    mean: size,
    total: size,
  }
  const nullable = link.list || own.every((name) => solution.columns.get(name)!.nullable)
  if (own.some((name) => solution.empty.has(name)) || (size === 0 && to !== shape)) {
    if (!nullable)
      picking.obstacle ??= `${own.join(', ')} must refer to a row of ${to.name}, which has none. Fill that table too.`
    return { ...pick, way: 'none', least: 1, mean: 1, total: 1 }
  }
  if (to === shape && !nullable)
    return { ...pick, way: 'itself', least: Infinity, mean: Infinity, total: Infinity }
  if (isClosed(world, to)) oldRows(world, to)

  const route = held.get(to)
  const source = route && picks.find((it) => it.link === route[0])!
  if (
    source &&
    followsRoute(link, route) &&
    (optional || (!source.optional && !isConditional(solution, source.own[0])))
  ) {
    const copied = { route: route.slice(1, -1), column: route.at(-1)!.columns[0] }
    if (stepsFrom(world, source.link.to, copied)) return { ...pick, way: 'copy', source, copied }
  }
  if (route) picking.unsteady.add(to)
  narrowPick(pick, picking)
  return pick
}

/** Earlier picks have set all the columns of a link. It holds if they took them from its target. */
function checkImplied({ to, columns, references, back }: Link, { picks, doubts }: Picking): void {
  const holds = columns.every((name, i) => {
    const link = picks.find(({ own }) => own.includes(name))?.link
    if (!link) return back
    const lineage = lineageOf(link.to, link.references[link.columns.indexOf(name)])
    const origin = lineageOf(to, references[i]).at(-1)!
    return lineage.some(([table, column]) =>
      columns.length > 1 ? table === origin[0] : table === to && column === references[i],
    )
  })
  if (!holds) doubts.push([columns[0], `also refers to ${to.name}, which may have no such row.`])
}
