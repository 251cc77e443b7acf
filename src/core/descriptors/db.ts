import { needsEval, parseExpression } from '../compile/expression'
import { readerOf, refTo } from '../compile/ref'
import type { Descriptor } from '../compile/types'
import { parsePath, readPath } from '../data/path'
import { EVAL, type Help } from './help'

export const db: Descriptor = {
  lenient: true,
  options: ['eval'],
  parse(spec, site) {
    if (needsEval(spec.db, spec.eval)) return parseExpression(`db.${spec.db}`, 'db', site)
    const [table, ...path] = parsePath(spec.db, 'db', site.place)
    const [index, ...rest] = path
    const get = rest.length > 0 ? refTo(rest) : undefined
    const counts = index === 'length'
    const gives = counts ? 'other' : index === undefined ? 'list' : 'one'
    return {
      link: { kind: 'db', table, reads: get ? [get] : [], get, whole: !get && !counts, gives },
      compile(run, node) {
        const { session } = run
        const read = readerOf(get ?? refTo([]), run, node)
        return () => {
          const rows = session.visible?.(table) ?? run.table(table)
          const value = index === undefined ? rows : read(readPath(rows, [index]))
          if (typeof value === 'object') session.leaks++
          return value
        }
      },
    }
  },
}

export const dbHelp: Help = {
  input: { description: 'A path in the database, such as user[0].id.', type: 'string' },
  options: { eval: EVAL },
}
