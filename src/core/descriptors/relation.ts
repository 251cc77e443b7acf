import { CLAUSE_FORMS, selfHint, showClause } from '../compile/clauses'
import { compileExpression, needsEval } from '../compile/expression'
import { showWishes, wishTest } from '../compile/wishes'
import { failure } from '../compile/foreign'
import { readerOf, tableRef, type Reader } from '../compile/ref'
import type { Behaviour, Link, Node, Run, Site } from '../compile/types'
import { hasPath, readPath } from '../data/path'
import type { Plain } from '../data/plain'
import { mustBe } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import type { RowList } from './range-index'
import { parseWhere, type Candidates } from './where'

/** What `hasOne`, `hasMany` and `children` share: a table, its `where`, and what to `get`. */
export interface Relation extends Pick<Behaviour, 'reads' | 'code'> {
  link: Link
  candidates(run: Run, node: Node): Candidates
}

export function parseRelation(kind: Link['kind'], spec: Plain, site: Site): Relation {
  const { place } = site
  const table = spec[kind]
  if (typeof table !== 'string') mustBe(place, kind, "a table's name", table)
  const text = spec.get === '' || spec.get === null ? undefined : spec.get
  const expression =
    text !== undefined && needsEval(text, spec.eval)
      ? compileExpression(`$it.${text}`, 'get', site)
      : undefined
  const get = text === undefined || expression ? undefined : tableRef(text, 'get', place)
  const { clauses, code, filter } = parseWhere(spec.where, site)
  const link: Link = {
    kind,
    table,
    reads: (get ? [get] : []).concat(clauses.map(({ subject }) => subject)),
    whole: !get || !!code,
    gives: expression ? 'other' : kind === 'hasOne' ? 'one' : 'list',
    get,
    expression,
    spec,
    where: clauses,
    least: 0,
  }

  return {
    link,
    reads: clauses.flatMap(({ self }) => self ?? []),
    code: code ?? (expression && `.${text}`),
    candidates(run, node) {
      const candidates = filter(linkedRows(run, node), run, node)
      if (!run.shared) return candidates
      const now = (): RowList => {
        const fits = wishTest(table, node, run)
        return fits ? asArray(candidates.now()).filter(fits) : candidates.now()
      }
      return { now, fixed: candidates.fixed, unwished: candidates }
    },
  }
}

/** A function that turns one of the table's rows into the field's value. */
export function getterOf(run: Run, node: Node): Reader {
  const { get, expression } = node.link!
  if (get) return readerOf(get, run, node)
  if (!expression) return (row) => row
  return (row) => {
    try {
      return expression(run.context, row)
    } catch (cause) {
      throw failure(run, node, cause)
    }
  }
}

/** An array's own `at` is a call that V8 does not inline. */
export function rowAt(rows: RowList, index: number): unknown {
  return Array.isArray(rows) ? rows[index] : rows.at(index)
}

export function asArray(rows: RowList): unknown[] {
  return Array.isArray(rows) ? rows : Array.from({ length: rows.length }, (_, i) => rows.at(i))
}

/** The rows of a node's table, once it is certain that they have what the node reads. */
export function linkedRows(run: Run, node: Node): unknown[] {
  const { table, reads, get, spec } = node.link!
  const rows = run.table(table)
  for (const ref of reads) {
    const { path, doubt, hops } = ref
    if (!doubt || hops.length > 0 || rows.length === 0 || rows.some((row) => hasPath(row, path)))
      continue
    const near = suggest(
      path[path.length - 1],
      Object.keys(readPath(rows[0], path.slice(0, -1)) ?? {}),
    )
    const cure = near || (spec?.where && ref !== get ? WHERE_FORMS : '')
    const problem = `${node.kind} reads "${path.join('.')}", which "${table}" does not have.${cure}`
    throw new MockerError('UNKNOWN_FIELD', problem, node.place)
  }
  return rows
}

export const WHERE_FORMS = ` where holds ${CLAUSE_FORMS}, or is itself a function of the row.`

/** With a `run`, the rows are those that match for its current row. */
export function tooFewRows(node: Node, needed: number, found: number, run?: Run): string {
  const { kind, table, spec, where = [] } = node.link!
  const rows = `${needed} ${needed === 1 ? 'row' : 'different rows'}`
  const tests = run
    ? [...where.map((it) => showClause(it, run, node)), ...showWishes(node, run)]
    : []
  const filtered = run && (spec?.where || tests.length > 0)
  const matching = filtered ? ` that match${tests.length > 0 ? ` (${tests.join(', ')})` : ''}` : ''
  const cure =
    (run && selfHint(where, run)) ||
    ` Add rows to it${filtered ? `, ${node.nullable ? 'or ' : ''}loosen where` : ''}${node.nullable ? '' : ', or make the field nullable'}.`
  return `${kind} needs ${rows} of "${table}", which has ${found}${matching}.${cure}`
}
