import { needsEval, parseExpression } from '../compile/expression'
import { compileRef, ownRef } from '../compile/ref'
import type { Descriptor } from '../compile/types'
import { EVAL, PATH_TYPES, type Help } from './help'

export const self: Descriptor = {
  lenient: true,
  options: ['eval'],
  parse(spec, site) {
    if (needsEval(spec.self, spec.eval)) return parseExpression(`object.${spec.self}`, 'self', site)
    const ref = ownRef(spec.self, 'self', site)
    return {
      reads: [ref],
      compile(run, node) {
        const read = compileRef(ref, run, node)
        return () => {
          const value = read()
          if (typeof value === 'object') run.session.leaks++
          return value
        }
      },
    }
  },
}

export const selfHelp: Help = {
  input: { description: 'A path in this row, such as userId.orgId.', type: PATH_TYPES },
  options: { eval: EVAL },
}
