import type { Path } from '../data/path'
import { getOwn, isObject, type Plain } from '../data/plain'
import { compileNode, withGaps } from './compile-node'
import { ABSENT, PENDING, type Step } from './node'
import type { Run } from './run'
import { ROOT, type Slot } from './slots'

/** Fills an object. Returns it, or PENDING. */
export type Fill = (object: Plain) => unknown

/** The row loop's inner loop: makes each slot's value and stores it. */
export function compileFill(slots: Slot[], run: Run): Fill {
  const steps = slots.map((slot) => run.once(slot, () => compileSlot(slot, run)))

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

/** The nested object at a path, unless it came out null or was left out. */
export function holderAt(object: Plain, within: Path): Plain | undefined {
  let holder = object
  for (let i = 0; i < within.length; i++) {
    const inner = getOwn(holder, within[i])
    if (!isObject(inner)) return undefined
    holder = inner
  }
  return holder
}

function compileSlot({ node, when, opens }: Slot, run: Run): Step {
  const step = opens ? withGaps(node, () => ({}), run) : compileNode(node, run)
  if (!when) return step
  const test = when.compile(run, when)
  const later: Step = (holder, key) => run.after((holds) => (holds ? step(holder, key) : ABSENT))
  return (holder, key) => {
    const holds = test()
    if (!holds) return ABSENT
    return holds === PENDING ? later(holder, key) : step(holder, key)
  }
}
