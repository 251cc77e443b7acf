import { keyName } from '../compile/key-ledger'
import type { Node } from '../compile/node'
import { overLimit, Run, type Session } from '../compile/run'
import { checkCapacity } from '../compile/unique'
import { getOwn } from '../data/plain'
import { tooFewRows } from '../descriptors/relation'
import { MockerError } from '../errors/mocker-error'
import type { Part, Pass } from './part'
import { rowCounts, sumCounts } from './row-counts'

/**
 * Works out each part's total, and refuses what those numbers already rule out. `limited` counts all
 * rows and array items against `maxRows`.
 */
export function checkSizes(passes: Pass[], session: Session, limited: boolean): void {
  const sizes = new Map<string, number>()
  const sizeOf = (table: string): number =>
    sizes.get(table) ?? getOwn(session.tables, table)?.length ?? 0
  const most = new Map<Part, number>()
  let rows = 0
  let items = 0

  for (const { part, slots, first } of passes) {
    if (first) {
      const { per, range } = part.count
      const { driver } = part
      const listed = driver && (driver.list?.length ?? driver.size ?? NaN)
      const countOf =
        driver || range.min === range.max
          ? () => listed ?? range.min
          : rowCounts(part, new Run(session, part.name), undefined)
      const counted = sumCounts(part, countOf, per === undefined ? 1 : sizeOf(per))
      part.total = part.hooks ? NaN : counted.total
      most.set(part, counted.most)
      sizes.set(part.name, sizeOf(part.name) + part.total)
      if (limited) {
        checkLimit(part, (rows += part.total || 0), 'rows', session.maxRows)
        checkLimit(
          part,
          (items += part.total * (part.root.items ?? 0) || 0),
          'array items',
          session.maxRows,
        )
      }
    }
    if (!part.total) continue
    const capacity = ({ link, size, sparse }: Node): number => {
      if (sparse) return Infinity
      const picksOne = link?.kind === 'hasOne' || link?.kind === 'parent'
      return picksOne && link.table !== part.name ? sizeOf(link.table) : (size ?? Infinity)
    }
    for (const { nodes } of slots) {
      for (const node of nodes) {
        const { link } = node
        if (
          link &&
          !node.sparse &&
          link.table !== part.name &&
          sizeOf(link.table) < (link.least ?? 0)
        ) {
          throw new MockerError(
            'NOT_ENOUGH_ROWS',
            tooFewRows(node, link.least!, sizeOf(link.table)),
            node.place,
          )
        }
        if (node.unique && node.at) {
          checkCapacity(
            node.place,
            capacity(node),
            part.total,
            link ? `unique over "${link.table}"` : 'unique',
          )
        }
      }
    }
    for (const key of part.keys) {
      const columns = key.map((path) => slots.find(({ node }) => `${node.at}` === `${path}`)?.node)
      const product = (list: (Node | undefined)[]): number =>
        list.reduce((size, node) => size * (node ? capacity(node) : Infinity), 1)
      checkCapacity(part.root.place, product(columns), part.total, keyName(key))
      const others = columns.filter((node) => node?.kind !== 'parent')
      checkCapacity(
        part.root.place,
        product(others),
        most.get(part)!,
        `for one parent, ${keyName(key)}`,
      )
    }
  }
}

export function checkLimit({ name }: Part, count: number, things: string, limit: number): void {
  if (count > limit)
    throw new MockerError('LIMIT', overLimit(count, things, limit), { entity: name })
}
