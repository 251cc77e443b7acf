import type { TestContext } from 'vitest'
import { MockerError } from '../errors/mocker-error'

/** What `test.extend` takes for one fixture. */
export type Fixture<Value, Needed = object> = (
  context: Needed,
  use: (value: Value) => Promise<void>,
) => Promise<void>

/** Gives a fixture's value. It hands `atEnd` its teardown before it does anything that may fail. */
type Start = (context: TestContext, atEnd: (teardown: () => unknown) => void) => unknown

/**
 * Vitest finds out what a fixture needs from the source of its first parameter, so this one shows
 * the source of `signature` in place of its own.
 */
export function fixture(start: Start, signature: unknown = '({}) => {}'): Fixture<never, unknown> {
  const run = async (given: unknown, use: (value: never) => Promise<void>): Promise<void> => {
    if (typeof use !== 'function') {
      const problem = "Write test.extend({ name: fixture }), not test.extend('name', fixture)."
      throw new MockerError('INVALID_ARGUMENT', problem)
    }
    const context = given as TestContext
    const report = reporter(context)
    let teardown: (() => unknown) | undefined
    try {
      await use((await start(context, (work) => (teardown = work))) as never)
    } finally {
      try {
        await teardown?.()
      } catch (error) {
        report(error)
      }
    }
  }
  return Object.assign(run, { toString: () => `${signature}` })
}

/**
 * When one fixture's teardown throws, Vitest skips the teardown of those before it. So a failure is
 * kept until the test is finished, where there is a test and that is still to come.
 */
function reporter({ onTestFinished }: Partial<TestContext>): (error: unknown) => void {
  const errors: unknown[] = []
  let late = !onTestFinished
  onTestFinished?.(() => {
    late = true
    if (errors.length > 0) throw errors[0]
  })
  return (error) => {
    if (late) throw error
    errors.push(error)
  }
}
