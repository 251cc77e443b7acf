import { identity } from '../data/identity'
import { parsePath, readPath, type Path } from '../data/path'
import { isObject, isPlain, type Plain } from '../data/plain'
import { invalid } from '../errors/invalid'
import type { Place } from '../errors/mocker-error'
import { show } from '../errors/show'
import { SEVERAL } from './key-index'
import type { Hop, Node, Position, Ref, Run } from './types'

export type Reader = (root: unknown) => unknown

export function refTo(path: Path, inItem = false): Ref {
  return {
    path,
    inItem,
    scope: undefined,
    hops: [],
    uses: [],
    makers: [],
    isKey: false,
    doubt: undefined,
  }
}

/** A path in the rows of a table. */
export function tableRef(text: unknown, name: string, place: Place): Ref {
  return refTo(parsePath(text, name, place))
}

/** A path in the row being made or, after `./`, in the array item being made. */
export function ownRef(text: unknown, name: string, { place, scope }: Position): Ref {
  if (typeof text !== 'string' || !text.startsWith('./')) return tableRef(text, name, place)
  if (!scope) invalid(place, `${show(text)} is a path in an array's item. Here, leave out "./".`)
  return refTo(parsePath(text.slice(2), name, place), true)
}

/** A function that reads a path in the row or item being made. */
export function compileRef(ref: Ref, run: Run, node: Node): () => unknown {
  const { scope, doubt } = ref
  const plain = readerOf(ref, run, node, true)
  const read: Reader = doubt === undefined ? plain : (root) => run.found(ref, node, plain(root))
  if (!scope) return () => read(run.context.object)
  return () => {
    let item = run.item!
    while (item.scope !== scope) item = item.outer!
    return read(item.value)
  }
}

/** A function that reads a path in a row. `own`: that is the row being made. */
export function readerOf(ref: Ref, run: Run, node: Node, own = false): Reader {
  const { path, hops } = ref
  const [first] = path
  if (hops.length === 0) {
    return path.length === 1
      ? (root) => (root as Plain | undefined)?.[first]
      : (root) => readPath(root, path)
  }
  const finders = hops.map((hop, i) => finderOf(hop, ref, run, node, own && i === 0))
  const read: Reader = (root) => {
    let value = root
    for (let i = 0, next = 0; i < path.length; i++) {
      if (value == null) return null
      if (next < hops.length && hops[next].at === i) {
        if (typeof value !== 'number' && owns(value, path[i])) return readPath(value, path.slice(i))
        value = finders[next++](value)
      }
      value = (value as Plain)[path[i]]
    }
    return value ?? null
  }
  if (path.length > 2) return read
  // The usual case: one field of the row that a number refers to.
  const [[find], [, second]] = [finders, path]
  return (root) => {
    const key = (root as Plain | undefined)?.[first]
    return typeof key === 'number' ? ((find(key) as Plain)[second] ?? null) : read(root)
  }
}

/** Text has methods such as `link` and `search`, which are not what a path means. */
function owns(value: unknown, key: string): boolean {
  return isObject(value) && !isPlain(value) ? key in value : Object.hasOwn(Object(value), key)
}

function finderOf({ table, key, via }: Hop, ref: Ref, run: Run, node: Node, own: boolean): Reader {
  const find = run.session.finder(table, key)
  // Several rows may have the key, but this row knows which of them it picked.
  const pick = own && via.place.entity === run.entity && via.link?.table === table
  const picked = pick && via.link!.key !== 'certain' && run.picked(via)
  return (value) => {
    if (picked) {
      const { context } = run
      const row = via.kind === 'parent' && !run.single ? context.parent : picked.row
      const current = via.kind === 'parent' || picked.context === context
      if (current && identity(readPath(row, key)) === identity(value)) return row
    }
    const row = find(value)
    if (row !== undefined && row !== SEVERAL) return row
    const problem = row
      ? `several rows of "${table}" have the ${key.join('.')} ${show(value)}. Make it unique.`
      : noRowWith(table, key, value)
    return run.fail('NOT_ENOUGH_ROWS', node, `reads "${ref.path.join('.')}", but ${problem}`)
  }
}

export function noRowWith(table: string, key: Path, value: unknown): string {
  return `no row of "${table}" has the ${key.join('.')} ${show(value)}. Give the key of a row that exists.`
}
