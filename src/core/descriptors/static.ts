import type { Descriptor } from '../compile/types'
import { copier } from '../data/copier'

export const constant: Descriptor = {
  lenient: true,
  parse(spec, { place }) {
    const copy = copier(spec.static, place)
    return { size: 1, compile: () => copy }
  },
}
