import type { Plain } from '../../core/data/plain'
import type { Key, Rule } from '../description'
import { atomsOf, formulaOf } from '../rules/formula'
import { namedOrder, separate } from '../rules/ordered-numbers'
import { solve } from '../rules/solve'
import { RUN, turnsOf } from './coverage'
import { keep, type Keeping } from './keys'
import { isLeftOut, ownValue, siteOf, type OwnValue } from './own-values'
import type { Pick, Picking } from './picking'
import { pickLinks } from './picks'
import { identityAt } from './reach'
import type { Shape } from './shape'
import { isClosed, oldRows, sizeOf, type World } from './world'

/** All that is decided about one table. */
export interface TablePlan extends Picking {
  values: Map<string, OwnValue>
  keepings: Keeping[]
  /** Its new rows. */
  size: number
  /** The pick whose targets are dealt in turn, and how many rows each gets at least. */
  dealt?: { pick: Pick; run: number }
}

/** Plans a table, and notes in the world how many rows it gets and how they are spread. */
export function planTable(world: World, shape: Shape): TablePlan {
  let plan = attempt(world, shape, [])
  // A partial index that would hold the table back need not, if no row falls under it.
  const limiting = plan.keepings.filter(
    ({ key, room }) => room < world.wanted.get(shape)! && avoidable(key).length > 0,
  )
  if (limiting.length > 0) {
    const other = attempt(
      world,
      shape,
      limiting.map(({ key }) => key),
    )
    if (other.size > plan.size) plan = other
  }
  world.sizes.set(shape, plan.size)

  const firm = plan.picks.filter(
    (it) =>
      it.way === 'draw' && it.link.firm && !it.link.back && Object.keys(it.where).length === 0,
  )
  const inTenant = ({ link: { to } }: Pick): boolean =>
    [to, ...to.routes.keys()].some(({ scope }) => scope)
  const anchor = firm.find(inTenant) ?? firm[0]
  world.spreads.delete(shape)
  if (!anchor) return plan
  const run = runFor(anchor, plan)
  world.spreads.set(shape, { anchor: anchor.link, run, unsteady: plan.unsteady })
  if (run === 0 || anchor.key) return plan
  putIdleFirst(world, anchor)
  return { ...plan, dealt: { pick: anchor, run } }
}

/** So that a second fill deals its rows to other owners than the first did. */
function putIdleFirst(world: World, { link }: Pick): void {
  const { rows } = world.existingOf(link.from)
  if (rows.length === 0 || !isClosed(world, link.to)) return
  const [ours, theirs] = [link.columns, link.references].map((names) => names.map((name) => [name]))
  const used = new Set(rows.map((row) => identityAt(row, ours)))
  const owners = oldRows(world, link.to)
  const isIdle = (row: Plain): boolean => !used.has(identityAt(row, theirs))
  world.preloaded.set(link.to, [...owners.filter(isIdle), ...owners.filter((row) => !isIdle(row))])
}

/**
 * The parts of a partial index's condition that rows may be made to miss. Rows that missed
 * `deleted_at IS NULL` would all be deleted ones.
 */
function avoidable({ where }: Key): Rule[] {
  const partsOf = (rule: Rule): Rule[] =>
    rule.kind === 'all' ? rule.rules.flatMap(partsOf) : [rule]
  return (where ? partsOf(where) : []).filter((part) =>
    atomsOf(formulaOf(part)).every(
      (it) => it.kind !== 'opaque' && (it.kind !== 'null' || it.negated),
    ),
  )
}

function attempt(world: World, shape: Shape, avoided: Key[]): TablePlan {
  const { table } = shape
  const keys = shape.keys.filter((key) => !avoided.includes(key))
  const nullableOf = (links: Shape['links']): string[] =>
    links
      .flatMap(({ columns }) => columns)
      .filter((name) => table.columns.some((it) => it.name === name && it.nullable))
  const unknown = table.columns.filter(
    (it) => it.type.kind === 'unknown' && it.nullable && !it.default,
  )
  const bare = shape.links.filter(
    (it) => !it.guessed && it.to !== shape && sizeOf(world, it.to) === 0,
  )
  const solution = solve({
    entity: shape.name,
    columns: table.columns,
    rules: [
      ...(table.rules ?? []),
      ...avoided.map((key): Rule => ({
        kind: 'not',
        rule: { kind: 'all', rules: avoidable(key) },
      })),
    ],
    today: world.schema.today,
    empty: [
      ...unknown.map(({ name }) => name),
      ...bare.flatMap((link) => nullableOf([link]).slice(-1)),
    ],
    startEmpty: nullableOf(shape.links.filter(({ to }) => to === shape)),
  })
  const picking = pickLinks(world, shape, keys, solution)
  const linked = (name: string): boolean => picking.picks.some(({ own }) => own.includes(name))
  const order = [...solution.comparisons, ...namedOrder([...solution.columns.values()])]
  separate(
    solution.columns,
    order.filter(({ left, right }) => !linked(left) && !linked(right)),
    { entity: shape.name, today: world.schema.today },
  )

  const site = siteOf(picking)
  const values = new Map<string, OwnValue>()
  for (const column of solution.columns.values()) {
    if (linked(column.name) || column.virtual || isLeftOut(column, picking)) continue
    values.set(column.name, ownValue(column, picking, site))
  }
  const keepings = keys.map((key) => keep(key, values, picking, site))
  const size = picking.obstacle
    ? 0
    : Math.min(world.wanted.get(shape)!, ...keepings.map(({ room }) => room))
  return { ...picking, values, keepings, size: Math.max(0, size) }
}

/** The `inTurn` of a table's anchor, as far as its keys allow what other tables ask; 0 for none. */
function runFor(anchor: Pick, { world, shape, keepings, size }: TablePlan): number {
  const { dealt, wide, busy } = world.demands
  const owners = anchor.total
  if (anchor.key) return size === owners ? 1 : 0
  if (!dealt.has(shape) && !busy.has(anchor.link.to)) return 0
  const existing = world.existingOf(shape).count
  const allows = (run: number): boolean =>
    keepings.every(({ fields, factors, rest }) => {
      const own = factors.find(({ pick }) => pick === anchor)
      // A row cannot be dealt again when it turns out to repeat a key.
      const tied = own || factors.some(({ pick }) => pick.source === anchor)
      if (!tied || fields.length === 0) return true
      const others = factors.filter((it) => it !== own)
      const room = others.reduce(
        (product, { pick, least }) =>
          product * Math.max(1, pick.source === anchor ? pick.least : least),
        rest,
      )
      return room >= existing + (own?.whole ? Math.ceil(size / turnsOf(size, run, owners)) : size)
    })
  const crowds = busy.has(anchor.link.to) && !wide.has(shape) && size < 2 * owners
  return [...(crowds ? [RUN] : []), 1].find(allows) ?? 0
}
