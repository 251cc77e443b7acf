import { andThen, inTurn } from '../data/eventual'
import { withPath } from '../data/set-path'
import { foreign } from './foreign'
import { givenAt, isComputed } from './given'
import { ABSENT, nodesUnder } from './node'
import type { Slot } from './slots'
import { compileTidy, leaveUntidied } from './tidy'
import type { Edit, Given, RowContext, Run, Step } from './types'

/**
 * A slot's step for rows that may be given its value, or a part of it. `compileCertain` makes the
 * step for the second case, in which the field is there whatever its chances were.
 */
export function withGiven(slot: Slot, step: Step, run: Run, compileCertain: () => Step): Step {
  const { node } = slot
  const at = node.at!
  const repeats = !!slot.namesakes && slot.namesakes[0] !== slot
  const current = (): Given => givenAt(run.draft!.given, at)!
  const valueOf = ({ value, shared }: Given | Edit, context: RowContext): unknown =>
    typeof value === 'function'
      ? value.call(context, context)
      : shared
        ? run.draft!.copy(value)
        : value
  // The node's id is kept, so that a given function draws the same numbers as the field would.
  const asCode = (call: (context: RowContext) => unknown): Step =>
    foreign(run, { ...node, kind: 'the override', code: call }, call)
  let certain: Step | undefined
  let computed: Step | undefined
  let edits: Step | undefined

  const edit = (made: unknown): unknown => {
    edits ??= asCode((context) => {
      const list = current().edits!
      return inTurn(list.length, (i) =>
        andThen(valueOf(list[i], context), (value) => ({ ...list[i], value })),
      )
    })
    // A choice's value is known by its identity, which the edited copy will not have.
    const tidy = nodesUnder(node).some(({ variant }) => variant) && compileTidy(node, run.shuffled)
    return run.chain(edits(), (settled) =>
      (settled as Edit[]).reduce(
        (result, { path, value }) => withPath(result, path, value, node.place),
        tidy && current().value === ABSENT ? tidy(made) : made,
      ),
    )
  }

  return (holder, key) => {
    const { draft } = run
    let given = draft?.given
    for (let i = 0; given && i < at.length; i++) {
      // The object that holds it was given whole.
      if (given.value !== ABSENT) return ABSENT
      given = given.fields?.get(at[i])
    }
    if (!given || (given.value === ABSENT && !given.fields && !given.edits)) {
      return (draft?.wishes?.has(node) ? (certain ??= compileCertain()) : step)(holder, key)
    }
    let value: unknown
    if (given.value === ABSENT) value = (certain ??= compileCertain())(holder, key)
    else if (repeats) return ABSENT
    else if (!isComputed(given.value)) value = valueOf(given, run.context)
    else value = (computed ??= asCode((context) => valueOf(current(), context)))()
    if (given.edits) value = run.chain(value, edit)
    return given.value !== ABSENT && (node.fields || node.inner)
      ? run.chain(value, leaveUntidied)
      : value
  }
}
