import { parseExpression } from '../compile/expression'
import type { Descriptor } from '../compile/types'
import type { Help } from './help'

export const evaluate: Descriptor = {
  lenient: true,
  parse: (spec, site) => parseExpression(spec.eval, 'eval', site),
}

export const evalHelp: Help = {
  input: { description: 'A JavaScript expression, such as object.price * 2.', type: 'string' },
}
