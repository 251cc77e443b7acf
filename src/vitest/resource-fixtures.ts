import type { Plain } from '../core/data/plain'
import { badArgument } from '../core/errors/invalid'
import { knownOptions } from '../testing/arguments'
import type { Fixtures, FixtureSet } from '../testing/fixtures'
import { Teardown } from '../testing/teardown'
import { fixture, type Fixture } from './fixture'

/**
 * Turns a set from `fixtures()` into Vitest fixtures of the same names. Each test sets up those
 * that it uses, unless `scope` shares them over a file or a worker.
 *
 * @example
 * const test = base.extend(resourceFixtures(resources, { scope: 'file' }))
 * test('connects', ({ db }) => expect(db.ready).toBe(true))
 */
export function resourceFixtures<Values>(
  resources: Fixtures<Values>,
  options?: { scope?: 'test' | 'file' | 'worker' },
): { [Name in keyof Values]: Fixture<Values[Name]> }
export function resourceFixtures(resources: unknown, options: unknown = {}): unknown {
  const { scope } = knownOptions('the second argument', options, ['scope'])
  const set = resources as FixtureSet | undefined
  if (!set?.definitions) {
    badArgument("resourceFixtures' argument", 'the result of fixtures()', resources)
  }
  const entries = set.inOrder([]).map((name) => {
    const { needs = [] } = set.definitions.get(name)!
    const one = fixture((context, atEnd) => {
      const teardown = new Teardown()
      atEnd(() => teardown.run())
      return set.start(name, context as unknown as Plain, teardown)
    }, `({ ${needs} }) => {}`)
    return [name, scope ? [one, { scope }] : one]
  })
  return Object.fromEntries(entries)
}
