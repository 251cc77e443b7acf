import { compileNode } from '../../core/compile/compile-node'
import {
  ABSENT,
  createNode,
  nodesUnder,
  PENDING,
  type Field,
  type Node,
  type Step,
} from '../../core/compile/node'
import { overlaps } from '../../core/data/path'
import type { Plain } from '../../core/data/plain'
import type { FactoryRun } from './factory-run'

/** Decides for a hidden field, given its name and those of the hidden objects that hold it. */
type Choice = (node: Node, names: string[]) => Node

/**
 * A tree whose virtual fields are made when they are first read. A getter cannot wait, so where
 * promises are awaited, a field is made in its turn if another field or `source` names it.
 */
export function withLazyFields(root: Node, async: boolean, source: string): Node {
  if (!root.fields) return root
  const hidden = new Map<Node, string[]>()
  mapHidden(root.fields, (node, names) => (hidden.set(node, names), node))
  if (hidden.size === 0) return root

  for (let size = Infinity; hidden.size < size;) {
    size = hidden.size
    const unmade = new Set([...hidden.keys()].flatMap((node) => nodesUnder(node)))
    const words = wordsOf(
      nodesUnder(root).filter((node) => !unmade.has(node)),
      source,
    )
    for (const [node, names] of hidden) {
      // A getter costs more than most values do, so it is only worth it to spare a user's code.
      const cheap = nodesUnder(node).every(({ code, link }) => code === undefined && !link)
      if ((async || cheap) && names.some((name) => words.has(name))) hidden.delete(node)
    }
  }
  return {
    ...root,
    fields: mapHidden(root.fields, (node) => (hidden.has(node) ? lazy(node) : node)),
  }
}

/** The same for array items and choices, in place, because their parents have closed over them. */
export function makeInnerFieldsLazy(nodes: Node[]): void {
  const words = wordsOf(nodes, '')
  const choose: Choice = (node, names) =>
    names.some((name) => words.has(name)) || nodesUnder(node).some(({ unique }) => unique)
      ? node
      : lazy(node)
  for (const inner of nodes.flatMap((node) => node.inner ?? [])) {
    inner.fields &&= mapHidden(inner.fields, choose)
  }
}

function wordsOf(nodes: Node[], source: string): Set<string> {
  const text = nodes.map(({ code }) => code).join(' ')
  const read = nodes.flatMap(({ reads }) => reads?.flat() ?? [])
  return new Set([...`${text} ${source}`.split(/[^\p{ID_Continue}$]+/u), ...read])
}

function mapHidden(fields: Field[], choose: Choice, within: string[] = []): Field[] {
  return fields.map((field) => {
    const { key, node } = field
    const names = node.virtual || within.length > 0 ? [...within, key] : []
    if (node.fields) {
      return { ...field, node: { ...node, fields: mapHidden(node.fields, choose, names) } }
    }
    // A later conditional key may read what an earlier one gave.
    const redefined = fields.some((other) => other !== field && other.key === key)
    return names.length === 0 || redefined ? field : { ...field, node: choose(node, names) }
  })
}

function lazy(node: Node): Node {
  const under = nodesUnder(node)
  const reads = under.flatMap((inner) => inner.reads ?? [])
  const getter = createNode('lazy', node, {
    reads: reads.filter((path) => !node.at || !overlaps(path, node.at)),
    code: under.find(({ code }) => code !== undefined)?.code,
    compile: (run) => compileGetter(node, run as FactoryRun),
  })
  getter.virtual = node.virtual
  return getter
}

function compileGetter(node: Node, run: FactoryRun): Step {
  const step = compileNode(node, run)
  return (holder, key) => {
    const bookmark = run.bookmark()
    bookmark.item &&= { ...bookmark.item }
    defineLazily(holder!, key!, () =>
      run.aside(() => {
        run.moveTo(bookmark)
        const value = step(holder, key)
        return value === PENDING
          ? refuseWait(run, node, `object.${node.at?.join('.') ?? key}`)
          : value
      }),
    )
    return ABSENT
  }
}

export function defineLazily(holder: Plain, key: string, make: () => unknown): void {
  const open = { enumerable: true, configurable: true }
  const set = (value: unknown): void => {
    Object.defineProperty(holder, key, { ...open, writable: true, value })
  }
  const get = (): unknown => {
    set(undefined)
    const value = make()
    if (value === ABSENT) delete holder[key]
    else set(value)
    return holder[key]
  }
  Object.defineProperty(holder, key, { ...open, get, set })
}

export function refuseWait(run: FactoryRun, node: Pick<Node, 'place'>, name: string): never {
  run.waiting?.catch(() => {})
  const problem = `${name} must be awaited, but no field or hook names it. Write ${name} in the function itself, not only in one that it calls.`
  return run.fail('ASYNC_FIELD', node, problem)
}
