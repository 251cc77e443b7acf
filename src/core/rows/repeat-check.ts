import { PENDING } from '../compile/node'
import { isPlaceholder } from '../compile/placeholders'
import type { Node, RowContext, Run, Step } from '../compile/types'
import { identity } from '../data/identity'
import { readPath } from '../data/path'
import { isPlain, type Plain } from '../data/plain'
import { unkeyed } from '../plan/replayed'

/** How many of a function's calls are made twice to see that it repeats. */
const CHECKED_CALLS = 24
/** How deep into the row and its parent a change is looked for. */
const DEPTH = 4

/**
 * Refuses a function whose values cannot be the same in every shard, by calling it twice at first.
 */
export function repeatCheck(run: Run, node: Node, step: Step): Step {
  const libraries = unkeyed(run.session)
  if (!node.code || libraries.includes(node.library!)) return step
  const sharing = run.nodes.filter(({ at, link, list, pool }) => at && (list || pool || link))
  const refuse = (problem: string): never =>
    run.fail(
      'NOT_SHARDABLE',
      node,
      `${problem}, so shards would differ. Use the context's index, random() and generators, not outside state.`,
    )
  let calls = 0
  const unmade = new Set<string>()
  const comparable = (value: unknown): string => outline(value, DEPTH + 1, unmade)
  const outcome = (value: unknown): unknown =>
    `${comparable([value])}${comparable(run.context.object)}`
  return () => {
    if (calls++ >= CHECKED_CALLS) return step()
    const { context } = run
    const [object, parent] = scratchCopy([context.object, context.parent], DEPTH, unmade) as Plain[]
    // A row's list of related rows is its own to sort; what is in the list is not.
    const shared = [
      parent,
      ...sharing.flatMap(({ at }) =>
        at!.some((key) => unmade.has(key)) ? [] : readPath(object, at!),
      ),
    ].filter(isPlain)
    const before = shared.map(comparable)
    // A library that goes in call order must not be drawn from twice, so the trial stops at it.
    let stopped = false
    const stop = (): never => {
      throw (stopped = true)
    }
    const guard = (names: Plain): Plain =>
      libraries.reduce((all, name) => Object.defineProperty(all, name, { get: stop }), { ...names })
    run.context = guard({
      ...context,
      object,
      parent,
      generators: guard(context.generators as Plain),
    }) as RowContext
    const unlessStopped = (error: unknown): void => {
      if (!stopped) throw error
    }
    let trial: unknown
    try {
      trial = step()
      if (trial === PENDING) run.waiting = run.waiting!.catch(unlessStopped)
    } catch (error) {
      unlessStopped(error)
    }
    return run.chain(trial, (first) => {
      if (stopped) {
        calls = CHECKED_CALLS
        run.context = context
        return step()
      }
      if (shared.some((value, i) => comparable(value) !== before[i])) {
        refuse('changes an object that other rows share')
      }
      const expected = outcome(first)
      run.context = context
      return run.chain(step(), (second) =>
        outcome(second) === expected
          ? second
          : refuse('gives another value each time that it is called for one row'),
      )
    })
  }
}

/** A copy for the trial call to change. It notes the keys that hold placeholders, and does not call those. */
function scratchCopy(value: unknown, depth: number, unmade: Set<string>): unknown {
  if (depth === 0) return value
  if (Array.isArray(value)) return value.map((item) => scratchCopy(item, depth - 1, unmade))
  if (!isPlain(value)) return value
  const copy: Plain = {}
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    if (property.get && unmade.add(key))
      Object.assign(property, { get: () => value[key], set() {} })
    else property.value = scratchCopy(property.value, depth - 1, unmade)
    Object.defineProperty(copy, key, property)
  }
  return copy
}

/** Text that differs where values do, but for their `unmade` keys and what lies deep or has no JSON form. */
function outline(value: unknown, depth: number, unmade: Set<string>): string {
  if (!Array.isArray(value) && !isPlain(value)) {
    const key = identity(value)
    return Object(key) === key ? '' : String(key)
  }
  const keys = Object.keys(value).filter(
    (key) => depth > 0 && !unmade.has(key) && !isPlaceholder(value as Plain, key),
  )
  return `{${keys.map((key) => `${key}:${outline((value as Plain)[key], depth - 1, unmade)}`)}}`
}
