import { needsEval, parseExpression } from '../compile/expression'
import type { Descriptor } from '../compile/node'
import { parsePath, readPath } from '../data/path'

export const db: Descriptor = {
  lenient: true,
  options: ['eval'],
  parse(spec, site) {
    if (needsEval(spec.db, spec.eval)) return parseExpression(`db.${spec.db}`, 'db', site)
    const [table, ...path] = parsePath(spec.db, 'db', site.place)
    const paths = path.length > 1 ? [path.slice(1)] : []
    return {
      link: { kind: 'db', table, paths, whole: paths.length === 0 && path[0] !== 'length' },
      compile(run) {
        const rows = run.table(table)
        return () => {
          const value = readPath(rows, path)
          if (typeof value === 'object') run.session.leaks++
          return value
        }
      },
    }
  },
}
