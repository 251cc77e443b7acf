import { pathTo } from '../values/field-names'
import { has, wordsOf } from '../values/words'
import { secure, type Agreement } from './agreement'
import { followsRoute, isContainer } from './belonging'
import { lineageOf } from './coverage'
import { stepsOf, type Pick, type Picking } from './picking'
import { shortened, stepsFrom } from './reach'
import { columnOf, idOf, type Shape } from './shape'
import { hasTimes } from './timeline'
import { setApart, twinOf } from './twins'
import { isClosed } from './world'

/** Such a reference is to what another row holds, not this one. */
const OTHER_ROW = has('parent|previous|prev|source|origin|original|root|dependent|from')

/** Paths that must be equal: in the target's row, in the row being made, and in the row of an earlier pick. */
interface Match extends Omit<Agreement, 'target' | 'needed' | 'oneToOne' | 'dealer'> {
  here: string[][]
  from?: Pick
}

/** Gives a pick its `where`: the columns that it shares, its tenant, and the row that it must differ from. */
export function narrowPick(pick: Pick, picking: Picking): void {
  const { world, shape, solution, held } = picking
  const { link, own, optional } = pick
  const twin = twinOf(pick, picking)
  const agree = (match: Match): boolean => {
    const oneToOne = !!pick.key && !!match.from?.key
    // A pick of the tenant itself reaches no further than its table's rows are dealt.
    const dealer =
      match.from && world.spreads.get(shape)?.anchor === match.from.link ? shape : undefined
    const agreement = { ...match, dealer, target: link.to, needed: twin?.differs ? 2 : 1, oneToOne }
    const supply = optional
      ? { least: 0, mean: 1, total: pick.total }
      : link.to !== shape && secure(world, agreement)
    if (supply) Object.assign(pick, supply)
    return !!supply
  }

  const shared = sharedColumns(pick, picking)
  if (shared && !agree(shared) && !shareOneValue(pick, picking) && link.to !== shape) {
    Object.assign(pick, { least: 1, mean: 1 })
    picking.doubts.push([
      own[0],
      'shares a column with another relation, and may find no row that matches.',
    ])
    if (isClosed(world, link.to) && shared.ours && isClosed(world, shared.source)) {
      picking.obstacle ??= `no rows of ${link.to.name} and ${shared.source.name} agree on ${link.columns.filter((it) => !own.includes(it)).join(', ')}. Add some that do.`
    }
  }
  const match = shared ?? tenantMatches(pick, picking).find(agree)
  pick.source = match?.from
  // A tree needs several rows with one owner.
  if (link.to === shape && !pick.key && match?.top) world.demands.busy.add(match.top)
  match?.theirs.forEach(
    (steps, i) => (pick.where[pathTo(...steps)] = { self: pathTo(...match.here[i]) }),
  )
  for (const top of link.firm && !link.back ? link.to.routes.keys() : []) {
    if (held.has(top) && match?.top !== top && !match?.top?.routes.has(top))
      picking.unsteady.add(top)
  }

  // In a cycle the row cannot wait for its target, so it takes one that was there. What it holds
  // itself, such as its current version, is bound to be younger.
  const timed = [shape, link.to].every(
    (it) => hasTimes(world, it) && (!it.created!.nullable || it.created!.default),
  )
  if (link.back && optional && !link.list && timed && (link.to === shape || match?.top !== shape))
    pick.where[pathTo(link.to.created!.name)] = { lte: { self: pathTo(shape.created!.name) } }

  const reference = link.references[link.columns.indexOf(own[0])]
  const { type } = solution.columns.get(own[0])!
  if (type.kind === 'enum' && type !== columnOf(shape.table, own[0]).type && reference) {
    pick.where[pathTo(reference)] = type.members
  }
  if (twin) setApart(pick, twin, picking)
}

/** The columns of a composite key that are set already. */
function sharedColumns({ link, own }: Pick, picking: Picking): Match | undefined {
  const { world, shape, picks } = picking
  const given = link.columns.filter((name) => !own.includes(name))
  if (given.length === 0) return undefined
  const referenceOf = (name: string, { columns, references } = link): string =>
    references[columns.indexOf(name)]
  const owners = given.map((name) => picks.find((it) => it.own.includes(name)))
  const from = owners[0]?.way === 'copy' ? owners[0].source : owners[0]
  const tops = given.map((name) => {
    const ours = lineageOf(shape, name)
    const meets = ([table, column]: [Shape, string]): boolean =>
      ours.some((it) => it[0] === table && it[1] === column)
    return lineageOf(link.to, referenceOf(name)).find(meets)?.[0]
  })
  const top = tops.find((it) =>
    tops.every((other) => other && (other === it || it?.routes.has(other))),
  )
  const ours = owners.map((owner, i) => {
    if (!owner || (owner !== from && owner.source !== from)) return undefined
    if (owner.way === 'copy') return stepsFrom(world, from!.link.to, owner.copied!)
    return owner === from ? [referenceOf(given[i], owner.link)] : undefined
  })
  return {
    source: from?.link.to ?? shape,
    own: !from,
    from,
    top,
    theirs: given.map((name) => [referenceOf(name)]),
    here: given.map((name) => [name]),
    ours: ours.every(Boolean) ? (ours as string[][]) : undefined,
  }
}

/** Columns that come from no common table can only be sure to match if they have a single value. */
function shareOneValue({ link, own }: Pick, { world, shape }: Picking): boolean {
  const origins = link.columns
    .flatMap((name, i) =>
      own.includes(name) ? [] : [lineageOf(shape, name), lineageOf(link.to, link.references[i])],
    )
    .map((lineage) => lineage.at(-1)!)
  const free = ([table, name]: [Shape, string]): boolean =>
    !isClosed(world, table) &&
    !table.keys.some(({ columns }) => columns.length === 1 && columns[0] === name)
  if (!origins.every(free)) return false
  const { constants } = world.demands
  for (const [table, name] of origins)
    constants.set(table, (constants.get(table) ?? new Set<string>()).add(name))
  return true
}

/** The ways for a pick to stay with its row's tenant, the closest first. */
function tenantMatches({ link, optional, key, own }: Pick, picking: Picking): Match[] {
  // Such a key is kept by drawing again all that it reads, which would use up a unique pick's rows.
  if (key && link.back && own.length > 1) return []
  const { world, shape, picks, held } = picking
  const holds = link.back && link.to !== shape && !OTHER_ROW.test(wordsOf(link.columns[0]))
  const routes = new Map(holds ? [[shape, []], ...held] : held)
  const matters = (top: Shape): boolean =>
    top.scope ||
    top === shape ||
    ((optional || link.back) && isContainer(top)) ||
    isOwner(top, picking)
  const inTenant = (top: Shape): boolean =>
    top.scope || [...top.routes.keys()].some(({ scope }) => scope)
  const tops = [...routes.keys()].filter((top) => link.to.routes.has(top) && matters(top))
  return tops
    .sort((a, b) => +inTenant(b) - +inTenant(a) || b.depth - a.depth)
    .flatMap((top): Match[] => {
      const [route, column] = [routes.get(top)!, idOf(top.table)]
      const from = picks.find((it) => it.link === route[0])
      if (column === undefined || (from && !optional && !from.link.firm)) return []
      const theirs = stepsFrom(world, link.to, { route: link.to.routes.get(top)!, column })
      const here = stepsOf(picking, { route, column })
      const ours =
        from && stepsFrom(world, from.link.to, shortened({ route: route.slice(1), column }))
      if (!theirs || !here) return []
      return [
        {
          source: from?.link.to ?? shape,
          own: !from,
          from,
          top,
          theirs: [theirs],
          here: [here],
          ours: ours && [ours],
        },
      ]
    })
}

/** True when the row names a table itself, and will copy that key from an earlier pick. */
function isOwner(top: Shape, { shape, held }: Picking): boolean {
  return shape.links.some((link) => link.to === top && followsRoute(link, held.get(top) ?? []))
}
