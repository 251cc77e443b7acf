import type { Key } from '../random/key'
import { ABSENT } from './node'
import { pooled } from './pool'
import { tagged } from './tidy'
import type { Node, Run, Step } from './types'
import { unique } from './unique'
import { validated } from './validate'

/** A node's step, with its options round it, unless its value is `certain` to be wanted as it comes. */
export function compileNode(node: Node, run: Run, certain = false): Step {
  let step = node.compile(run, node)
  if (node.variant) step = tagged(node, step, run)
  if (certain) return step
  if (node.check) step = validated(node, step, run)
  // Rows that may not share a value have no use for a pool, other than as a limit.
  if (node.pool && !(node.unique && node.at)) step = pooled(node, step, run)
  if (node.unique && !node.distinct?.(run)) step = unique(node, step, run)
  return withGaps(node, step, run)
}

/** Applies `nullable`, `optional` and `when`. Adding one moves no other value. */
export function withGaps(node: Node, step: Step, run: Run): Step {
  const { nullable, optional, when } = node
  if (nullable) step = sometimes(step, run, run.key(node, 'nullable'), nullable, null)
  if (optional) step = sometimes(step, run, run.key(node, 'optional'), optional, ABSENT)
  if (!when) return step
  const holds = when.compile(run, when)
  return (holder, key) => (holds() ? step(holder, key) : null)
}

function sometimes(step: Step, { random }: Run, gapKey: Key, chance: number, gap: unknown): Step {
  return (holder, key) => {
    random.seek(gapKey)
    return random.next() < chance ? gap : step(holder, key)
  }
}
