import { compileExpression, needsEval } from '../compile/expression'
import { failure } from '../compile/foreign'
import type { Behaviour, Link, Node, Site } from '../compile/node'
import type { Run } from '../compile/run'
import { hasPath, parsePath, readPath } from '../data/path'
import type { Plain } from '../data/plain'
import { mustBe } from '../errors/invalid'
import { MockerError } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import { parseWhere, WHERE_FORMS } from './where'

/** What `hasOne`, `hasMany` and `children` share: a table, its `where`, and what to `get`. */
export interface Relation extends Pick<Behaviour, 'reads' | 'code'> {
  link: Link
  /** Turns one of the table's rows into the field's value. */
  getter(run: Run, node: Node): (row: unknown) => unknown
  candidates(run: Run, node: Node): Candidates
}

export interface Candidates {
  /** The rows that the current row may refer to. */
  now(): unknown[]
  /** They are the same for every row. */
  fixed: boolean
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
  const get = text === undefined || expression ? undefined : parsePath(text, 'get', place)
  const where = parseWhere(spec.where, place)
  const paths = get ? [get, ...where.paths] : [...where.paths]
  const link = { kind, table, paths, get, spec, least: 0, whole: !get || where.code !== undefined }

  return {
    link,
    reads: where.reads,
    code: where.code ?? (expression && `.${text}`),
    getter(run, node) {
      if (get?.length === 1) return (row) => (row as Plain | undefined)?.[get[0]]
      if (get) return (row) => readPath(row, get)
      if (!expression) return (row) => row
      return (row) => {
        try {
          return expression(run.context, row)
        } catch (cause) {
          throw failure(run, node, cause)
        }
      }
    },
    candidates: (run, node) => where.filter(linkedRows(run, node), run, node),
  }
}

/** The rows of a node's table, once it is certain that they have what the node reads. */
export function linkedRows(run: Run, node: Node): unknown[] {
  const { table, doubts } = node.link!
  const rows = run.table(table)
  for (const path of doubts ?? []) {
    if (rows.length === 0 || rows.some((row) => hasPath(row, path))) continue
    const names = Object.keys(readPath(rows[0], path.slice(0, -1)) ?? {})
    throw unknownField(node, path.join('.'), suggest(path[path.length - 1], names))
  }
  return rows
}

export function unknownField({ link, place }: Node, path: string, cure: string): MockerError {
  const { kind, table, get, spec } = link!
  // Such as { age: { gt: 18 } }, which reads as a path.
  const forms = spec?.where && path !== get?.join('.') ? WHERE_FORMS : ''
  const problem = `${kind} reads "${path}", which "${table}" does not have.${cure || forms}`
  return new MockerError('UNKNOWN_FIELD', problem, place)
}

export function tooFewRows(
  { link }: Node,
  needed: number,
  found: number,
  filtered = false,
): string {
  const rows = `${needed} ${needed === 1 ? 'row' : 'different rows'}`
  const cure = `Add rows to it${filtered ? ', loosen where' : ''}, or make the field nullable.`
  return `${link!.kind} needs ${rows} of "${link!.table}", which has ${found}${filtered ? ' that match' : ''}. ${cure}`
}
