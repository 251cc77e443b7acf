import { isDate, isObject, isThenable } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import { reasonOf } from '../errors/show'
import { PENDING } from './node'
import { mentions } from './source-hints'
import type { Node, RowContext, Run, Session, Step } from './types'

/**
 * A step that runs code which is not ours: a function, an expression or a library. It positions the
 * random numbers first, says where an error came from, and deals with a promise.
 */
export function foreign(run: Run, node: Node, call: (context: RowContext) => unknown): Step {
  const { random, session } = run
  const key = run.key(node)
  const seesRow = node.code !== undefined
  if (seesRow) session.seedLibraries()
  const item = seesRow && node.scope && !Object.hasOwn(session.libraries, 'item')

  const step: Step = () => {
    const { context } = run
    random.seek(key)
    let value: unknown
    if (seesRow) {
      context.refDate = session.refDate
      session.current = run
      if (item) context.item = itemSoFar(run)
    }
    try {
      value = call(context)
    } catch (cause) {
      throw failure(run, node, cause)
    }
    if (seesRow) renewRefDate(session, value)
    if (!isObject(value)) return value
    if (seesRow && !isDate(value)) session.leaks++
    return isThenable(value) ? wait(run, node, value) : value
  }
  return session.watch ? session.watch(run, node, step) : step
}

/** Code may change its reference date or keep it, and neither must carry over to other values. */
export function renewRefDate(session: Session, result?: unknown): void {
  if (isObject(result) || session.refDate.getTime() !== session.refTime)
    session.refDate = new Date(session.refTime)
}

/** The nearest array item that is an object of fields. */
function itemSoFar({ item }: Run): unknown {
  while (item && item.value === undefined) item = item.outer
  return item?.value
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
  const register = ` Register ${name} with addGenerator("${name}", ${name})`
  return name === 'casual'
    ? `${register}. In Node, mockweave/full does that itself after "npm install --save-dev casual".`
    : `${register}, or add "/full" to the import, as a program for mocker-data-generator 2 must: "mockweave/full", or "mocker-data-generator/full" under that name.`
}

const ofOtherField = new WeakSet<object>()

/** Marks an error from a field that was made on demand, which says more than its reader could. */
export function passOn<T>(error: T): T {
  if (error instanceof MockerError) ofOtherField.add(error)
  return error
}

/** What was thrown while a field was made, as a MockerError that names the field. */
export function failure(
  run: Run,
  node: Pick<Node, 'kind' | 'place' | 'code'>,
  cause: unknown,
): MockerError {
  if (cause instanceof MockerError) {
    // A front end that makes the whole row in one function has named the field itself.
    const named = cause.entity === run.entity && cause.row === run.index
    if (named || ofOtherField.has(cause)) return cause
  }
  const details = { ...node.place, row: run.index, cause }
  const missing = LIBRARIES.find((name) => !(name in run.context) && mentions(node.code, name))
  const hint =
    missing && /undefined|not defined/.test(reasonOf(cause)) ? `.${registerHint(missing)}` : ''
  // One of ours that knows no place, such as a table that was not kept, keeps its code.
  return cause instanceof MockerError && !cause.entity
    ? new MockerError(cause.code, cause.message, details)
    : new MockerError('FIELD_FAILED', `${node.kind} failed: ${reasonOf(cause)}${hint}`, details)
}
