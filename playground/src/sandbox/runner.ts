import { reasonOf } from '../../../src/core/errors/show'
import type { Sketch } from '../saved/sketch'
import { loadLocale } from './load-locale'
import type { Database, LocaleData, Problem } from './protocol'
import { Sandbox } from './sandbox'

/** A finished build, and the sandbox that holds its rows. */
export interface Result {
  database: Database
  sandbox: Sandbox
}

/**
 * Gives each build a fresh sandbox. Nothing that one model does can reach the next, and the last
 * good result still answers while a later build fails or never ends.
 */
export class Runner {
  #spare?: Sandbox = new Sandbox()
  #running?: Sandbox
  #kept?: Sandbox

  /** Nothing, when a newer build has taken this one's place. */
  async build(sketch: Sketch): Promise<Result | Problem | undefined> {
    this.cancel()
    const sandbox = (this.#running = this.#spare ?? new Sandbox())
    this.#spare = undefined
    const outcome = await buildIn(sandbox, sketch).catch((error) => ({ message: reasonOf(error) }))
    if (sandbox !== this.#running) return undefined
    this.#running = undefined
    if ('sandbox' in outcome) {
      this.#kept?.end()
      this.#kept = sandbox
    } else sandbox.end()
    // Started now, it has loaded faker by the next keystroke.
    this.#spare = new Sandbox()
    return outcome
  }

  cancel(): void {
    this.#running?.end()
    this.#running = undefined
  }
}

async function buildIn(sandbox: Sandbox, sketch: Sketch): Promise<Result | Problem> {
  const locales: LocaleData = { en: [] }
  for (;;) {
    const outcome = await sandbox.call('build', sketch, locales)
    if ('database' in outcome) return { database: outcome.database, sandbox }
    if ('problem' in outcome) {
      const { message, from, to } = outcome.problem
      return { message: `${message}`, from, to }
    }
    if (Object.hasOwn(locales, outcome.needsLocale)) return { message: 'A locale did not load.' }
    locales[outcome.needsLocale] = await loadLocale(outcome.needsLocale)
  }
}
