import type { TestContext } from 'vitest'

/** What `test.extend` takes for one fixture, in an object or after a name. */
export type Fixture<Value, Needed = object> = {
  (context: Needed, use: Use<Value>): Promise<void>
  // TypeScript infers from the last signature alone, so this one shows the value to both forms.
  (context: Needed, use: Use<Value> | Cleans): Promise<Value>
}

/** What Vitest passes to a fixture in an object. */
type Use<Value> = (value: Value) => Promise<void>

/** What it passes to one after a name, which returns its value. */
type Cleans = {
  onCleanup(cleanup: () => Promise<void>): void
}

/** Gives a fixture's value. It hands `atEnd` its teardown before it does anything that may fail. */
type Start = (context: TestContext, atEnd: (teardown: () => unknown) => void) => unknown

/**
 * Vitest finds out what a fixture needs from the source of its first parameter, so this one shows
 * the source of `signature` in place of its own.
 */
export function fixture(start: Start, signature: unknown = '({}) => {}'): unknown {
  const run = async (given: unknown, use: Use<never> | Cleans): Promise<unknown> => {
    const context = given as TestContext
    const report = reporter(context)
    let teardown: (() => unknown) | undefined
    const end = async (): Promise<void> => {
      try {
        await teardown?.()
      } catch (error) {
        report(error)
      }
    }
    try {
      const value = await start(context, (work) => (teardown = work))
      if (typeof use !== 'function') return (use.onCleanup(end), value)
      await use(value as never)
    } catch (error) {
      await end()
      throw error
    }
    return end()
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
