// What a row's given values ask of the rows that its relations pick or make.
import { identity } from '../data/identity'
import { rankOf } from '../data/order'
import { show } from '../errors/show'
import { readerOf } from './ref'
import type { Node, Run, Span, Wish } from './types'

export function wish(relation: Node | undefined, wanted: Wish, { draft }: Run): void {
  const wishes = (draft!.wishes ??= new Map())
  wishes.set(relation, [...(wishes.get(relation) ?? []), wanted])
}

/** A test of whether a row of a table has what the current row wishes of a relation, or its parent. */
export function wishTest(
  table: string,
  relation: Node | undefined,
  run: Run,
): ((row: unknown) => boolean) | undefined {
  const tests = run.draft?.wishes?.get(relation)?.map(({ path, value, span }) => {
    const read = readerOf(run.trace(table, path), run, relation ?? run.nodes[0])
    return (row: unknown) =>
      span ? isIn(span, read(row)) : identity(read(row)) === identity(value)
  })
  return tests && ((row) => tests.every((test) => test(row)))
}

export function showWishes(relation: Node | undefined, { draft }: Run): string[] {
  const wishes = draft?.wishes?.get(relation) ?? []
  return wishes.map(
    ({ path, value, span }) =>
      `${path.join('.')} ${span ? 'agrees with the given values' : `is ${show(value)}`}`,
  )
}

/** Null, and what has no order, is passed over. */
export function isIn({ low, high }: Span, value: unknown): boolean {
  const rank = rankOf(value)
  return typeof rank !== 'number' || (rank >= low && rank <= high)
}
