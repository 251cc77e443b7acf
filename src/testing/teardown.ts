import { MockerError } from '../core/errors/mocker-error'
import { reasonOf } from '../core/errors/show'

/** Older runtimes, and Jest's sandbox on Node 20, lack the symbol. Compilers fall back on this one. */
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose =
  Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose')

/** `AsyncDisposable`, in a form that also compiles where the user's `lib` has no such thing. */
export type Disposes = SymbolConstructor extends { asyncDispose: infer Key extends symbol }
  ? Record<Key, () => Promise<void>>
  : unknown

/** Things to undo, last first. */
export class Teardown {
  private readonly steps: { name: string; undo: () => unknown }[] = []
  private running: Promise<unknown> = Promise.resolve()

  get size(): number {
    return this.steps.length
  }

  add(name: string, undo: () => unknown): void {
    this.steps.push({ name, undo })
  }

  /** Undoes all but the first `keep` steps, goes on past failures, and then reports them all. */
  run(keep = 0): Promise<void> {
    const start = (): Promise<void> => this.undo(keep)
    // Two overlapping runs would each take steps, and so lose the order.
    return (this.running = this.running.then(start, start))
  }

  private async undo(keep: number): Promise<void> {
    const errors: unknown[] = []
    let report = ''
    while (this.steps.length > keep) {
      const { name, undo } = this.steps.pop()!
      try {
        await undo()
      } catch (error) {
        errors.push(error)
        report += `\n- ${name}: ${reasonOf(error)}`
      }
    }
    if (errors.length === 0) return
    const problem = `Cleanup went on to the end, but ${errors.length} of its steps failed:${report}`
    throw new MockerError('CLEANUP_FAILED', problem, { cause: new AggregateError(errors) })
  }
}
