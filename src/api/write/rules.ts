// What a model says of a row's keys, besides that they exist: a line's product is of its order's tenant.
import { compares } from '../../core/compile/clauses'
import type { Clause, Node } from '../../core/compile/types'
import { identity } from '../../core/data/identity'
import { rankOf } from '../../core/data/order'
import type { Path } from '../../core/data/path'
import type { Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { valueAt } from '../data/column'
import {
  firstHop,
  relationOf,
  rowsReading,
  sourceOf,
  storedPath,
  valueAlong,
  type Touched,
} from '../data/paths'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { refuse } from '../refusal'

/** Two paths from a row, whose values must compare in some way. */
interface Rule {
  left: Path
  operator: Clause['operator']
  right: Path
}

const WORDS = {
  is: 'equal',
  not: 'differ from',
  lt: 'be less than',
  lte: 'be at most',
  gt: 'be more than',
  gte: 'be at least',
}

/** Refuses a finished edit if a row breaks a rule by it. `own` is the row that the request is about. */
export function refuseBrokenRules(store: Store, touched: Touched, own: Plain): void {
  for (const resource of store.resources.values()) {
    for (const rule of rulesOf(resource)) {
      // Only an equality binds the row that is referred to: stock may fall below what was once ordered.
      const readers = [rule.left, rule.right].flatMap((path) =>
        rowsReading(store, resource, rule.operator === 'is' ? path : path.slice(0, 1), touched),
      )
      for (const row of new Set(readers)) {
        const problem = problemWith(store, resource, row, rule)
        if (!problem) continue
        if (row === own) refuse(422, `In a row of ${resource.name}, ${problem}.`)
        const name = `${resource.name} ${store.idOf(resource, row) ?? ''}`.trim()
        refuse(409, `This would break ${name}, where ${problem}. Delete or change that row first.`)
      }
    }
  }
}

function rulesOf(resource: Resource): Rule[] {
  const [schema, another] = resource.schemas
  const nodes = schema && !another ? schema.nodes.filter(({ variant }) => !variant) : []
  return nodes.flatMap((node) => [...copyRule(resource, node), ...whereRules(resource, node)])
}

function copyRule(resource: Resource, node: Node): Rule[] {
  const source = node.copies && node.at && !node.virtual && sourceOf(resource, node)
  return source ? [{ left: node.at!, operator: 'is', right: source }] : []
}

/** A `where` with a fixed value only says which rows to pick, so those with `self` are the rules. */
function whereRules(resource: Resource, node: Node): Rule[] {
  const relation = node.link?.where?.length && relationOf(resource, node)
  if (!relation) return []
  return node
    .link!.where!.filter(({ self }) => self && !self.scope)
    .map(({ subject, operator, self }) => ({
      left: [...relation.path, ...subject.path],
      operator,
      right: storedPath(resource, self!.path),
    }))
}

function problemWith(store: Store, from: Resource, row: Plain, rule: Rule): string | undefined {
  const { left, operator, right } = rule
  const hop = firstHop(from, left)
  const lefts = hop
    ? store
        .keysHeld(hop, row)
        .flatMap((key) => store.targets(hop, key).slice(0, 1))
        .map((target) => valueAlong(store, hop.to, target, left.slice(hop.path.length)))
    : [valueAt(row, left) ?? undefined]
  const other = valueAlong(store, from, row, right)
  // What is not there, such as a virtual field, contradicts nothing.
  const wrong = lefts.filter((it) => it !== undefined && other !== undefined && !holds(it, other))
  if (wrong.length === 0) return undefined
  return `${left.join('.')} (${show(wrong[0])}) must ${WORDS[operator]} ${right.join('.')} (${show(other)})`

  function holds(a: unknown, b: unknown): boolean {
    if (operator === 'is' || operator === 'not')
      return (identity(a) === identity(b)) === (operator === 'is')
    const [first, second] = [rankOf(a), rankOf(b)]
    return first === undefined || second === undefined || compares(operator, first, second)
  }
}
