// What descriptors and the engine pass to each other. A node compiles against a run, and a run knows
// its nodes, so these types stand in one file.
import type { Eventual } from '../data/eventual'
import type { Path } from '../data/path'
import type { Plain } from '../data/plain'
import type { MockerErrorCode, Place } from '../errors/mocker-error'
import type { Warn } from '../errors/warner'
import type { Key } from '../random/key'
import type { Random } from '../random/random'
import type { RegisteredGenerator, Tables } from '../types/builder'
import type { Finder } from './key-index'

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

/** A validator. `keys` are the groups of fields that the table's count makes unique together. */
export type Check = (
  value: unknown,
  node: Node,
  run: Run,
  keys: Path[][],
) => Eventual<Issue[] | undefined>

/** The user's function, or the text of an expression. A function's source is not to be read. */
export type Code = string | ((...args: never[]) => unknown)

/** From one number to another, both included. */
export interface Span {
  low: number
  high: number
}

/** The paths that a value lies between. */
export interface Bounds {
  above: Ref[]
  below: Ref[]
  strict: boolean
  /** How far it is from the highest of `above` or, with none, from the lowest of `below`. */
  within?: Span
}

/** What is asked of a related row, at a path that may go on to other rows: a value, or a rank in a span. */
export interface Wish {
  path: Path
  value?: unknown
  span?: Span
}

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
  /** Fields with the same `kin` describe one thing, so they are only made again together. */
  kin?: string
  /** The registered generator that it calls. */
  library?: string
  /** Its values, where they can be counted. */
  space?(run: Run, node: Node): Space | undefined
  /** The size of its space, where the schema alone tells. */
  size?: number
  /** Why it has fewer values than it seems to. */
  shortage?: string
  /** The least and the most that it can be, as ranks, and the paths that narrow that. */
  limits?: Span & Partial<Bounds>
  /** Its value for some text in a count's `rows`. */
  fromText?(text: string): unknown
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

/** A value for a path. */
export interface Edit {
  path: Path
  value: unknown
  /** Other rows get the same value, so each needs a copy. */
  shared: boolean
}

/** What is given for a field, or for a whole row. */
export interface Given {
  /** What replaces it, or ABSENT. */
  value: unknown
  shared: boolean
  /** For a nested schema. */
  fields: Map<string, Given> | undefined
  /** For paths that lead past the schema: into a related row, an array, or a function's result. */
  edits: Edit[] | undefined
  /** It follows from another given value. */
  implied: boolean
  /** The names of the fields that its function will read, where that is known. */
  reads: string[] | undefined
}

/** One row's given values, and what follows from them. */
export interface Draft {
  given: Given
  /** What the rows of its relations must have. The `per` parent's are under `undefined`. */
  wishes: Map<Node | undefined, Wish[]> | undefined
  /** The ranks that its numbers and dates must keep to. */
  spans?: Map<Node, Span>
  /** Rules that the finished row must keep. */
  rules: (() => Issue | undefined)[] | undefined
  /** Top-level fields that are left out of the finished row. */
  hidden: readonly string[]
  /** Some given value is a function, which may read any field. */
  open: boolean
  /** The functions that will see the finished row. */
  hooks: readonly unknown[]
  /** `given` as a plain object, once it has been asked for. */
  values: Plain | undefined
  /** A value that several rows get, as this row's own. */
  copy(value: unknown): unknown
}

/** What functions and expressions see. Generators stand in it under their own names. */
export interface RowContext extends Plain {
  object: Plain
  index: number
  parent: unknown
}

/** What all entities of one build share. */
export interface Session {
  random: Random
  key: Key
  /** Promises from fields are awaited, not refused. */
  async: boolean
  /** The rows that relations read. */
  tables: Tables
  /** Copied for each row. */
  context: RowContext
  /** The registered libraries, or the engine's seeded copies of them. */
  libraries: Plain
  /** The names of those that are the engine's copies, which draw from `random`. */
  keyed: string[]
  refTime: number
  /** The reference date as the next function will get it. */
  refDate: Date
  strict: boolean
  seeded: boolean
  /** The run whose user code is running. */
  current: Run | undefined
  /** Finds the rows of a table by a key. One that is used `once` keeps no index. */
  finder(table: string, key: Path, once?: boolean): Finder
  /** A table as the running code should see it, where rows have been made ahead of their turn. */
  visible?(table: string): unknown[]
  /** The totals of tables that a stream does not hold, added up as their rows go by. */
  tallies?: Map<Node, Tally>
  /** Seeds the registered libraries, once, before a user's code can use them. */
  seedLibraries(): void
  maxRows: number
  /** Rows held and array items made so far, each counted against `maxRows`. */
  rows: number
  items: number
  /** How many values were handed on that might hold a row under construction. */
  leaks: number
  warn: Warn
  /** Wraps each step that runs a user's code or a library. */
  watch?(run: Run, node: Node, step: Step): Step
  /** Hands the engine's copies of libraries back, for other builds to use. */
  close(): void
}

/** The array item being made. */
export interface Item {
  index: number
  length: number
  items: unknown[]
  /** Items that `concat` will add. */
  extra?: unknown[]
  /** What `unique` has used in this array. */
  state?: Map<Node, unknown>
  /** The item so far, if it is an object of fields. */
  value: unknown
  /** The array's id and scope, and the item that it stands in. */
  id: string
  scope: Scope
  outer: Item | undefined
}

/** All that tells a run's compiled steps which row they are making. */
export interface Bookmark extends Pick<Run, 'context' | 'index' | 'nth' | 'of' | 'item' | 'draft'> {
  scopeA: number
  scopeB: number
  async: boolean
}

/** The making of one entity's rows. Compiled steps close over it, and read the current row from it. */
export interface Run {
  readonly session: Session
  readonly random: Random
  readonly entity: string
  context: RowContext
  index: number
  /** The row's position among its parent's rows, or among this run's. */
  nth: number
  /** How many rows it is one of. */
  of: number
  item: Item | undefined
  /** Set when some of the row's values are given. */
  draft: Draft | undefined
  /** The number of the pooled value being made. */
  entry: number | undefined
  /** What a PENDING result waits for. */
  waiting: Promise<unknown> | undefined
  /** How many rows the table had before this run. */
  start: number
  /** How many rows this run will make, where that is known. */
  total: number
  /** Fields are made out of schema order, so finished rows must be put in order. */
  shuffled: boolean
  /** Rows may be given values, so no step can count on making all of its field's. */
  shared: boolean
  /** The drafts of its first rows, where a count lists `rows`. */
  listed?: Draft[]
  /** It makes rows one at a time, with no count, and only those hidden fields that are read. */
  single: boolean
  /** The nodes of its schema. */
  nodes: Node[]
  /** Works out where a path in a table's rows leads. */
  trace: (table: string, path: Path) => Ref
  /** When set, each slot is compiled once, so that several fills share its counters. */
  compiled?: Map<object, unknown>
  /** Moves to a row. */
  enter(index: number, object: Plain, parent?: unknown): void
  /** The values that the row was given, nested as the row is. */
  readonly given: Plain | undefined
  bookmark(): Bookmark
  moveTo(bookmark: Bookmark): void
  /** Does some work in the middle of another field, and leaves that field as it was. */
  aside<T>(work: () => T): T
  /** The key of a node's random numbers; a `purpose` gives it a second, unrelated stream. */
  key(node: Pick<Position, 'id'>, purpose?: string): Key
  table(name: string): unknown[]
  /** The rows that its table had before: before this run or, with no count, before this row. */
  earlierRows(): unknown[]
  /** State that lasts from row to row, such as the values that `unique` has used. */
  state<T>(name: string, create: () => T): T
  /** Where a relation leaves the row that it last picked, for paths that go through its key. */
  picked(node: Node): { row?: unknown; context?: RowContext }
  /** Passes on the value of a path that only a function could have made, and notes if it had one. */
  found(ref: Ref, node: Node, value: unknown): unknown
  /** Reports the paths that no row has had a value for: as an error if those were `all` the rows. */
  reportUnfound(all: boolean): void
  once<T>(what: object, compile: () => T): T
  /** Continues with `next` once the PENDING result is there. */
  after(next: (value: unknown) => unknown): symbol
  /** Continues with `next` now, or later if `value` is PENDING. */
  chain(value: unknown, next: (value: unknown) => unknown): unknown
  /** Takes a step for each of a list, each after the one before it has settled. */
  each<T>(list: readonly T[], step: (item: T) => unknown, from?: number): unknown
  /** A value, or a promise of one, as a step's result. */
  wait(value: unknown): unknown
  /** Counts array items against the limit, before they are made. */
  spend(items: number, node: Node): void
  fail(code: MockerErrorCode, node: Pick<Position, 'place'>, problem: string): never
}
