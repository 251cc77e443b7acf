import { constants } from 'node:os'
import { inspect } from 'node:util'
import { reasonOf } from '../core/errors/show'

const FAILED = 1
/** The command line itself is wrong. */
export const MISUSED = 2

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

let stoppedBy: (typeof SIGNALS)[number] | undefined

/** Reports an error in a line, and ends the process. */
export function fail(error: unknown): never {
  if (stoppedBy) {
    // A store that cannot roll back says what it keeps.
    const kept = 'written' in Object(error)
    process.stderr.write(`${kept ? reasonOf(error) : 'Stopped before the end.'}\n`)
    process.exit(128 + constants.signals[stoppedBy])
  }
  const { code } = Object(error) as { code?: unknown }
  process.stderr.write(`error: ${process.env.MOCKWEAVE_DEBUG ? inspect(error) : reasonOf(error)}\n`)
  process.exit(code === 'INVALID_ARGUMENT' ? MISUSED : FAILED)
}

/** Turns Ctrl-C and its like into an abort, so that work can be taken back. A second one ends the process. */
export function abortOnSignals(controller = new AbortController()): AbortSignal {
  for (const name of SIGNALS) {
    process.on(name, () => {
      if (stoppedBy) fail(undefined)
      stoppedBy = name
      controller.abort()
    })
  }
  return controller.signal
}
