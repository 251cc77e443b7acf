import type { Descriptor } from '../compile/types'
import { copier } from '../data/copier'
import type { Help } from './help'

export const constant: Descriptor = {
  lenient: true,
  parse(spec, { place }) {
    const copy = copier(spec.static, place)
    return { size: 1, compile: () => copy }
  },
}

export const staticHelp: Help = {
  input: { description: 'This value, in every row.' },
}
