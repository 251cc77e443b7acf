// Rules that the schemas alone show to be broken in every row of a build.
import { compares, literalRank, showClause } from '../compile/clauses'
import type { Clause, Node, Ref, Session } from '../compile/types'
import { identity } from '../data/identity'
import { getOwn } from '../data/plain'
import { MockerError, type MockerErrorCode } from '../errors/mocker-error'
import { show } from '../errors/show'
import { suggest } from '../errors/suggest'
import type { TableSchema } from './table-schema'

export function checkRules(schemas: TableSchema[], session: Session): void {
  /** The node that surely makes a path's value: no other does, and nothing else gives or changes it. */
  const makerOf = ({ makers: [maker, other] }: Ref): Node | undefined => {
    const table = maker?.place.entity
    const meddles = ({ name, count, nodes }: TableSchema): unknown =>
      name === table && (count.rows || nodes.some(({ calls }) => calls))
    return other || schemas.some(meddles) || getOwn(session.tables, table ?? '')?.length
      ? undefined
      : maker
  }
  const refuse = (code: MockerErrorCode, { place }: Node, problem: string): never => {
    throw new MockerError(code, problem, place)
  }

  /** Why no row can pass a clause; nothing if one may. */
  const whyNever = (clause: Clause): string | undefined => {
    const { subject, operator, values, self } = clause
    const maker = makerOf(subject)
    const name = subject.path.join('.')
    if (
      operator === 'is' &&
      !self &&
      maker?.list &&
      maker.kind !== 'array' &&
      !values.includes(null)
    ) {
      const possible = new Set(maker.list.map(identity))
      const near = suggest(
        `${values[0]}`,
        maker.list.filter((it) => typeof it === 'string'),
      )
      return values.some((it) => possible.has(identity(it)))
        ? undefined
        : `${name} is one of ${show(maker.list)}.${near}`
    }
    const literal = !self && operator !== 'is' && literalRank(clause, session.refTime)
    const other = self
      ? makerOf(self)?.limits
      : typeof literal === 'number' && { low: literal, high: literal }
    if (!maker?.limits || !other || operator === 'is' || operator === 'not') return undefined
    const [ours, theirs] =
      operator[0] === 'l' ? [maker.limits.low, other.high] : [maker.limits.high, other.low]
    const end = `${name} is at ${operator[0] === 'l' ? 'least' : 'most'} ${showEnd(ours, maker)}`
    return compares(operator, ours, theirs)
      ? undefined
      : `${end}, against ${showEnd(theirs, maker)}.`
  }

  const checkLimits = (
    node: Node,
    { low, high, above = [], below = [], strict }: NonNullable<Node['limits']>,
  ): void => {
    for (const ref of node.kind === 'date' ? [...above, ...below] : []) {
      const { kind, limits } = makerOf(ref) ?? {}
      const most = kind === 'incrementalId' ? limits?.low : kind !== 'date' && limits?.high
      // As milliseconds, such a number would be a day in the early 1970s.
      if (typeof most !== 'number' || most > 1e11) continue
      refuse(
        'INVALID_SCHEMA',
        node,
        `${ref.path.join('.')} is a number, not a date. Name a field that holds one.`,
      )
    }
    const ends = (
      refs: Ref[],
      fixed: number,
      side: 'low' | 'high',
    ): { name: string; at: number }[] => [
      { name: 'its own range', at: fixed },
      ...refs.flatMap((ref) => {
        const maker = makerOf(ref)
        return maker?.limits && !maker.sparse
          ? { name: ref.path.join('.'), at: maker.limits[side] }
          : []
      }),
    ]
    for (const least of ends(above, low, 'low')) {
      const most = ends(below, high, 'high').find(({ at }) => at < least.at)
      if (!most) continue
      const problem = `must be at least ${showEnd(least.at, node)} (${least.name}) and at most ${showEnd(most.at, node)} (${most.name}). Leave room between them.`
      refuse('NOT_ENOUGH_VALUES', node, problem)
    }
    for (const end of strict ? below : []) {
      const follows = ({ path, scope }: Ref): boolean =>
        `${path}` === `${end.path}` && scope === end.scope
      const start = above.find(
        (ref) =>
          follows(ref) || (ref.hops.length === 0 && makerOf(ref)?.limits?.above?.some(follows)),
      )
      // A null bound is passed over.
      const maker = makerOf(end)
      if (!start || !maker?.limits || maker.sparse) continue
      const problem = `cannot be after ${start.path.join('.')} and before ${end.path.join('.')}, which is never later. Swap them.`
      refuse('NOT_ENOUGH_VALUES', node, problem)
    }
  }

  for (const { nodes, total, name } of schemas) {
    for (let i = 0; total !== 0 && i < nodes.length; i++) {
      const node = nodes[i]
      const { link, clauses, limits } = node
      if (limits?.above) checkLimits(node, limits)
      const needed = link?.least && !node.sparse && link.table !== name
      for (const clause of clauses ?? (needed ? link.where : undefined) ?? []) {
        const why = whyNever(clause)
        if (why && clauses)
          refuse('INVALID_SCHEMA', node, `when never holds (${showClause(clause)}): ${why}`)
        if (why)
          refuse(
            'NOT_ENOUGH_ROWS',
            node,
            `${node.kind} needs a row of "${link!.table}", which has 0 that match (${showClause(clause)}): ${why}`,
          )
      }
    }
  }
}

function showEnd(end: number, { kind }: Node): string {
  return show(kind === 'date' ? new Date(end) : end)
}
