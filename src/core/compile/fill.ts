import type { Plain } from '../data/plain'
import { compileNode, withGaps } from './compile-node'
import { withGiven } from './given-step'
import { warnOfLaterReads } from './later-reads'
import { ABSENT, PENDING } from './node'
import { holderAt, ROOT, runsCode, type Slot } from './slots'
import type { Run, Step } from './types'

/** Fills an object. Returns it, or PENDING. */
export type Fill = (object: Plain) => unknown

/** The row loop's inner loop: makes each slot's value and stores it. */
export function compileFill(slots: Slot[], run: Run): Fill {
  const steps = slots.map((slot) =>
    run.compiled ? run.once(slot, () => compileSlot(slot, run)) : compileSlot(slot, run),
  )

  const resume = (object: Plain, holder: Plain, i: number): unknown =>
    run.after((value) => {
      if (value !== ABSENT) holder[slots[i].key] = value
      return fill(object, i + 1)
    })

  const fill = (object: Plain, from = 0): unknown => {
    let within = ROOT
    let holder: Plain | undefined = object
    for (let i = from; i < slots.length; i++) {
      const slot = slots[i]
      if (slot.within !== within) holder = holderAt(object, (within = slot.within))
      if (holder === undefined) continue
      const value = steps[i](holder, slot.key)
      if (typeof value === 'symbol') {
        if (value === PENDING) return resume(object, holder, i)
        if (value === ABSENT) continue
      }
      holder[slot.key] = value
    }
    return object
  }
  return fill
}

export function compileSlot(slot: Slot, run: Run): Step {
  const { node, opens } = slot
  let step = conditional(
    slot,
    opens ? withGaps(node, () => ({}), run) : compileNode(node, run),
    run,
  )
  if (run.shared && node.at) {
    step = withGiven(slot, step, run, () => {
      const certain = opens ? () => ({}) : compileNode(node, run, true)
      // Conditions are still needed to choose among several schemas that the values merge into.
      return slot.namesakes?.[1] ? conditional(slot, certain, run) : certain
    })
  }
  return run.session.strict && node.at && runsCode(slot) ? warnOfLaterReads(slot, step, run) : step
}

function conditional({ condition }: Slot, step: Step, run: Run): Step {
  if (!condition) return step
  const test = condition.compile(run, condition)
  const later: Step = (holder, key) => run.after((holds) => (holds ? step(holder, key) : ABSENT))
  return (holder, key) => {
    const holds = test()
    if (!holds) return ABSENT
    return holds === PENDING ? later(holder, key) : step(holder, key)
  }
}
