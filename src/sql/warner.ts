import type { Warn } from './session'

/** Gives each warning once, to the user's handler or else to the console. */
export function warner({
  onWarning = (text) => console.warn(`mockweave: ${text}`),
}: {
  onWarning?: Warn
}): Warn {
  const given = new Set<string>()
  return (message) => {
    if (given.has(message)) return
    given.add(message)
    onWarning(message)
  }
}
