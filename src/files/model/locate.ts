import { isAlias, isMap, isScalar, isSeq, type Document, type Node, type Pair } from 'yaml'
import type { MockerError } from '../../core/errors/mocker-error'

/** Keys that hold schemas without adding a step to a field's path. */
const WRAPPERS = ['oneOf', 'record', 'value', 'key', 'length']
/** How the engine's messages start when they are about a key beside `fields`. */
const COUNT_KEY = /^(?:the )?(per|rows|after|uniqueField|unique|count|min|max|distribution)\b/

/** The offset of the last of a list of keys that the document has. */
export function offsetOfKeys(tree: Document, keys: readonly string[]): number {
  return offsetOf(follow(tree, keys).at(-1)) ?? tree.contents?.range?.[0] ?? 0
}

/** The offset of the field, or else the entity, that an error of the engine names. */
export function offsetOfError(tree: Document, error: MockerError): number | undefined {
  const { entity = '', path = '', message } = error
  const [, entry, fields] = follow(tree, ['schemas', entity, 'fields'])
  if (!entry) return undefined
  const problem = message.slice(message.indexOf(': ', entity.length + path.length) + 2)
  const [holder, ...others] = path && fields ? findFields(tree, fields, path) : [entry]
  const option = /has no option "(.*?)"|^"(.*?)" is not a generator/.exec(problem)
  const named = option?.[1] ?? option?.[2] ?? (path ? undefined : COUNT_KEY.exec(problem)?.[1])
  const exact = [holder, ...others]
    .flatMap((pair) => pairsOf(tree, pair.value))
    .find((pair) => nameOf(pair) === named)
  return offsetOf(exact ?? holder)
}

function follow(tree: Document, keys: readonly string[]): Pair[] {
  const trail: Pair[] = []
  for (const key of keys) {
    const pairs = pairsOf(tree, trail.at(-1)?.value ?? tree.contents)
    const pair = pairs.find((pair) => nameOf(pair) === key)
    if (!pair) break
    trail.push(pair)
  }
  return trail
}

/** The keys that go furthest along a path. Conditions and `oneOf` give a field several. */
function findFields(tree: Document, from: Pair, path: string): Pair[] {
  let best = { found: [from], left: path.length }
  const search = (holder: Pair, rest: string): void => {
    for (const pair of pairsOf(tree, holder.value)) {
      const name = nameOf(pair).split(',').at(-1)!.trim()
      if (`${rest}.`.startsWith(`${name}.`)) {
        const left = rest.slice(name.length + 1)
        if (left.length < best.left) best = { found: [], left: left.length }
        if (left.length === best.left) best.found.push(pair)
        if (left) search(pair, left)
      } else if (WRAPPERS.includes(name)) search(pair, rest)
    }
  }
  search(from, path.replaceAll('[]', '').replace(/^\./, ''))
  return best.found
}

/** The keys of a map, merged ones included, or those of a list's items. */
function pairsOf(tree: Document, node: unknown): Pair[] {
  if (isAlias(node)) return pairsOf(tree, node.resolve(tree))
  if (isSeq(node)) return node.items.flatMap((item) => pairsOf(tree, item))
  if (!isMap(node)) return []
  const merges = node.items.filter((pair) => nameOf(pair) === '<<')
  return [...node.items, ...merges.flatMap((pair) => pairsOf(tree, pair.value))]
}

function nameOf({ key }: Pair): string {
  return isScalar(key) ? (key.source ?? '') : ''
}

function offsetOf(pair: Pair | undefined): number | undefined {
  return (pair?.key as Node | undefined)?.range?.[0]
}
