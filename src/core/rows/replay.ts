import { keySlots } from '../compile/composite-keys'
import type { Node, Step } from '../compile/node'
import type { Run, Session } from '../compile/run'
import { withNeeds, type Slot } from '../compile/slots'
import { identity } from '../data/identity'
import { readPath } from '../data/path'
import { isPlain, type Plain } from '../data/plain'
import type { TableSchema } from '../plan/table-schema'

/** How many of a function's calls are made twice to see that it repeats. */
const CHECKED_CALLS = 24

/**
 * The slots that a shard must still make for the rows that it skips: those that remember earlier
 * rows, and those that later tables read.
 */
export function replayedSlots(
  schema: TableSchema,
  session: Session,
  kept: Set<string> | undefined,
): Slot[] {
  const { slots, nodes } = schema
  const calls = nodes.some((node) => node.calls)
  if (nodes.some((node) => goesInCallOrder(node, session))) return slots

  const wanted = slots.filter(
    ({ node, nodes: inner }) =>
      (kept && (node.at!.length === 0 || kept.has(node.at![0]))) ||
      inner.some(({ unique, pool, at, kind }) => pool || (unique && at && kind !== 'hasMany')),
  )
  const needed = withNeeds(slots, [...wanted, ...keySlots(schema.keys, slots)])
  // A function may change any field that is read.
  const read =
    kept?.size ||
    schema.keys.length ||
    needed.some((slot) => slot.nodes.some((n) => n.reads?.length))
  return calls && read ? slots : needed
}

/** A library that the engine cannot position gives its values in call order, across all tables. */
function goesInCallOrder({ library, code }: Node, { libraries, keyed }: Session): boolean {
  return Object.keys(libraries).some(
    (name) => !keyed.includes(name) && (library === name || code?.includes(name)),
  )
}

/**
 * Refuses a function whose values cannot be the same in every shard, by calling it twice at first.
 * `fields` are the nodes of its entity.
 */
export function repeatCheck(run: Run, node: Node, step: Step, fields: Node[]): Step {
  if (goesInCallOrder(node, run.session)) return step
  const sharing = fields.filter(({ at, link, list, pool }) => at && (list || pool || link))
  const refuse = (problem: string): never =>
    run.fail(
      'NOT_SHARDABLE',
      node,
      `${problem}, so shards would differ. Use the context's index, random() and generators, not outside state.`,
    )
  let calls = 0
  const outcome = (value: unknown): unknown =>
    `${comparable([value])}${comparable(run.context.object)}`
  return () => {
    if (calls++ >= CHECKED_CALLS) return step()
    const { context } = run
    const [object, parent] = scratchCopy([context.object, context.parent], 4) as Plain[]
    run.context = { ...context, object, parent }
    // A row's list of related rows is its own to sort; what is in the list is not.
    const shared = [parent, ...sharing.flatMap(({ at }) => readPath(object, at!))].filter(isPlain)
    const before = shared.map(comparable)
    return run.chain(step(), (first) => {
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

/** Values with no JSON form cannot be compared, and pass. */
function comparable(value: unknown): unknown {
  const key = identity(value)
  return typeof key === 'string' ? key : ''
}

/** A copy for the trial call to change. */
function scratchCopy(value: unknown, depth: number): unknown {
  if (depth === 0) return value
  if (Array.isArray(value)) return value.map((item) => scratchCopy(item, depth - 1))
  if (!isPlain(value)) return value
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, scratchCopy(inner, depth - 1)]),
  )
}
