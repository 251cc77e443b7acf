import { toTime } from '../../core/data/time'
import { pathTo } from '../values/field-names'
import { DAY, type Timeline } from '../values/value'
import { stepsOf, type Picking } from './picking'
import type { Shape } from './shape'
import { isClosed, type World } from './world'

/** Places a table's rows after those that they refer to, and notes by when they are all there. */
export function timelineOf(picking: Picking, order: Timeline['order']): Timeline {
  const { world, shape, picks, held } = picking
  const { created, until } = shape
  const after = new Set<string>()
  let latest = -Infinity
  for (const { link, way, source } of created?.type.kind === 'time' ? picks : []) {
    // A copied key leads to a row that is older than the one it was copied from.
    const matters = way === 'copy' ? !source!.link.to.created : way === 'draw'
    if (!matters || link.list || link.back || !hasTimes(world, link.to)) continue
    const route = way === 'copy' ? held.get(link.to)! : [link]
    const steps = stepsOf(picking, { route, column: link.to.created!.name })
    if (!steps) continue
    after.add(pathTo(...steps))
    latest = Math.max(latest, latestOf(world, link.to))
  }
  const early = created?.type.kind === 'time' && (created.type.min ?? -Infinity) < until
  const bounded =
    early && latest < until - DAY && !order.some(([, later]) => later === created.name)
  world.latest.set(shape, Math.max(bounded ? until : Infinity, newestOf(world, shape)))
  return { until, after: [...after], bounded, order }
}

/** True when a table's rows say when they were created. SQLite may hold anything in such a column. */
export function hasTimes(world: World, shape: Shape): boolean {
  const { created } = shape
  if (created?.type.kind !== 'time') return false
  if (created.default?.kind === 'computed' && !isClosed(world, shape)) return false
  return !Number.isNaN(newestOf(world, shape))
}

const latestOf = (world: World, shape: Shape): number =>
  isClosed(world, shape) ? newestOf(world, shape) : (world.latest.get(shape) ?? Infinity)

/** When the newest of a table's existing rows was created. */
export function newestOf(world: World, shape: Shape): number {
  let newest = -Infinity
  if (shape.created?.type.kind !== 'time') return newest
  for (const row of world.existingOf(shape).rows) {
    const value = row[shape.created.name]
    if (value != null) newest = Math.max(newest, value instanceof Date ? +value : toTime(value))
  }
  return newest
}
