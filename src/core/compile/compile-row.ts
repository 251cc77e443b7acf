import type { Plain } from '../data/plain'
import { compileCheck } from './check-row'
import { compileSlot, type Fill } from './fill'
import { compileFields } from './fill-on-demand'
import type { RowShape, RowWork } from './row-shape'
import { stagesOf } from './stages'
import type { Run } from './types'

/**
 * The one way to make a row, or some of its slots: in builds, streams and factories. Call `run.enter`
 * with the row's object, set `run.draft` if values are given, and then call the result with that
 * object. It returns the row, or PENDING.
 */
export function compileRow(shape: RowShape, work: RowWork, run: Run): Fill {
  const { slots, keys } = work
  const checked = run.shared || !!shape.root.check
  if (checked) run.compiled ??= new Map()
  let fill: Fill
  if (slots[0]?.key === '' && slots[0].node === shape.root) {
    const step = compileSlot(slots[0], run)
    fill = () => step(run.context, 'object')
  } else fill = compileFields(slots, run, keys.length > 0 ? stagesOf(slots, keys) : undefined)
  if (!checked) return fill
  const check = compileCheck(shape, work, run)
  const finish = (row: unknown): unknown => check(row as Plain)
  return (row) => run.chain(fill(row), finish)
}
