// In a single row, a virtual or omitted field is made only if something reads it.
import { overlaps } from '../data/path'
import { givenAt, isGiven } from './given'
import type { Slot } from './slots'
import { mentions } from './source-hints'
import type { Code, Draft, Node, Run } from './types'

/** A test of whether a slot can be left unmade in the current row; nothing if it never can. */
export function skipTest(slot: Slot, run: Run): { always: boolean; now(): boolean } | undefined {
  const { node, nodes, opens, namesakes } = slot
  if (!run.single || opens || namesakes?.[1]) return undefined
  if (node.scope && nodes.some(({ unique }) => unique)) return undefined
  const holds = (outer: Node): boolean =>
    outer.virtual &&
    outer.scope === node.scope &&
    outer.local.length <= node.local.length &&
    overlaps(outer.local, node.local)
  const virtual = run.nodes.some(holds)
  // A getter costs more than most values do, so it is only worth it where making the value would show.
  const shows = nodes.some(
    (it) => it.code || it.link || it.reads?.length || it.library || it.unique || it.remembers,
  )
  return {
    always: virtual && shows,
    now() {
      const { draft } = run
      if (!virtual && !(node.at && draft?.hidden.includes(node.at[0]))) return false
      const given = node.at && isGiven(draft?.given, node.at)
      const worthIt = given ? givenCode(slot, draft).length > 0 : shows
      return worthIt && !(run.session.async && isAwaited(slot, run))
    },
  }
}

/** A getter cannot wait, so a field is made in its turn if a hook, or a field outside its array, names it. */
function isAwaited(slot: Slot, { nodes, draft }: Run): boolean {
  const outer = slot.node.scope ? nodes : []
  const paths = outer.flatMap(({ reads = [] }) => reads.map(({ path }) => path.join('.')))
  return isNamed(slot, [...(draft?.hooks ?? []), ...outer.map(({ code }) => code), ...paths])
}

export function isNamed({ node }: Slot, code: readonly unknown[]): boolean {
  return node.local.some((key) => code.some((it) => mentions(it as Code, key)))
}

/** The functions that are given for a slot. */
export function givenCode({ node }: Slot, draft?: Draft): unknown[] {
  const given = draft?.open && node.at && givenAt(draft.given, node.at)
  const values = given ? [given, ...(given.edits ?? [])].map(({ value }) => value) : []
  return [
    ...values.filter((value) => typeof value === 'function'),
    ...((given && given.reads) || []),
  ]
}

export function refuseWait(run: Run, node: Pick<Node, 'place'>, name: string): never {
  run.waiting?.catch(() => {})
  const problem = `${name} must be awaited, but no field or hook names it. Write ${name} in the function itself, not only in one that it calls.`
  return run.fail('ASYNC_FIELD', node, problem)
}
