import { compileRow, shapeOf } from '../../core/compile/compile-row'
import { keyReader, seenKeys } from '../../core/compile/key-ledger'
import type { Fill } from '../../core/compile/fill'
import { nodesUnder, type Node } from '../../core/compile/node'
import type { Slot } from '../../core/compile/slots'
import { compileTidy } from '../../core/compile/tidy'
import { seenIn, taker } from '../../core/compile/unique'
import { readPath, type Path } from '../../core/data/path'
import { isPlain } from '../../core/data/plain'
import type { TableSchema } from '../../core/plan/table-schema'
import type { FactoryRun } from './factory-run'
import { keepReadingOrder, withOverrides } from './given-nodes'
import { withLazyFields } from './lazy-fields'
import { isGiven, type Override } from './overrides'
import type { Workbench } from './workbench'

/** What decides how a row is compiled. */
export interface Wishes {
  overrides: Override
  /** The fields that `pick` and `omit` leave out. */
  hidden: readonly string[]
  async: boolean
  /** The source of the hooks, which may read virtual fields. Only needed when `async`. */
  source: string
}

export interface Variant {
  fill: Fill
  /** A filled row's attributes. `leaked`: one of its values may hold another part of it. */
  finish(draft: unknown, leaked: boolean): unknown
}

export function compileVariant(
  part: TableSchema,
  { overrides, hidden, async, source }: Wishes,
  run: FactoryRun,
  bench: Workbench,
): Variant {
  let root = withOverrides(part.root, overrides, bench)
  if (nodesUnder(root).some(({ kind, reads }) => kind === 'the override' && reads?.length)) {
    root = keepReadingOrder(root)
  }
  // A key whose columns are all given is the test's own business, even if it repeats.
  const givenKeys = part.keys.filter((key) => key.every((path) => isGiven(overrides, path)))
  const keys = part.keys.filter((key) => !givenKeys.includes(key))
  root = withLazyFields(hiding(root, hidden), async, `${source} ${keys.flat(2).join(' ')}`)

  const shape = shapeOf(root, keys)
  const fill = compileRow(shape, run)
  const tidy = compileTidy(root, shape.shuffled)
  const hidesDeeper = shape.nodes.some(({ virtual, at }) => virtual && at?.length !== 1)
  const notes = [
    ...part.nodes
      .filter(({ unique, at }) => unique && at && isGiven(overrides, at))
      .map((node) => valueNoter(node, run)),
    ...givenKeys.map((key) => keyNoter(key, shape.slots, run)),
  ]
  return {
    fill,
    finish(draft, leaked) {
      for (const note of notes) note(draft)
      if (!tidy) return draft
      const attributes = tidy(draft)
      // The draft keeps its own virtual fields, for the hooks.
      if (leaked && hidesDeeper) tidy(twinOf(draft), true)
      return attributes
    },
  }
}

/** An omitted field is a virtual one: others can still read it. */
function hiding(root: Node, hidden: readonly string[]): Node {
  const fields = root.fields?.map((field) =>
    hidden.includes(field.key) ? { ...field, node: { ...field.node, virtual: true } } : field,
  )
  return { ...root, fields }
}

/** A shallow copy that calls no getter. */
function twinOf(draft: unknown): unknown {
  return isPlain(draft)
    ? Object.defineProperties({}, Object.getOwnPropertyDescriptors(draft))
    : draft
}

/** Marks a unique field's given value as used, so that it is not generated later. */
function valueNoter(node: Node, run: FactoryRun): (draft: unknown) => void {
  const used = { seen: seenIn(node, run), cursor: 0 }
  const take = taker(node)
  return (draft) => take(used, readPath(draft, node.at!))
}

function keyNoter(key: Path[], slots: Slot[], run: FactoryRun): (draft: unknown) => void {
  const keyOf = keyReader(slots)
  const seen = seenKeys(key, keyOf, run)
  return (draft) => seen.add(keyOf(draft, key))
}
