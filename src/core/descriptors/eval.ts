import { parseExpression } from '../compile/expression'
import type { Descriptor } from '../compile/node'

export const evaluate: Descriptor = {
  lenient: true,
  parse: (spec, site) => parseExpression(spec.eval, 'eval', site),
}
