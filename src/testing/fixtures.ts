import { setOwn, type Plain } from '../core/data/plain'
import { badArgument } from '../core/errors/invalid'
import { MockerError } from '../core/errors/mocker-error'
import { reasonOf } from '../core/errors/show'
import { suggest } from '../core/errors/suggest'
import type { Empty, Plain as Flat } from '../core/types/loose'
import { checkFunction, knownOptions } from './arguments'
import { ASYNC_DISPOSE, Teardown, type Disposes } from './teardown'

/** How one resource is made and unmade. */
interface FixtureDefinition<Needed, Needs, Value> {
  /** The fixtures that `setup` receives. */
  needs?: readonly Needs[]
  setup(needed: Needed): Value
  teardown?(value: Awaited<Value>, needed: Needed): unknown
}

/**
 * Named resources and what each needs. It is immutable, and holds no resource itself.
 *
 * @example
 * const base: Fixtures<{ port: number }> = fixtures().add('port', () => 5432)
 */
export interface Fixtures<Values = Empty> {
  /** A set with one more fixture, or with another in the place of one of that name. */
  add<Name extends string, Value, Needs extends keyof Values = never>(
    name: Name,
    definition: FixtureDefinition<Pick<Values, Needs>, Needs, Value> | (() => Value),
  ): Fixtures<Flat<Omit<Values, Name> & Record<Name, Awaited<Value>>>>
  /** Sets up the named fixtures, or all, each once and after those that it needs. */
  setup<Name extends keyof Values = keyof Values>(
    ...names: Name[]
  ): Promise<Pick<Values, Name> & { $teardown(): Promise<void> } & Disposes>
}

type Definition = FixtureDefinition<Plain, string, unknown>

export class FixtureSet {
  constructor(readonly definitions: ReadonlyMap<string, Definition>) {}

  add(name: unknown, given: unknown): FixtureSet {
    // The values are handed over in one object, through a promise.
    if (typeof name !== 'string' || ['', 'then', '$teardown'].includes(name)) {
      badArgument("a fixture's name", 'text other than "then" and "$teardown"', name)
    }
    const what = `the fixture "${name}"`
    const definition = typeof given === 'function' ? { setup: given } : given
    const { needs = [], setup, teardown } = knownOptions(what, definition, OPTIONS)
    if (!Array.isArray(needs)) badArgument(`needs of ${what}`, 'a list of names', needs)
    checkFunction(`setup of ${what}`, setup)
    if (teardown !== undefined) checkFunction(`teardown of ${what}`, teardown)
    return new FixtureSet(new Map(this.definitions).set(name, definition as Definition))
  }

  async setup(...names: string[]): Promise<Plain> {
    const values: Plain = {}
    const teardown = new Teardown()
    try {
      for (const name of this.inOrder(names.flat())) {
        setOwn(values, name, await this.start(name, values, teardown))
      }
    } catch (error) {
      await teardown.run().catch((later: MockerError) => {
        const cause = new AggregateError([error, later])
        throw new MockerError('HOOK_FAILED', `${reasonOf(error)}\n${later.message}`, { cause })
      })
      throw error
    }
    const value = (): Promise<void> => teardown.run()
    return Object.defineProperties(values, { $teardown: { value }, [ASYNC_DISPOSE]: { value } })
  }

  /** Sets up one fixture, given the values of those that it needs. */
  async start(name: string, values: Plain, teardown: Teardown): Promise<unknown> {
    const definition = this.definitions.get(name)!
    const needed = this.needed(definition, values)
    try {
      const value = await definition.setup(needed)
      teardown.add(`fixture "${name}"`, () => definition.teardown?.(value, needed))
      return value
    } catch (cause) {
      const problem = `The set-up of fixture "${name}" failed: ${reasonOf(cause)}`
      throw new MockerError('HOOK_FAILED', problem, { cause })
    }
  }

  /** The named fixtures, or all, with what they need before them. */
  inOrder(names: string[]): string[] {
    const order = new Set<string>()
    const visit = (name: string, trail: string[]): void => {
      if (order.has(name)) return
      if (trail.includes(name)) {
        const loop = [...trail.slice(trail.indexOf(name)), name].join(' → ')
        throw new MockerError(
          'CYCLE',
          `Fixtures need each other: ${loop}. Remove one of the needs.`,
        )
      }
      const definition = this.definitions.get(name) ?? this.refuse(name, trail.at(-1))
      for (const need of definition.needs ?? []) visit(need, [...trail, name])
      order.add(name)
    }
    for (const name of names.length > 0 ? names : this.definitions.keys()) visit(name, [])
    return [...order]
  }

  /** The values of what a fixture needs. Reading another throws, where it would be undefined. */
  private needed({ needs = [] }: Definition, values: Plain): Plain {
    const needed: Plain = {}
    for (const name of this.definitions.keys()) {
      const get = (): never => {
        const problem = `it reads "${name}", which is not in its needs. Write { needs: ['${name}'], setup }.`
        throw new MockerError('INVALID_ARGUMENT', problem)
      }
      if (needs.includes(name)) setOwn(needed, name, values[name])
      else Object.defineProperty(needed, name, { get })
    }
    return needed
  }

  private refuse(name: string, asker?: string): never {
    const cure = suggest(String(name), this.definitions.keys()) || ' Add it with add().'
    const whose = asker ? `, which "${asker}" needs` : ''
    throw new MockerError('INVALID_ARGUMENT', `There is no fixture "${name}"${whose}.${cure}`)
  }
}

const OPTIONS = ['needs', 'setup', 'teardown']

/**
 * Starts a set of named resources, for any test runner.
 *
 * @example
 * const resources = fixtures()
 *   .add('url', () => 'memory://')
 *   .add('db', { needs: ['url'], setup: ({ url }) => connect(url), teardown: (db) => db.close() })
 *
 * await using env = await resources.setup('db')
 */
export function fixtures(): Fixtures
export function fixtures(unexpected?: unknown): unknown {
  if (unexpected !== undefined) {
    const problem = 'fixtures() takes no argument. Write fixtures().add(name, definition).'
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
  return new FixtureSet(new Map())
}
