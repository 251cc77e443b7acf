import { compileOwnClause, parseClauses } from '../compile/clauses'
import { aside, createNode } from '../compile/node'
import { ownRef } from '../compile/ref'
import type { Node, Site } from '../compile/types'
import { isPlain } from '../data/plain'
import { mustBe } from '../errors/invalid'
import { CLAUSES, type KeyHelp } from './help'

/** The `when` option: a node whose value is whether the row matches. */
export function parseWhen(spec: unknown, site: Site): Node {
  if (!isPlain(spec))
    mustBe(site.place, 'when', 'values to match, such as { status: "paid" }', spec)
  const clauses = parseClauses(spec, 'when', site, (key) => ownRef(key, 'when', site))
  return createNode('when', aside(site, 'when'), {
    clauses,
    reads: clauses.flatMap(({ subject, self }) => (self ? [subject, self] : subject)),
    compile(run, node) {
      const tests = clauses.map((clause) => compileOwnClause(clause, run, node))
      return tests.length === 1 ? tests[0] : () => tests.every((test) => test())
    },
  })
}

export const whenHelp: KeyHelp = {
  description: 'Null unless this row has these values.',
  anyOf: [CLAUSES],
}
