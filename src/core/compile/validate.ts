import type { Path } from '../data/path'
import { MockerError } from '../errors/mocker-error'
import { foreign } from './foreign'
import { isGiven } from './given'
import { MAX_TRIES, retry } from './retry'
import { compileTidy } from './tidy'
import type { Issue, Node, Run, Step } from './types'

/** Under this key a schema keeps the check of its validator. */
export const CHECK = Symbol.for('mockweave.check')

/**
 * A function that gives what a node's validator finds wrong with a value, or PENDING. A validator may
 * write its output into a value that it takes, so of one that is not `whole` yet it gets a copy.
 */
export function compileValidator(
  node: Node,
  run: Run,
  whole = true,
  keys: Path[][] = [],
): (value: unknown) => unknown {
  const tidy = !whole && compileTidy(node, true)
  let shown: unknown
  const ask = foreign(run, { ...node, kind: 'the validator', code: undefined }, () =>
    node.check!(shown, node, run, keys),
  )
  return (value) => {
    shown = tidy ? tidy(value) : value
    return run.chain(ask(), (issues) => issues ?? [])
  }
}

/** Makes a whole value again until its validator takes it. */
export function validated(node: Node, step: Step, run: Run): Step {
  const validate = compileValidator(node, run)
  return (holder, key) => {
    let issues: Issue[]
    const judge = (value: unknown): unknown =>
      run.chain(validate(value), (found) => ((issues = found as Issue[]), value))
    return retry(
      run,
      MAX_TRIES,
      () => run.chain(step(holder, key), judge),
      () => issues.length === 0,
      () => refuseIssue(issues[0], node, run),
    )
  }
}

export function refuseIssue({ path, message, code }: Issue, { place, at }: Node, run: Run): never {
  const field = [place.path, ...path].filter(Boolean).join('.')
  const reason = message.replace(/\.?$/, '.')
  const problem = code
    ? message
    : at && path.length > 0 && isGiven(run.draft?.given, [...at, ...path])
      ? `the validator refuses the given value: ${reason} For a bad row, build a good one and change it.`
      : `found no value that the validator takes: ${reason} Give ${field ? `"${field}"` : 'the fields that it checks'} a descriptor that passes, in the second argument of fromSchema.`
  const details = { entity: place.entity, path: field, row: run.index }
  throw new MockerError(code ?? 'NOT_ENOUGH_VALUES', problem, details)
}
