import { ABSENT, type Node } from '../../core/compile/node'
import { splitPath, type Path } from '../../core/data/path'
import { isObject, isPlain, isThenable, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { hint } from '../arguments'
import type { Edit } from './call'
import { checkOverride, SCALARS } from './check-override'
import type { Workbench } from './workbench'

/** What traits and overrides together say of a field, or of a whole row. */
export interface Override {
  /** What replaces it, or ABSENT. */
  value: unknown
  shared: boolean
  /** For a nested schema. */
  fields: Map<string, Override> | undefined
  /** For paths that lead past the schema: into a related row, an array, or a function's result. */
  edits: Edit[] | undefined
}

export function noOverride(): Override {
  return { value: ABSENT, shared: false, fields: undefined, edits: undefined }
}

/**
 * Lays one more value over a field, which several nodes may make if its key is conditional. The
 * first `depth` keys of the edit's path have led to this field.
 */
export function layOver(
  override: Override,
  nodes: Node[],
  edit: Edit,
  bench: Workbench,
  depth = 0,
): void {
  const { path, value, shared } = edit
  const arrived = depth === path.length
  const nested = nodes.some(hasFields)
  if (arrived && !(isPlain(value) && (nested || describesRow(value, nodes[0], bench)))) {
    if (isObject(value)) checkOverride(value, nodes[0], bench)
    override.value = value
    override.shared = shared
    override.fields = override.edits = undefined
    return
  }
  // There is nothing inside null to change, so the schema's own value comes back.
  override.value ??= ABSENT
  const fields = nested && override.value === ABSENT && (override.fields ??= new Map())

  if (arrived) {
    for (const key of Object.keys(value as Plain)) {
      const inner = { path: pathOf(key, nodes), value: (value as Plain)[key], shared }
      layOver(override, nodes, inner, bench)
    }
  } else if (fields) {
    const key = path[depth]
    const named = nodesNamed(key, nodes)
    let inner = fields.get(key)
    if (!inner) fields.set(key, (inner = noOverride()))
    layOver(inner, named, edit, bench, depth + 1)
  } else {
    const rest = path.slice(depth)
    checkPath(rest, nodes)
    if (nodes[0].link) checkOverride({ [rest[0]]: null }, nodes[0], bench)
    override.edits = [...(override.edits ?? []), { path: rest, value, shared }]
  }
}

function hasFields({ fields }: Node): boolean {
  return fields !== undefined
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
    nodes = nodes.flatMap((node) => (node.kind === 'oneOf' ? node.inner! : node))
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

/** True for a few fields of the row that a relation should make; false for a row to use as it is. */
function describesRow(value: Plain, node: Node, bench: Workbench): boolean {
  if (!makesWholeRow(node, bench) || bench.hasRow(value)) return false
  const { fields = [] } = bench.parts.get(node.link!.table)!.root
  return fields.some(
    ({ key, node, when }) => !(key in value || node.virtual || node.optional || when),
  )
}

export function makesWholeRow({ link }: Node, bench: Workbench): boolean {
  const single = link?.kind === 'hasOne' || link?.kind === 'parent'
  return single && !link.get && !link.spec?.get && bench.parts.has(link.table)
}

export function overrideAt(override: Override | undefined, path: Path): Override | undefined {
  for (let i = 0; i < path.length; i++) override = override?.fields?.get(path[i])
  return override
}

/** True when the value at a path is given, alone or with something that holds it. */
export function isGiven(override: Override | undefined, path: Path): boolean {
  for (const key of path) {
    if (!override?.fields) break
    override = override.fields.get(key)
  }
  return !!override && (override.value !== ABSENT || !!override.edits || !!override.fields)
}

/** The source of an override that must be called or awaited. */
export function codeOf(value: unknown): string | undefined {
  return typeof value === 'function' ? `${value}` : isThenable(value) ? '' : undefined
}
