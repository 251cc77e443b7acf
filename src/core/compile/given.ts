// Values that a row is given, by a factory's overrides or by a count's `rows`.
import { splitPath, type Path } from '../data/path'
import { getOwn, isObject, isPlain, isThenable, setOwn, type Plain } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import { hint } from '../errors/suggest'
import { ABSENT, choicesOf, SCALARS } from './node'
import { isPlaceholder } from './placeholders'
import type { Draft, Edit, Given, Node } from './types'

/** What those who give values make of objects. */
export interface GivenObjects {
  /** Whether it holds a few fields of the row that a relation should make. */
  describesRow(value: Plain, node: Node): boolean
  /** Refuses one that was surely not meant to go into the row as it is. */
  check(value: Plain, node: Node): void
}

export function nothingGiven(): Given {
  return {
    value: ABSENT,
    shared: false,
    fields: undefined,
    edits: undefined,
    implied: false,
    reads: undefined,
  }
}

export function newDraft(copy: Draft['copy']): Draft {
  const [wishes, rules, values] = [undefined, undefined, undefined]
  return { given: nothingGiven(), wishes, rules, hidden: [], open: false, hooks: [], values, copy }
}

/** True for a given value that must be called or awaited. */
export function isComputed(value: unknown): boolean {
  return typeof value === 'function' || isThenable(value)
}

/**
 * Lays one more value over a field, which several nodes may make if its key is conditional. The
 * first `depth` keys of the edit's path have led to this field. Returns whether it holds a function.
 */
export function layOver(
  given: Given,
  nodes: Node[],
  { path, value, shared }: Edit,
  objects?: GivenObjects,
  depth = 0,
): boolean {
  const arrived = depth === path.length
  const nested = nodes.some((node) => node.fields)
  if (arrived && !(isPlain(value) && (nested || objects?.describesRow(value, nodes[0])))) {
    if (isObject(value)) objects?.check(value, nodes[0])
    given.value = value
    given.shared = shared
    given.fields = given.edits = undefined
    return typeof value === 'function'
  }
  // There is nothing inside null to change, so the schema's own value comes back.
  given.value ??= ABSENT
  const fields = nested && given.value === ABSENT && (given.fields ??= new Map())

  if (arrived) {
    let open = false
    for (const key of Object.keys(value as Plain)) {
      const inner = { path: pathOf(key, nodes), value: (value as Plain)[key], shared }
      open = layOver(given, nodes, inner, objects) || open
    }
    return open
  }
  if (fields) {
    const key = path[depth]
    const named = nodesNamed(key, nodes)
    let inner = fields.get(key)
    if (!inner) fields.set(key, (inner = nothingGiven()))
    return layOver(inner, named, { path, value, shared }, objects, depth + 1)
  }
  const rest = path.slice(depth)
  checkPath(rest, nodes)
  if (nodes[0].link) objects?.check({ [rest[0]]: null }, nodes[0])
  given.edits = [...(given.edits ?? []), { path: rest, value, shared }]
  return typeof value === 'function'
}

/** A key's path: itself if a field has that very name. */
export function pathOf(key: string, nodes: Node[]): Path {
  if (nodes.some((node) => node.fields?.some((field) => field.key === key))) return [key]
  return splitPath(key) ?? refuseField(key, nodes)
}

/** The nodes that make a field of some nested schemas. */
export function nodesNamed(key: string, nodes: Node[]): Node[] {
  const named: Node[] = []
  for (const { fields = [] } of nodes) {
    for (const field of fields) if (field.key === key) named.push(field.node)
  }
  return named.length > 0 ? named : refuseField(key, nodes)
}

/** Refuses a path as far as the schema can tell that it is wrong. */
export function checkPath(path: Path, nodes: Node[]): void {
  for (const key of path) {
    nodes = nodes.flatMap(choicesOf)
    if (nodes.every((node) => node.fields || SCALARS.includes(node.kind))) {
      nodes = nodesNamed(key, nodes)
    } else if (nodes.every((node) => node.element)) nodes = nodes.map((node) => node.element!)
    else return
  }
}

function refuseField(key: string, nodes: Node[]): never {
  const names = nodes.flatMap(({ fields = [] }) => fields.map((field) => field.key))
  const problem = `there is no field "${key}".${hint(String(key), names)}`
  throw new MockerError('UNKNOWN_FIELD', problem, nodes[0].place)
}

/** What is given at exactly this path. */
export function givenAt(given: Given | undefined, path: Path): Given | undefined {
  for (let i = 0; given && i < path.length; i++) given = given.fields?.get(path[i])
  return given
}

/** True when the value at a path is given, in part, alone or with something that holds it. */
export function isGiven(given: Given | undefined, path: Path): boolean {
  for (let i = 0; given?.fields && i < path.length; i++) given = given.fields.get(path[i])
  return !!given && (given.value !== ABSENT || !!given.edits || !!given.fields)
}

/** The given values as a plain object. One that must be computed is read from `row` when asked for. */
export function givenValues({ fields }: Given, row: unknown): Plain {
  const values: Plain = {}
  fields?.forEach((inner, key) => {
    // What is still being made is not asked for, as it may be waiting for the one who asks.
    const get = (): unknown =>
      isObject(row) && !isPlaceholder(row, key) ? getOwn(row, key) : undefined
    if (inner.fields || isComputed(inner.value)) {
      const read = inner.fields ? () => givenValues(inner, get()) : get
      Object.defineProperty(values, key, { get: read, enumerable: true })
    } else if (inner.value !== ABSENT) setOwn(values, key, inner.value)
  })
  return values
}
