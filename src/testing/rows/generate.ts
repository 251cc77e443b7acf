import { failure } from '../../core/compile/foreign'
import { PENDING } from '../../core/compile/node'
import { MockerError } from '../../core/errors/mocker-error'
import type { Blueprint } from './blueprint'
import type { Call, Eventual } from './call'
import { offerParent } from './related-row'
import type { Wishes } from './variant'
import type { Workbench } from './workbench'

export type Order = Pick<Call, 'mode' | 'givenParent' | 'request'> & Wishes

/** Has the engine make one row's attributes. */
export function generate(blueprint: Blueprint, order: Order, bench: Workbench): Eventual<Call> {
  const { run, part } = blueprint
  const { session } = bench
  const variant = blueprint.variant(order)
  const draft = {}
  run.enter(blueprint.nextIndex(), draft)
  session.async = order.async
  const call: Call = (run.call = {
    entity: part.name,
    mode: order.mode,
    index: run.index,
    context: run.context,
    overrides: order.overrides,
    givenParent: order.givenParent,
    request: order.request,
    attributes: draft,
    row: draft,
    parent: undefined,
    bookmark: undefined,
  })
  if (part.count.per !== undefined) offerParent(run, bench)

  const { leaks } = session
  const finish = (filled: unknown): Call => {
    call.row = call.attributes = variant.finish(filled, session.leaks !== leaks)
    return call
  }
  const fail = (error: unknown): never => {
    if (error instanceof MockerError) throw reworded(error)
    throw failure(run, { kind: 'the row', place: part.root.place }, error)
  }
  try {
    const filled = variant.fill(draft)
    return filled === PENDING ? run.waiting!.then(finish).catch(fail) : finish(filled)
  } catch (error) {
    return fail(error)
  }
}

function reworded(error: MockerError): MockerError {
  const { code, cause, entity, path, row, message } = error
  // What went wrong in a lazy field, or in a factory that a field called, says more than its reader.
  if (code === 'FIELD_FAILED' && cause instanceof MockerError) return reworded(cause)
  if (code === 'NOT_ENOUGH_VALUES') {
    // A factory has no count to lower. The message names the place already.
    const problem = message.replace('or lower the count', 'override it, or call $reset()')
    return Object.assign(new MockerError(code, problem), { entity, path, row })
  }
  if (code !== 'ASYNC_FIELD' || !message.includes('mock.build()')) return error
  return new MockerError(code, `returned a promise. ${AWAIT_IT}`, { entity, path, row })
}

export const AWAIT_IT = 'Use buildAsync() or create(), which wait for it.'
