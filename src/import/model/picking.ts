import type { Plain } from '../../core/data/plain'
import type { Key } from '../description'
import type { Solution } from '../rules/solve'
import type { Supply } from './agreement'
import { shortened, stepsFrom, type Reach } from './reach'
import type { Link, Shape } from './shape'
import type { World } from './world'

/** How a link's columns get their values. */
export interface Pick extends Supply {
  link: Link
  /** The columns that it sets. Earlier picks have set the others. */
  own: string[]
  /** `copy` takes the key from an earlier pick's row, and `itself` refers to the own row. */
  way: 'draw' | 'copy' | 'itself' | 'none'
  /** The field through which a path reads the target's row. */
  handle: string
  where: Plain
  /** It may be null. */
  optional: boolean
  /** The key that lets each target be taken only once. */
  key?: Key
  /** The earlier pick that it copies from or agrees with. */
  source?: Pick
  /** What a copy reads in the source's row. */
  copied?: Reach
}

/** The work on one table's links. */
export interface Picking {
  world: World
  shape: Shape
  keys: Key[]
  solution: Solution
  picks: Pick[]
  /** The tables that the row is known to belong to so far, and by which route. */
  held: Map<Shape, Link[]>
  unsteady: Set<Shape>
  /** Why the table can have no rows. */
  obstacle?: string
  /** The links that may find no row, and the rules on links that may be broken. */
  doubts: [column: string, problem: string][]
}

/** The steps of a path from the row that is being made. */
export function stepsOf({ world, picks }: Picking, reach: Reach): string[] | undefined {
  const { route, column } = shortened(reach)
  if (route.length === 0) return [column]
  const pick = picks.find(({ link }) => link === route[0])
  const steps =
    pick?.way === 'draw' && stepsFrom(world, pick.link.to, { route: route.slice(1), column })
  return steps ? [pick.handle, ...steps] : undefined
}
