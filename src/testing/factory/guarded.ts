import { isThenable } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'

/** Runs a user's function, and says which one it was if it throws or rejects. */
export function guarded(name: string, entity: string, work: () => unknown, row?: number): unknown {
  const fail = (cause: unknown): never => {
    // One of ours comes from a factory that the function called, and names its own place.
    if (cause instanceof MockerError) throw cause
    const problem = `${name} failed: ${reasonOf(cause)}`
    throw new MockerError('HOOK_FAILED', problem, { entity, row, cause })
  }
  try {
    const result = work()
    return isThenable(result) ? Promise.resolve(result).catch(fail) : result
  } catch (cause) {
    return fail(cause)
  }
}
