import { isThenable } from './plain'

/** A value now or, only when something had to be awaited, later. */
export type Eventual<T> = T | Promise<T>

export function andThen<T, U>(value: Eventual<T>, next: (value: T) => Eventual<U>): Eventual<U> {
  return isThenable(value) ? Promise.resolve(value as Promise<T>).then(next) : next(value as T)
}

/** Takes `count` steps, each after the one before it has settled. */
export function inTurn<T>(
  count: number,
  step: (index: number) => Eventual<T>,
  results: T[] = [],
): Eventual<T[]> {
  while (results.length < count) {
    const result = step(results.length)
    if (isThenable(result)) {
      return andThen(result, (late) => (results.push(late), inTurn(count, step, results)))
    }
    results.push(result as T)
  }
  return results
}
