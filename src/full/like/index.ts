import { DESCRIPTOR } from '../../core/generators/library'
import { descriptor } from './descriptor'
import { inContext } from './in-context'

/** The generator that `mockweave/full` registers as `like`. */
export const like = {
  [DESCRIPTOR]: descriptor,
  [Symbol.for('mockweave.inContext')]: inContext,
}
