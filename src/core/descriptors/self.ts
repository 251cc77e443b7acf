import { needsEval, parseExpression } from '../compile/expression'
import type { Descriptor } from '../compile/node'
import { parsePath, readPath } from '../data/path'

export const self: Descriptor = {
  lenient: true,
  options: ['eval'],
  parse(spec, site) {
    if (needsEval(spec.self, spec.eval)) return parseExpression(`object.${spec.self}`, 'self', site)
    const path = parsePath(spec.self, 'self', site.place)
    return {
      reads: [path],
      compile: (run) => () => {
        const value = readPath(run.context.object, path)
        if (typeof value === 'object') run.session.leaks++
        return value
      },
    }
  },
}
