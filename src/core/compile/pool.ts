import { POOL } from '../random/random'
import { PENDING } from './node'
import type { Node, Run, Step } from './types'

/** Picks among `node.pool` values, each made when it is first picked. */
export function pooled(node: Node, step: Step, run: Run): Step {
  const { random } = run
  const pickKey = run.key(node, 'pool')
  const values = run.state<unknown[]>(`pool ${node.id} ${node.kind} ${node.pool}`, () => [])
  // Conditional keys that name one field share an id, but not their values.
  const pool = node.variant ? [] : values

  const make = (entry: number, ...target: Parameters<Step>): unknown => {
    const { scopeA, scopeB } = random
    random.enter(0, 0, POOL, entry)
    const outer = run.entry
    run.entry = entry
    const keep = (value: unknown): unknown => {
      run.entry = outer
      random.leave(scopeA, scopeB)
      return (pool[entry] = value)
    }
    const value = step(...target)
    return value === PENDING ? run.after(keep) : keep(value)
  }
  return (holder, key) => {
    random.seek(pickKey)
    const entry = random.below(node.pool)
    const value = pool[entry]
    return value !== undefined || entry in pool ? value : make(entry, holder, key)
  }
}
