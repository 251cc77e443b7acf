import type { Node } from '../../core/compile/types'
import { drawIndex, parseDistribution } from '../../core/random/distribution'
import { viewOf, type Made } from './call'
import type { FactoryRun } from './factory-run'
import type { FactoryState } from './factory-state'

/** Draws that follow the relation's distribution before the rows are gone through in turn. */
const DRAWS = 16
/** How often one row may pick again, as for a composite key, before it makes a row of its own. */
const PICKS = 100

const picks = new WeakMap<object, Map<Node, number>>()

/** One of the rows that exist and that `fits` takes, if there is one. */
export function reusedRow(
  table: string,
  node: Node,
  fits: (row: unknown) => unknown,
  run: FactoryRun,
  state: FactoryState,
): Made | undefined {
  const owner = run.item ?? run.draft
  const counts = picks.get(owner) ?? picks.set(owner, new Map()).get(owner)!
  counts.set(node, (counts.get(node) ?? 0) + 1)
  const repeats = node.kind === 'hasOne' && !run.item && counts.get(node)! > PICKS
  const rows = repeats ? [] : state.rowsOf(table)
  const distribution = parseDistribution(node.link?.spec?.distribution, node.place)
  const { random } = run
  random.seek(run.key(node, `reuse ${node.kind === 'hasMany' ? counts.get(node) : ''}`))
  const draws = Array.from({ length: rows.length && DRAWS }, () =>
    drawIndex(random, distribution, rows.length),
  )
  for (let i = 0; i < draws.length + rows.length; i++) {
    const made = state.madeOf(rows[draws[i] ?? (draws[0] + i) % rows.length])
    if (fits(viewOf(made))) return made
  }
}
