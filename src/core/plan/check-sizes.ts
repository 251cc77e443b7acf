import { keyName } from '../compile/key-ledger'
import { overLimit, TableRun } from '../compile/run'
import type { Node, Session } from '../compile/types'
import { checkCapacity } from '../compile/unique'
import { getOwn } from '../data/plain'
import { tooFewRows } from '../descriptors/relation'
import { MockerError } from '../errors/mocker-error'
import type { TableSchema, Pass } from './table-schema'
import { checkListed } from './listed-rows'
import { rowCounts, sumCounts } from './row-counts'

/**
 * Works out each schema's total, and refuses what those numbers already rule out. `limited` counts all
 * rows and array items against `maxRows`.
 */
export function checkSizes(passes: Pass[], session: Session, limited: boolean): void {
  const sizes = new Map<string, number>()
  const sizeOf = (table: string): number =>
    sizes.get(table) ?? getOwn(session.tables, table)?.length ?? 0
  const most = new Map<TableSchema, number>()
  let rows = 0
  let items = 0

  for (const { schema, slots, first } of passes) {
    if (first) {
      const { per, range } = schema.count
      const { driver } = schema
      const listed = driver && (driver.list?.length ?? driver.size ?? NaN)
      const countOf =
        driver || range.min === range.max || schema.count.ends
          ? () => listed ?? range.min
          : rowCounts(schema, new TableRun(session, schema.name), undefined)
      const parents = per === undefined ? 1 : schema.count.ends ? NaN : sizeOf(per)
      const counted = Number.isNaN(parents)
        ? { total: NaN, most: NaN }
        : sumCounts(schema, countOf, parents)
      schema.total = schema.hooks ? NaN : counted.total
      if (schema.count.rows) checkListed(schema, schema.total)
      most.set(schema, counted.most)
      sizes.set(schema.name, sizeOf(schema.name) + schema.total)
      if (limited) {
        checkLimit(schema, (rows += schema.total || 0), 'rows', session.maxRows)
        checkLimit(
          schema,
          (items += schema.total * (schema.root.items ?? 0) || 0),
          'array items',
          session.maxRows,
        )
      }
    }
    if (!schema.total) continue
    const capacity = ({ link, size, sparse }: Node): number => {
      if (sparse) return Infinity
      const picksOne = link?.kind === 'hasOne' || link?.kind === 'parent'
      return picksOne && link.table !== schema.name ? sizeOf(link.table) : (size ?? Infinity)
    }
    for (const { nodes } of slots) {
      for (const node of nodes) {
        const { link } = node
        if (
          link &&
          !node.sparse &&
          link.table !== schema.name &&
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
            capacity(node) + (schema.count.rows?.length ?? 0),
            schema.total,
            link ? `unique over "${link.table}"` : 'unique',
            node.shortage,
          )
        }
      }
    }
    for (const key of schema.keys) {
      const columns = key.map((path) => slots.find(({ node }) => `${node.at}` === `${path}`)?.node)
      const product = (list: (Node | undefined)[]): number =>
        list.reduce((size, node) => size * (node ? capacity(node) : Infinity), 1)
      checkCapacity(schema.root.place, product(columns), schema.total, keyName(key))
      const others = columns.filter((node) => node?.kind !== 'parent')
      checkCapacity(
        schema.root.place,
        product(others),
        most.get(schema)!,
        `for one parent, ${keyName(key)}`,
      )
    }
  }
}

export function checkLimit(
  { name }: TableSchema,
  count: number,
  things: string,
  limit: number,
): void {
  if (count > limit)
    throw new MockerError('LIMIT', overLimit(count, things, limit), { entity: name })
}
