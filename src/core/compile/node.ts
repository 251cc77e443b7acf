import type { Eventual } from '../data/eventual'
import type { Path } from '../data/path'
import type { Plain } from '../data/plain'
import type { MockerErrorCode, Place } from '../errors/mocker-error'
import type { Warn } from '../errors/warner'
import type { RegisteredGenerator } from '../types/builder'
import type { Run } from './run'

/** A step's result when its field is left out. */
export const ABSENT = Symbol('absent')
/** A step's result when it waits for a promise. `Run.after` continues from it. */
export const PENDING = Symbol('pending')

/**
 * Makes one value. An object stores itself at `holder[key]` before it fills its fields, so that
 * they can read each other through the row.
 */
export type Step = (holder?: Plain, key?: string) => unknown

/** Every different value that a field can take, by number. */
export interface Space {
  size: number
  at(index: number): unknown
}

/** A path as a schema wrote it, and what the planner has found out about it. */
export interface Ref {
  path: Path
  /** It was written as `./path`. */
  inItem: boolean
  /** The array whose item it starts in. Otherwise it starts at a row. */
  scope: Scope | undefined
  /** The keys that it goes through, in order. */
  hops: Hop[]
  /** What it reads in the rows of tables, the row being made aside. */
  uses: { table: string; path: Path }[]
  /** The nodes that make its value, as far as the schemas show. */
  makers: Node[]
  /** It stays in one table's row, and ends at what tells that row from the rest. */
  isKey: boolean
  /** Set when only the rows can show that it leads somewhere: what to say if it does not. */
  doubt: { problem: string; fatal: boolean } | undefined
}

/** A step from a key to the row that it came from. */
export interface Hop {
  /** How many steps of the path come before it. */
  at: number
  table: string
  key: Path
  /** The relation that picked the row. */
  via: Node
}

/** One test of a `where` or a `when`. */
export interface Clause {
  /** In the row that is tested. */
  subject: Ref
  operator: 'is' | 'not' | 'lt' | 'lte' | 'gt' | 'gte'
  /** What it is compared with: any of these values, or else a path in the row being made. */
  values: unknown[]
  self?: Ref
}

/** Adds up the values of `children`, in groups. */
export interface Tally {
  add(group: unknown, row: unknown): void
  of(group: unknown): unknown
}

/** What a field reads from a table. */
export interface Link {
  kind: 'hasOne' | 'hasMany' | 'children' | 'parent' | 'db'
  table: string
  /** The paths that it reads in the table's rows. */
  reads: Ref[]
  /** It needs whole rows. */
  whole: boolean
  /** What its value is: one row's `get` or the row itself, a list of those, or something worked out. */
  gives: 'one' | 'list' | 'other'
  get?: Ref
  /** A `get` that is an expression. */
  expression?(context: Plain, row: unknown): unknown
  /** The descriptor as it was written. */
  spec?: Plain
  where?: Clause[]
  /** For `children`: the path in them that holds this row's key. */
  by?: Ref
  /** For a total of `children`. */
  tally?(run: Run, node: Node): Tally
  /** The fewest rows that it can do with. */
  least?: number
  /** `get` names what tells one row of the table from the rest: by the look of it, or for certain. */
  key?: 'likely' | 'certain'
}

/** What is wrong with a value. With a `code` it is a broken rule, and otherwise a validator's word. */
export interface Issue {
  path: Path
  message: string
  code?: MockerErrorCode
}

export type Check = (value: unknown) => Eventual<Issue[] | undefined>

/** The user's function, or the text of an expression. A function's source is not to be read. */
export type Code = string | ((...args: never[]) => unknown)

/** What a descriptor's parser says of a field: how to compile it, and what the planner must know. */
export interface Behaviour {
  compile(run: Run, node: Node): Step
  /** Paths in this row that must be made first. */
  reads?: Ref[]
  link?: Link
  /** What it runs, which may read anything made so far. */
  code?: Code
  /** It runs a user's function, which may also change the row. */
  calls?: boolean
  /** Tables that its text names, as in `db.user`. */
  mentions?: string[]
  /** The registered generator that it calls. */
  library?: string
  /** Its values, where they can be counted. */
  space?(run: Run, node: Node): Space | undefined
  /** The size of its space, where the schema alone tells. */
  size?: number
  /** Why it has fewer values than it seems to. */
  shortage?: string
  /** The least and the most that it can be, as ranks, and the paths that narrow that. */
  limits?: { low: number; high: number; above?: Ref[]; below?: Ref[]; strict?: boolean }
  /** The tests of a `when`. */
  clauses?: Clause[]
  /** Some of its values are likelier than others. */
  skewed?: boolean
  /** It sees to `unique` itself. */
  distinct?(run: Run): boolean
  /** Its value depends on those of the rows before it. */
  remembers?(run: Run, node: Node): boolean
  /** It needs the row's `per` parent. */
  seesParent?: boolean
  /** The paths that it reads in rows that the table had before. */
  recalls?: Path[]
  /** Tells it of a value that was given in its place. */
  note?(run: Run, node: Node, value: unknown): void
  /** The list that `uniqueField` goes through. */
  list?: readonly unknown[]
  /** A nested object's fields. */
  fields?: Field[]
  /** The schema of an array's items or a record's values. */
  element?: Node
  /** Other nodes that it compiles. */
  inner?: Node[]
  /** The fewest array items that one value holds. */
  items?: number
}

/** The items of one array. */
export interface Scope {
  outer: Scope | undefined
  element?: Node
}

/** Where in a schema a node stands. */
export interface Position {
  place: Place
  /** Names its random numbers: the path, with a mark for each `oneOf` choice on the way. */
  id: string
  /** Its path from the row; none inside an array. */
  at?: Path
  /** The array that it stands in, and its path from that array's item, or else from the row. */
  scope: Scope | undefined
  local: Path
  /** It is not made for every row. */
  sparse: boolean
  /** Another node may make the same field. */
  variant: boolean
}

/** The options that every descriptor takes. */
export interface Options {
  virtual: boolean
  nullable: number
  optional: number
  unique: boolean
  pool: number
  when: Node | undefined
}

/** A parsed schema, or part of one. */
export interface Node extends Behaviour, Position, Options {
  kind: string
  /** A validator's word on its value. */
  check: Check | undefined
  /** It copies a key from another row, or from another field. */
  copies: Pick<Hop, 'table' | 'key'> | undefined
}

export interface Field {
  key: string
  node: Node
  /** The condition of a conditional key. */
  condition?: Node
}

/** What parsers know of the model. */
export interface Environment {
  generators: Record<string, RegisteredGenerator>
  strict: boolean
  refTime: number
  maxRows: number
  warn: Warn
  /** The table named by this entity's `per`. */
  per?: string
  parse(schema: unknown, site: Site): Node
}

export interface Site extends Position {
  env: Environment
}

/** One entry in the table of descriptors. */
export interface Descriptor {
  /** The keys that it takes beside its own and the common options. */
  options?: string[]
  /** Those that came after the first release, in which an object with one of them was data. */
  late?: string[]
  /** For a name that schemas were already free to use: whether an input is surely meant for it. */
  accepts?(input: unknown): boolean
  /** mocker-data-generator has it, so unknown options are ignored unless the builder is strict. */
  lenient?: boolean
  parse(spec: Plain, site: Site): Behaviour
}

/** The same place with other random numbers: for a condition, a length, or one `choice` of several. */
export function aside(
  { env, place, id, at, scope, local, sparse, variant }: Site,
  mark: string | number,
  choice = false,
): Site {
  return {
    env,
    place,
    id: `${id}\0${mark}`,
    at,
    scope,
    local,
    sparse: sparse || choice,
    variant: variant || choice,
  }
}

export function createNode(kind: string, site: Position, behaviour: Behaviour): Node {
  // Every node has the same keys in the same order, which keeps the planner's reads fast.
  const node: Node = {
    kind,
    place: site.place,
    id: site.id,
    at: site.at,
    scope: site.scope,
    local: site.local,
    sparse: site.sparse,
    variant: site.variant,
    virtual: false,
    nullable: 0,
    optional: 0,
    unique: false,
    pool: 0,
    when: undefined,
    check: undefined,
    copies: undefined,
    compile: behaviour.compile,
    reads: undefined,
    link: undefined,
    code: undefined,
    calls: undefined,
    mentions: undefined,
    library: undefined,
    space: undefined,
    size: undefined,
    shortage: undefined,
    limits: undefined,
    clauses: undefined,
    skewed: undefined,
    distinct: undefined,
    remembers: undefined,
    seesParent: undefined,
    recalls: undefined,
    note: undefined,
    list: undefined,
    fields: undefined,
    element: undefined,
    inner: undefined,
    items: undefined,
  }
  return Object.assign(node, behaviour)
}

/** A node and all those under it. */
export function nodesUnder(node: Node, found: Node[] = []): Node[] {
  found.push(node)
  const { when, inner, fields } = node
  if (when) found.push(when)
  if (inner) for (let i = 0; i < inner.length; i++) nodesUnder(inner[i], found)
  for (let i = 0; fields && i < fields.length; i++) {
    const { condition } = fields[i]
    if (condition) found.push(condition)
    nodesUnder(fields[i].node, found)
  }
  return found
}

/** False only when its code cannot reach one of the context's names, such as `db|DB`. */
export function maySee({ code }: Node, names: string): boolean {
  // An expression has only the names in its text, or all of them through `this`.
  return typeof code === 'string' ? new RegExp(`\\b(?:${names}|this)\\b`).test(code) : !!code
}

/** The nodes that may make a value: the choices of a `oneOf`, or else the node itself. */
export function choicesOf(node: Node): Node[] {
  return node.kind === 'oneOf' ? node.inner!.flatMap(choicesOf) : [node]
}

/** The descriptors whose values have no fields. */
export const SCALARS = [
  'int',
  'float',
  'bool',
  'date',
  'uuid',
  'template',
  'incrementalId',
  'sequence',
]
