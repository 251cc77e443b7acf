import { ABSENT, type Node, type Step } from './node'
import { pooled } from './pool'
import type { Run } from './run'
import { tagged } from './tidy'
import { unique } from './unique'

/** A node's step, with its options round it. */
export function compileNode(node: Node, run: Run): Step {
  let step = node.compile(run, node)
  if (node.variant) step = tagged(node, step, run)
  // Rows that may not share a value have no use for a pool, other than as a limit.
  if (node.pool && !(node.unique && node.at)) step = pooled(node, step, run)
  if (node.unique && !node.distinct?.(run)) step = unique(node, step, run)
  return withGaps(node, step, run)
}

/** Applies `nullable` and `optional`. Each has its own numbers, so adding one moves no other value. */
export function withGaps(node: Node, step: Step, run: Run): Step {
  const sometimes = (inner: Step, option: 'nullable' | 'optional', gap: unknown): Step => {
    const chance = node[option]
    if (!chance) return inner
    const { random } = run
    const gapKey = run.key(node, option)
    return (holder, key) => {
      random.seek(gapKey)
      return random.next() < chance ? gap : inner(holder, key)
    }
  }
  return sometimes(sometimes(step, 'nullable', null), 'optional', ABSENT)
}
