import type { Plain } from '../../core/data/plain'
import type { Existing } from '../description'
import type { Link, Schema, Shape } from './shape'

/** What tables ask of others, so that their references find a row. It only ever grows. */
export interface Demands {
  /** Tables that deal their rows to their owners in turn. */
  dealt: Set<Shape>
  /** Those of them that must reach every owner. */
  wide: Set<Shape>
  /** Tenants of which only the first get rows, so that each of those has several. */
  busy: Set<Shape>
  /** Columns that must hold one value in every row. */
  constants: Map<Shape, Set<string>>
}

/** How a table's rows are spread over the table that owns them. */
export interface Spread {
  anchor: Link
  /** Its `inTurn`, or 0 where owners are drawn. */
  run: number
  /** The tables that its links lead to by more than one way, which may not agree. */
  unsteady: Set<Shape>
}

/** The state of one model while it is worked out. */
export interface World {
  schema: Schema
  /** The tables that get new rows, and how many of them are wanted. */
  wanted: Map<Shape, number>
  /** How many they get. */
  sizes: Map<Shape, number>
  existingOf(shape: Shape): Existing
  /** The existing rows that the model is to preload. */
  preloaded: Map<Shape, Plain[]>
  spreads: Map<Shape, Spread>
  /** For each table, a time by which all of its rows were created. */
  latest: Map<Shape, number>
  demands: Demands
  /** The model is for people, who may run it with other counts. */
  lasting: boolean
}

export const noDemands = (): Demands => ({
  dealt: new Set(),
  wide: new Set(),
  busy: new Set(),
  constants: new Map(),
})

/** The existing rows that a relation picks from. Asking for them has them preloaded. */
export function oldRows(world: World, shape: Shape): Plain[] {
  if (!world.preloaded.has(shape)) world.preloaded.set(shape, world.existingOf(shape).rows)
  return world.preloaded.get(shape)!
}

/** The rows that there are to refer to, old and new. */
export function sizeOf(world: World, shape: Shape): number {
  return (
    (world.preloaded.get(shape) ?? world.existingOf(shape).rows).length +
    (world.sizes.get(shape) ?? 0)
  )
}

/** True for a table whose rows are all known already. */
export const isClosed = (world: World, shape: Shape): boolean => !world.wanted.has(shape)
