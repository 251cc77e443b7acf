import { compileRef, ownRef, readerOf, tableRef } from '../compile/ref'
import type { Descriptor, Node, Run, Tally } from '../compile/types'
import { identity } from '../data/identity'
import { Lookup } from '../data/lookup'
import { invalid } from '../errors/invalid'
import { GET, PATH_TYPES, type Help } from './help'
import { getterOf, linkedRows, parseRelation } from './relation'
import { parseTotal, TOTALS } from './totals'

/** The planner holds this field back until the other table's rows exist. */
export const children: Descriptor = {
  options: ['by', 'key', 'get', ...TOTALS],
  late: TOTALS,
  parse(spec, site) {
    const { link } = parseRelation('children', spec, site)
    const key = ownRef(spec.key ?? 'id', 'key', site)
    if (spec.by === undefined) {
      invalid(
        site.place,
        `children needs by, the field of "${link.table}" that refers to this row.`,
      )
    }
    link.by = tableRef(spec.by, "by (the children's field that refers to this row)", site.place)
    parseTotal(spec, link, site.place)
    link.reads.push(link.by)
    return {
      link,
      reads: [key],
      compile(run, node) {
        let tally = run.session.tallies?.get(node)
        if (!tally) linkedRows(run, node).forEach(feeder((tally = tallyOf(run, node)), run, node))
        const read = compileRef(key, run, node)
        return () => tally!.of(identity(read()))
      },
    }
  },
}

/** What gathers a `children` field's values: its total, or else lists. */
export function tallyOf(run: Run, node: Node): Tally {
  const { tally } = node.link!
  if (tally) return tally(run, node)
  const get = getterOf(run, node)
  const groups = new Lookup<unknown[]>()
  return {
    add: (group, row) => void (groups.get(group)?.push(row) ?? groups.set(group, [row])),
    of: (group) => groups.get(group)?.map(get) ?? [],
  }
}

/** A function that adds a child to the groups of the rows that it belongs to. */
export function feeder(tally: Tally, run: Run, node: Node): (row: unknown) => void {
  const by = readerOf(node.link!.by!, run, node)
  return (row) => {
    const keys = by(row)
    if (!Array.isArray(keys)) return void (keys != null && tally.add(identity(keys), row))
    // A list of keys, as hasMany makes, belongs to each of them.
    for (const key of new Set(keys.map(identity))) if (key != null) tally.add(key, row)
  }
}

export const childrenHelp: Help = {
  input: { description: 'The rows of that table that refer to this one.', type: 'string' },
  options: {
    by: { description: "The children's field that refers to this row.", type: PATH_TYPES },
    key: { description: 'The field that they refer to. Default: id.', type: PATH_TYPES },
    get: GET,
    count: { description: 'Gives the number of children.', const: true },
    sum: { description: 'Gives the sum of this path of the children.', type: 'string' },
    avg: { description: 'Gives the mean of this path of the children.', type: 'string' },
    min: { description: 'Gives the least of this path of the children.', type: 'string' },
    max: { description: 'Gives the greatest of this path of the children.', type: 'string' },
  },
}
