import { parseExpression } from '../compile/expression'
import type { Descriptor } from '../compile/types'

export const evaluate: Descriptor = {
  lenient: true,
  parse: (spec, site) => parseExpression(spec.eval, 'eval', site),
}
