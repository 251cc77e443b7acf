import type { Column, ForeignKey, Key, Table } from '../description'
import type { Warnings } from '../warnings'

/** A description, with what follows from it as a whole. */
export interface Schema {
  /** In the description's order. */
  tables: Map<string, Shape>
  /** Each after those that it refers to, links that lead `back` aside. */
  ordered: Shape[]
  /** The rows that are wanted of a table that does not say. */
  count: number
  /** The reference date, in milliseconds. */
  today: number
  warnings: Warnings
}

export interface Shape {
  name: string
  /** With the foreign keys that were guessed. */
  table: Table
  /** Without those that a shorter one implies. */
  keys: Key[]
  links: Link[]
  pairs: Pair[]
  /** The columns that other rows refer to. */
  referenced: Set<string>
  /** The column that says when a row came to be. */
  created?: Column
  /** The latest time for that. */
  until: number
  /** The longest way up through its links. */
  depth: number
  /** It is a tenant, or a part of one such as a project: rows of different ones do not mix. */
  scope: boolean
  /** The shortest way to each table that every one of its rows belongs to. */
  routes: Map<Shape, Link[]>
}

export interface Link extends ForeignKey {
  from: Shape
  to: Shape
  /** Every row has a target. */
  firm: boolean
  /** It closes a cycle, so its target may come later, and be younger. */
  back: boolean
}

/** Two columns that name a table and one of its rows, such as `ownerType` and `ownerId`. */
export interface Pair {
  type: string
  id: string
  /** Each value of `type`, and the virtual column that holds a key of its table. */
  options: { value: unknown; column: string }[]
}

export const within = (part: string[], whole: string[]): boolean =>
  part.length > 0 && part.every((name) => whole.includes(name))

export function columnOf({ columns }: Table, name: string): Column {
  return columns.find((column) => column.name === name)!
}

/** The column that tells one row from another, if one does. */
export function idOf({ keys = [] }: Table): string | undefined {
  return keys.find(({ columns, where }) => columns.length === 1 && !where)?.columns[0]
}
