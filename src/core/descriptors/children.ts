import type { Descriptor } from '../compile/node'
import { identity } from '../data/identity'
import { parsePath, readPath } from '../data/path'
import { linkedRows, parseRelation } from './relation'

/** The planner holds this field back until the other table's rows exist. */
export const children: Descriptor = {
  options: ['by', 'key', 'get'],
  parse(spec, site) {
    const relation = parseRelation('children', spec, site)
    const by = parsePath(spec.by, "by (the children's field that refers to this row)", site.place)
    const key = parsePath(spec.key ?? 'id', 'key', site.place)
    const { link } = relation
    link.paths.push(by)
    return {
      link,
      reads: [key],
      compile(run, node) {
        const groups = new Map<unknown, unknown[]>()
        for (const row of linkedRows(run, node)) {
          // A list of keys, as hasMany makes, belongs to each of them.
          for (const id of new Set([readPath(row, by)].flat().map(identity))) {
            if (id != null && !groups.get(id)?.push(row)) groups.set(id, [row])
          }
        }
        const get = relation.getter(run, node)
        return () => groups.get(identity(readPath(run.context.object, key)))?.map(get) ?? []
      },
    }
  },
}
