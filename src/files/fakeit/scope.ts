import { createRequire } from 'node:module'
import type { Run } from '../../core/compile/types'
import { getOwn } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import { deriveKey, seedKey, type Key } from '../../core/random/key'
import { withCards } from './cards'
import { withLocales } from './locales'
import type { FakeItModel } from './parse-model'
import { refuse, type Code, type Spot } from './property'
import type { SharedState } from './shared-state'
import { tablesNamedIn } from './source-facts'
import type { OldFaker } from './template'

/** Does something for a document, which is the `this` of the model's functions. */
export type Action = (self: unknown) => unknown

/** What one model's functions see during one build. */
export class Scope {
  readonly run: Run
  readonly faker: OldFaker
  private readonly model: FakeItModel
  private readonly state: SharedState
  private readonly key: Key
  private readonly math: Math
  private readonly require: (name: string) => unknown

  /** `seed` replaces the builder's for this model. */
  constructor(model: FakeItModel, run: Run, state: SharedState, seed?: number | string) {
    const { key, libraries } = run.session
    const random = (): number => run.random.next()
    this.run = run
    this.model = model
    this.state = state
    this.key = deriveKey(seed === undefined ? key : seedKey(seed), model.name)
    this.faker = withCards(
      withLocales(libraries.faker as OldFaker, model.source, run),
      model.source,
    )
    this.math = Object.create(Math, { random: { value: random } })
    this.require = requireFor(model.path, this.faker)
  }

  /** Names the random numbers of one job of one property, so that no edit elsewhere moves them. */
  keyOf({ path = '' }: Spot, job: string): Key {
    return deriveKey(this.key, `${path}\0${job}`)
  }

  /** One of the model's functions, ready to call. */
  hook(code: Code | undefined, name: string, spot: Spot): Action | undefined {
    if (!code) return undefined
    const { run, faker, require, math } = this
    const { documents, globals, inputs } = this.state
    const { chance } = run.session.libraries
    const whole = name.endsWith('_run')
    return this.guard(name, { ...spot, line: code.line ?? spot.line }, (self) =>
      code.call(
        self,
        documents,
        globals,
        inputs,
        faker,
        chance,
        whole ? 0 : run.nth,
        require,
        math,
      ),
    )
  }

  /** Positions the random numbers before an action, and says where an error of it came from. */
  guard(job: string, spot: Spot, action: Action): Action {
    const { random } = this.run
    const key = this.keyOf(spot, job)
    return (self) => {
      random.seek(key)
      try {
        return action(self)
      } catch (cause) {
        return this.fail(job, spot, cause)
      }
    }
  }

  fail(job: string, spot: Spot, cause: unknown): never {
    const problem = `${job} failed: ${reasonOf(cause)}${this.hint(cause)}`
    if (job.endsWith('_run')) refuse(spot, problem, 'HOOK_FAILED', { cause })
    const code = cause instanceof MockerError ? cause.code : 'FIELD_FAILED'
    return refuse(spot, problem, code, { cause, row: this.run.index })
  }

  private hint(cause: unknown): string {
    const { documents } = this.state
    const missing = tablesNamedIn(this.model.source).find((name) => !getOwn(documents, name))
    if (!missing || !reasonOf(cause).includes('undefined')) return ''
    return `. There is no documents.${missing}: list that model's file under data.dependencies.`
  }
}

/** Looks beside the model first. FakeIt looked among its own packages, so models expect lodash and faker. */
function requireFor(path: string, faker: OldFaker): (name: string) => unknown {
  const near = createRequire(path)
  const found = new Map<string, unknown>()
  const load = (name: string): unknown => {
    try {
      near.resolve(name)
    } catch {
      if (name === 'faker') return faker
      if (/^(?:lodash|chance)(?:\/|$)/.test(name)) return createRequire(import.meta.url)(name)
    }
    return near(name)
  }
  return (name) => {
    if (!found.has(name)) found.set(name, load(name))
    return found.get(name)
  }
}
