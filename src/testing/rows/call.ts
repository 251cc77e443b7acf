import type {
  Bookmark,
  Clause,
  Draft,
  Edit,
  Node,
  RowContext,
  Wish,
} from '../../core/compile/types'
import type { Eventual } from '../../core/data/eventual'
import type { TableSchema } from '../../core/plan/table-schema'
import { readPath } from '../../core/data/path'

/** How far a row is taken. Its relations are taken as far. */
export type Mode = 'attributes' | 'build' | 'buildAsync' | 'create'

/** What a relation asks of the row that it needs. */
export interface Request {
  from: Call
  /** Overrides for it. */
  edits: Edit[]
  wishes?: Wish[]
  /** Comparisons that it must pass. */
  tests?: Clause[]
  /** The relation could have been left empty. */
  avoidable: boolean
  /** A `where` function. */
  accepts?(attributes: unknown): unknown
  /** It is a child of the row that asks, and is saved after it. */
  child?: boolean
}

/** A row, as a relation reads it. */
export interface Made {
  /** What the schema gave. */
  attributes: unknown
  /** What the hooks, `construct` and `create` made of that. */
  row: unknown
}

/** The making of one row. */
export interface Call extends Made, Draft {
  entity: string
  mode: Mode
  index: number
  context: RowContext
  request: Request | undefined
  schema: TableSchema
  /** Its attributes are finished. */
  made: boolean
  /** The `$parent` override. */
  givenParent: Draft['given'] | undefined
  /** Overrides for the rows that its relations make. */
  partials: Map<Node, Edit[]> | undefined
  /** Its `per` parent, once something has read it. */
  parent: Eventual<Made> | undefined
  /** What is left to do once it has been saved: to save its children, and then to list them. */
  afterSave: { children: (() => Promise<unknown>)[]; lists: (() => void)[] } | undefined
  /** Where it stood when it began to wait. */
  bookmark: Bookmark | undefined
}

export const AWAIT_IT = 'Use buildAsync() or create(), which wait for it.'

export function isAsync(mode: Mode): boolean {
  return mode === 'buildAsync' || mode === 'create'
}

export function asMade(row: unknown): Made {
  return { row, attributes: row }
}

/** A row for paths to read. The saved row has the last word, but `create` need not return every field. */
export function viewOf({ row, attributes }: Made): unknown {
  if (row === attributes) return row
  const get = (_: object, key: string): unknown => {
    const saved = readPath(row, [key])
    return saved === undefined ? readPath(attributes, [key]) : saved
  }
  return new Proxy({}, { get })
}
