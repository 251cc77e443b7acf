import { isAlias, isCollection, isMap, isPair, isScalar, isSeq, parseAllDocuments } from 'yaml'
import type { Document, Node, YAMLMap } from 'yaml'
import { MAX_DEPTH } from '../../core/data/copier'
import { reasonOf } from '../../core/errors/show'
import { KEPT, losesDigits, settleNumbers } from './exact-numbers'
import { positionAt, refuseFile, refuseOverLimit, type FilePosition } from './file-error'
import { QUOTE_IT, refuseYaml } from './yaml-faults'
import { misreadingIn } from './yaml-misreadings'

const MAX_ALIASES = 10_000
/** How many values aliases may add to a file, those of aliases inside aliases included. */
const MAX_ALIASED_VALUES = 1_000_000

interface YamlDocument {
  data: unknown
  /** The tree with positions. */
  tree: Document
}

/** The documents of a YAML text, without the empty ones. `settle` gets those with KEPT numbers. */
export function parseYaml(text: string, file?: string, settle = settleNumbers): YamlDocument[] {
  const at = (offset = 0): FilePosition => positionAt(text, offset, file)
  // The library's own check for repeated keys takes quadratic time, and its warnings name no file.
  const options = {
    merge: true,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: 'error',
  } as const
  const inspect = inspector(text, at)
  return parseAllDocuments(text, options).flatMap((tree) => {
    const fault = tree.errors[0] ?? tree.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED')
    if (fault) refuseYaml(fault, text, file)
    const marked = inspect(tree)
    try {
      const data: unknown = tree.toJS({ maxAliasCount: -1 })
      return data == null ? [] : { data: marked ? settle(data) : data, tree }
    } catch (error) {
      return refuseFile({ file }, `${reasonOf(error)}.`, error)
    }
  })
}

/** Makes a check of trees against the limits, which says whether it marked any number as KEPT. */
function inspector(
  text: string,
  at: (offset?: number) => FilePosition,
): (tree: Document) => boolean {
  /** How many values each anchor stands for; Infinity until its end. */
  const sizes = new Map<string, number>()
  let aliases = 0
  let aliased = 0
  let marked = false

  const measure = (node: unknown, depth: number): number => {
    if (isPair(node)) return measure(node.value, depth)
    if (!isAlias(node) && !isScalar(node) && !isCollection(node)) return 1
    const here = (): FilePosition => at(node.range?.[0])
    if (depth > MAX_DEPTH * 2) refuseOverLimit(here(), `nests over ${MAX_DEPTH * 2} levels deep.`)
    if (isAlias(node)) {
      const size = sizes.get(node.source)
      if (!size) refuseFile(here(), `no anchor &${node.source} comes before this alias.`)
      if (size === Infinity) refuseFile(here(), `*${node.source} is inside its own anchor.`)
      if (++aliases > MAX_ALIASES || (aliased += size) > MAX_ALIASED_VALUES) {
        const limit = `${MAX_ALIASES} aliases that stand for ${MAX_ALIASED_VALUES} values in all`
        refuseOverLimit(here(), `is over the limit of ${limit}. Use fewer.`)
      }
      return size
    }
    if (node.anchor) sizes.set(node.anchor, Infinity)
    let size = 1
    if (isMap(node)) {
      const misread = misreadingIn(node, text)
      if (misread) refuseFile(at(misread.offset), misread.problem)
      checkKeys(node, at, (key) => measure(key, depth))
    }
    if (isMap(node) || isSeq(node)) for (const item of node.items) size += measure(item, depth + 1)
    else if (isScalar(node) && typeof node.value === 'number' && losesDigits(node.source ?? '')) {
      node.value = KEPT + node.source
      marked = true
    }
    if (node.anchor) sizes.set(node.anchor, size)
    return size
  }

  return (tree) => {
    sizes.clear()
    marked = false
    measure(tree.contents, 0)
    return marked
  }
}

function checkKeys(
  map: YAMLMap,
  at: (offset?: number) => FilePosition,
  measure: (key: Node) => void,
): void {
  const seen = new Set<string>()
  for (const { key } of map.items) {
    if (isCollection(key)) {
      refuseFile(at(map.range?.[0]), `YAML reads this as a map inside a key. ${QUOTE_IT}`)
    }
    if (isScalar(key) && typeof key.value === 'number') key.value = key.source
    measure(key as Node)
    if (!isScalar(key) || typeof key.value === 'symbol') continue
    const name = String(key.value)
    if (seen.has(name)) refuseFile(at(key.range?.[0]), `"${name}" is here twice. Keep one.`)
    seen.add(name)
  }
}
