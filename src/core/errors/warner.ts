import { badArgument } from './invalid'
import type { Place } from './mocker-error'

export type Warn = (place: Place, problem: string) => void

interface Listener {
  onWarning?(message: string): void
}

// A model is planned many times, by builds, outlines and factories, but always with one options object.
const given = new WeakMap<Listener, Set<string>>()

/** A function that hands each warning to `onWarning` once, as "entity.path: problem". */
export function warner(options: Listener): Warn {
  const { onWarning = (message) => console.warn(`mockweave: ${message}`) } = options
  if (typeof onWarning !== 'function') badArgument('onWarning', 'a function', onWarning)
  return ({ entity, path }, problem) => {
    const message = `${entity}${path ? `.${path}` : ''}: ${problem}`
    const earlier = given.get(options) ?? new Set()
    if (earlier.has(message)) return
    given.set(options, earlier.add(message))
    onWarning(message)
  }
}
