import type { Path } from '../data/path'
import type { Plain } from '../data/plain'
import type { Place } from '../errors/mocker-error'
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

/** What a field reads from a table. */
export interface Link {
  kind: 'hasOne' | 'hasMany' | 'children' | 'parent' | 'db'
  table: string
  /** The paths that it reads in the table's rows. */
  paths: Path[]
  /** It needs whole rows. */
  whole: boolean
  get?: Path
  /** The descriptor as it was written, for factories, which make rows to fit it. */
  spec?: Plain
  /** The fewest rows that it can do with. */
  least?: number
  /** Paths that the table's schema cannot vouch for, to be looked for in its rows. */
  doubts?: Path[]
}

/** What a descriptor's parser says of a field: how to compile it, and what the planner must know. */
export interface Behaviour {
  compile(run: Run, node: Node): Step
  /** Paths in this row that must be made first. */
  reads?: Path[]
  link?: Link
  /** The source of the user's function or expression, which may read anything made so far. */
  code?: string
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
  /** Some of its values are likelier than others. */
  skewed?: boolean
  /** It sees to `unique` itself. */
  distinct?(run: Run): boolean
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

/** Where in a schema a node stands. */
export interface Position {
  place: Place
  /** Names its random numbers: the path, with a mark for each `oneOf` choice on the way. */
  id: string
  /** Its path from the row; none inside an array. */
  at?: Path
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
}

/** A parsed schema, or part of one. */
export interface Node extends Behaviour, Position, Options {
  kind: string
}

export interface Field {
  key: string
  node: Node
  /** The condition of a conditional key. */
  when?: Node
}

/** What parsers know of the model. */
export interface Environment {
  generators: Record<string, RegisteredGenerator>
  strict: boolean
  refTime: number
  maxRows: number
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
  /** mocker-data-generator has it, so unknown options are ignored unless the builder is strict. */
  lenient?: boolean
  parse(spec: Plain, site: Site): Behaviour
}

/** The same place with other random numbers: for a condition, a length, or one `choice` of several. */
export function aside(
  { env, place, id, at, sparse, variant }: Site,
  mark: string | number,
  choice = false,
): Site {
  return {
    env,
    place,
    id: `${id}\0${mark}`,
    at,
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
    sparse: site.sparse,
    variant: site.variant,
    virtual: false,
    nullable: 0,
    optional: 0,
    unique: false,
    pool: 0,
    compile: behaviour.compile,
    reads: undefined,
    link: undefined,
    code: undefined,
    calls: undefined,
    mentions: undefined,
    library: undefined,
    space: undefined,
    size: undefined,
    skewed: undefined,
    distinct: undefined,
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
  node.inner?.forEach((inner) => nodesUnder(inner, found))
  node.fields?.forEach((field) => {
    if (field.when) found.push(field.when)
    nodesUnder(field.node, found)
  })
  return found
}
