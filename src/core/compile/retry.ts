import { RETRY } from '../random/random'
import { PENDING } from './node'
import type { Run } from './types'

/** How often a value that cannot be counted is made again before uniqueness is given up. */
export const MAX_TRIES = 1000

/**
 * Calls `attempt` with fresh random numbers until `accept` takes its value, at most `tries` times,
 * and then falls back on `otherwise`. The first attempt has the numbers it would have had anyway.
 */
export function retry(
  run: Run,
  tries: number,
  attempt: (n: number) => unknown,
  accept: (value: unknown) => boolean,
  otherwise: () => unknown,
): unknown {
  const { random } = run
  const { scopeA, scopeB } = random
  const settles = (value: unknown): boolean => {
    random.leave(scopeA, scopeB)
    return accept(value)
  }
  const from = (first: number): unknown => {
    for (let n = first; n < tries; n++) {
      if (n > 0) random.enter(scopeA, scopeB, RETRY, n)
      const value = attempt(n)
      if (value === PENDING) return run.after((late) => (settles(late) ? late : from(n + 1)))
      if (settles(value)) return value
    }
    return otherwise()
  }
  return from(0)
}
