import { columnsOf, formulaOf } from '../rules/formula'
import { daysToSettle } from '../values/times'
import { PERSON } from '../values/things'
import { DAY } from '../values/value'
import { endsIn, thingOf, wordsOf } from '../values/words'
import { columnOf, within, type Link, type Shape } from './shape'

const TENANT = endsIn(
  'tenant|organi[sz]ation|org|team|workspace|company|account|project|store|shop|site|website|environment|realm|instance|school|clinic|merchant|business|space|guild|app|application|household|restaurant|hotel',
)
/** The days that a table leaves, after its last row, for the rows that refer to it. */
const HEAD_START = 45

/** True when a link's column is named for its target and nothing else: `teamId`, but not `lastTeamId`. */
export function isPlainlyNamed({ columns, to }: Link): boolean {
  const stem = wordsOf(columns.at(-1)!).replace(/_(?:id|uuid|key|code)$/, '')
  const thing = thingOf(to.name)
  return thing.endsWith(stem) || thing.startsWith(stem)
}

/** A tenant has the name of one, or is shared by composite keys, or is what most tables refer to. */
export function markScopes(shapes: Shape[]): void {
  const links = shapes.flatMap((shape) => shape.links).filter(({ from, to }) => from !== to)
  const users = new Map<Shape, Set<Shape>>()
  for (const link of links) {
    const { from, to, columns } = link

    if (columns.length === 1 && isTenantColumn(link)) to.scope = true
    if (link.firm || isPlainlyNamed(link))
      users.set(to, (users.get(to) ?? new Set<Shape>()).add(from))
  }
  for (const [shape, { size }] of users) {
    const thing = thingOf(shape.name)
    // An account that belongs to a person is a login or a purse, and one with a password is a person.
    const personal =
      thing.endsWith('account') &&
      (shape.links.some((it) => it.firm && PERSON.test(thingOf(it.to.name))) ||
        shape.table.columns.some(({ name }) =>
          /^(?:user_?name|password|balance)/.test(wordsOf(name)),
        ))
    const central = size >= Math.max(4, shapes.length / 3) && !PERSON.test(thing)
    shape.scope ||= !personal && (TENANT.test(thing) || central)
  }
  // A row that may have no tenant is given one all the same.
  for (const link of links)
    link.firm ||= link.to.scope && !link.list && isPlainlyNamed(link) && isFree(link)
}

/** The column also stands in a composite key to a table that has an id of its own. */
function isTenantColumn({ from, columns }: Link): boolean {
  return from.links.some((other) => {
    const rest = other.references.filter((_, i) => other.columns[i] !== columns[0])
    const borrowed = other.to.links.flatMap((link) => link.columns)
    return (
      other.columns.includes(columns[0]) &&
      rest.length > 0 &&
      rest.every((it) => !borrowed.includes(it))
    )
  })
}

/** No rule or key stands in the way of setting the link in every row. */
function isFree({ from, columns }: Link): boolean {
  const ruled = (from.table.rules ?? []).flatMap((rule) => columnsOf(formulaOf(rule)))
  const unique = from.keys.some((key) => within(key.columns, columns))
  return !unique && !ruled.includes(columns.at(-1)!)
}

/** Marks the links that close cycles, the least needed first, and returns the tables in order. */
export function breakCycles(shapes: Shape[]): Shape[] {
  const rank = ({ firm, to, guessed }: Link): number =>
    (guessed ? 4 : 0) + (firm ? 0 : 2) + (to.scope ? 0 : 1)
  const kept = new Map<Shape, Shape[]>(shapes.map((shape) => [shape, []]))
  for (const link of shapes.flatMap(({ links }) => links).sort((a, b) => rank(a) - rank(b))) {
    const reached = new Set([link.to])
    for (const shape of reached) for (const next of kept.get(shape)!) reached.add(next)
    link.back = reached.has(link.from)
    if (!link.back) kept.get(link.from)!.push(link.to)
  }
  const ordered = new Set<Shape>()
  const visit = (shape: Shape): void => {
    if (ordered.has(shape)) return
    for (const parent of kept.get(shape)!) visit(parent)
    shape.depth = Math.max(0, ...kept.get(shape)!.map(({ depth }) => depth + 1))
    ordered.add(shape)
  }
  shapes.forEach(visit)
  return [...ordered]
}

export function findRoutes(ordered: Shape[]): void {
  for (const { links, routes } of ordered) {
    const owners = links.filter(
      (it) => it.firm && !it.back && !it.list && !columnOf(it.from.table, it.columns[0]).virtual,
    )
    for (const link of owners.toSorted((a, b) => +isPlainlyNamed(b) - +isPlainlyNamed(a))) {
      for (const [shape, rest] of [[link.to, []] as [Shape, Link[]], ...link.to.routes]) {
        if (rest.length + 1 < (routes.get(shape)?.length ?? Infinity))
          routes.set(shape, [link, ...rest])
      }
    }
  }
}

/** Gives each table the last day on which its rows are created, working up from those that refer to it. */
export function placeInTime(ordered: Shape[], today: number): void {
  for (const shape of ordered) shape.until = today - daysToSettle(shape.table.columns) * DAY
  for (const shape of ordered.toReversed()) {
    const { type } = shape.created ?? {}
    if (!type) continue
    if (type.kind === 'time' && type.max! < shape.until)
      shape.until = Math.floor(type.max! / DAY) * DAY
    for (const { to, back } of shape.links) {
      if (!back) to.until = Math.min(to.until, shape.until - HEAD_START * DAY)
    }
  }
}
