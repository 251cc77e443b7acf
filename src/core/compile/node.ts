import type { Behaviour, Node, Position, Site } from './types'

/** A step's result when its field is left out. */
export const ABSENT = Symbol('absent')
/** A step's result when it waits for a promise. `Run.after` continues from it. */
export const PENDING = Symbol('pending')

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
    fromText: undefined,
    clauses: undefined,
    skewed: undefined,
    distinct: undefined,
    kin: undefined,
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
