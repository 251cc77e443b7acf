import { ABSENT } from '../../core/compile/node'
import { codeOf, type Override } from './overrides'
import type { Variant, Wishes } from './variant'

const MAX_VARIANTS = 500
/** Marks that no field's name or function's source can equal. */
const [EDIT, OPEN, CLOSE] = [1, 2, 3]

class Branch extends Map<unknown, Branch> {
  variant: Variant | undefined = undefined

  to(key: unknown): Branch {
    let next = this.get(key)
    if (!next) this.set(key, (next = new Branch()))
    return next
  }
}

/**
 * Compiled rows, by the shape of what was asked for. It is a tree of maps, because building a text
 * key for each row cost more than the rest of its overrides did.
 */
export class VariantCache {
  private root = new Branch()
  private size = 0

  get({ overrides, hidden, async, source }: Wishes, compile: () => Variant): Variant {
    let branch = follow(this.root.to(async && source), overrides)
    for (const name of hidden) branch = branch.to(name)
    if (!branch.variant && ++this.size > MAX_VARIANTS) [this.root, this.size] = [new Branch(), 0]
    return (branch.variant ??= compile())
  }
}

function follow(from: Branch, { value, fields, edits }: Override): Branch {
  let branch = from.to(value === ABSENT ? ABSENT : codeOf(value))
  if (edits) for (const edit of edits) branch = branch.to(EDIT).to(codeOf(edit.value))
  if (!fields) return branch
  branch = branch.to(OPEN)
  for (const [key, inner] of fields) branch = follow(branch.to(key), inner)
  return branch.to(CLOSE)
}
