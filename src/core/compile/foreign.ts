import { isDate, isObject, isThenable } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import { reasonOf } from '../errors/show'
import { PENDING, type Node, type Step } from './node'
import type { RowContext, Run } from './run'

/**
 * A step that runs code which is not ours: a function, an expression or a library. It positions the
 * random numbers first, says where an error came from, and deals with a promise.
 */
export function foreign(run: Run, node: Node, call: (context: RowContext) => unknown): Step {
  const { random, session } = run
  const key = run.key(node)
  const seesRow = node.code !== undefined
  if (seesRow) session.seedLibraries()
  // Date arithmetic changes a Date, which must not carry over to other fields and rows.
  const ownDate = node.code?.includes('refDate')

  const step: Step = () => {
    random.seek(key)
    if (ownDate) run.context.refDate = new Date(session.refTime)
    let value: unknown
    try {
      value = call(run.context)
    } catch (cause) {
      throw failure(run, node, cause)
    }
    if (!isObject(value)) return value
    if (seesRow && !isDate(value)) session.leaks++
    return isThenable(value) ? wait(run, node, value) : value
  }
  return seesRow && session.watch ? session.watch(run, node, step) : step
}

function wait(run: Run, node: Node, promise: PromiseLike<unknown>): typeof PENDING {
  if (!run.session.async) {
    // Nobody will await it, so its rejection must not take the process down.
    Promise.resolve(promise).catch(() => {})
    run.fail(
      'ASYNC_FIELD',
      node,
      'returned a promise. Use "await mock.build()", which waits for it.',
    )
  }
  run.waiting = Promise.resolve(promise).catch((cause: unknown) => {
    throw failure(run, node, cause)
  })
  return PENDING
}

/** The libraries that older schemas take for granted. */
export const LIBRARIES = ['faker', 'chance', 'randexp', 'casual']

export function registerHint(name: string): string {
  const full = name === 'casual' ? '' : ', or import from "mockweave/full"'
  return ` Register ${name} with addGenerator("${name}", ${name})${full}.`
}

/** What was thrown while a field was made, as a MockerError that names the field. */
export function failure(
  run: Run,
  node: Pick<Node, 'kind' | 'place' | 'code'>,
  cause: unknown,
): MockerError {
  // A front end that makes the whole row in one function has named the field itself.
  if (cause instanceof MockerError && cause.entity === run.entity && cause.row === run.index) {
    return cause
  }
  const details = { ...node.place, row: run.index, cause }
  const missing = LIBRARIES.find((name) => node.code?.includes(name) && !run.context[name])
  const hint =
    missing && /undefined|not defined/.test(reasonOf(cause)) ? `.${registerHint(missing)}` : ''
  // One of ours that knows no place, such as a table that was not kept, keeps its code.
  return cause instanceof MockerError && !cause.entity
    ? new MockerError(cause.code, cause.message, details)
    : new MockerError('FIELD_FAILED', `${node.kind} failed: ${reasonOf(cause)}${hint}`, details)
}
