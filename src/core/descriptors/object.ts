import { compileFields } from '../compile/fill-on-demand'
import { inMakingOrder, slotsOf } from '../compile/slots'
import type { Behaviour, Field } from '../compile/types'

/** A nested object that is made as one value: an array's item, a choice, or one under a condition. */
export function objectOf(fields: Field[]): Behaviour {
  return {
    fields,
    compile(run) {
      const fill = compileFields(inMakingOrder(slotsOf(fields)), run)
      return (holder, key) => fill(holder ? (holder[key!] = {}) : {})
    },
  }
}
