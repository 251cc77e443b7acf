import type { TestContext } from 'vitest'
import { badArgument } from '../core/errors/invalid'
import { knownOptions } from '../testing/arguments'
import { openSet, FACTORY_SET } from '../testing/factory/factories'
import { RowFactory } from '../testing/factory/factory'
import type { FactorySet } from '../testing/factory/factory-set'
import { fixture, type Fixture } from './fixture'
import { environment, seededFor } from './seed'

interface Options {
  /** Leaves the rows that the test created where they are. So does `MOCKWEAVE_KEEP=1`. */
  keep?: boolean
}

/** One test's copy of a set of factories, which all of its fixtures share. */
interface Loan {
  original: FactorySet
  own: FactorySet
  keep: boolean
}

const loans = new WeakMap<TestContext['task'], Set<Loan>>()

/**
 * Gives each test its own copy of some factories, seeded from its name, and destroys the rows that
 * it created. A function may make the factories from other fixtures, which it must destructure.
 *
 * @example
 * const test = base.extend({ f: factoriesFixture(factories(mock, config)) })
 * test('saves a post', async ({ f }) => expect((await f.post.create()).id).toBeDefined())
 */
export function factoriesFixture<F extends { $reset(): void }, Needed = object>(
  factories: F | ((fixtures: Needed) => F | PromiseLike<F>),
  options?: Options,
): Fixture<F, Needed>
export function factoriesFixture(source: unknown, options: unknown = {}): unknown {
  const setOf = (set: unknown): FactorySet =>
    (set as { [FACTORY_SET]?: FactorySet } | undefined)?.[FACTORY_SET] ??
    badArgument("factoriesFixture's argument", 'the result of factories()', set)
  return lending(source, options, setOf, (own) => own.factories)
}

/**
 * Gives each test one row: created if the factory has a `create` function, and otherwise built. A
 * function may derive the factory from other fixtures, which it must destructure.
 *
 * @example
 * const test = base.extend({ user: rowFixture(f.user.use('admin')) }).extend({
 *   post: rowFixture(({ user }: { user: User }) => f.post.with({ authorId: user.id })),
 * })
 */
export function rowFixture<Row, Needed = object>(
  factory: Creates<Row> | ((fixtures: Needed) => Creates<Row> | PromiseLike<Creates<Row>>),
  options?: Options,
): Fixture<Row, Needed>
export function rowFixture(source: unknown, options: unknown = {}): unknown {
  const setOf = (factory: unknown): FactorySet =>
    (factory as Partial<RowFactory> | undefined)?.set ??
    badArgument("rowFixture's argument", 'a factory, such as f.user.with({ name })', factory)
  return lending(source, options, setOf, (own, given) => {
    const factory = new RowFactory(own, (given as RowFactory).settings)
    return own.canSave(factory.settings) ? factory.create() : factory.buildAsync()
  })
}

interface Creates<Row> {
  create(): Promise<Row>
}

/** A fixture whose value comes from the test's own copy of a set of factories. */
function lending(
  source: unknown,
  options: unknown,
  setOf: (given: unknown) => FactorySet,
  valueFrom: (own: FactorySet, given: unknown) => unknown,
): unknown {
  const { keep } = knownOptions('the second argument', options, ['keep'])
  const derived = typeof source === 'function' ? source : undefined
  if (!derived) setOf(source)
  return fixture(async (test, atEnd) => {
    const given: unknown = derived ? await derived(test) : source
    const [loan, giveBack] = borrow(test, setOf(given))
    loan.keep ||= !!keep
    // Each fixture destroys what came after it, so rows go before the fixtures that they rest on.
    const earlier = loan.own.created.size
    atEnd(() => Promise.resolve(loan.keep || loan.own.cleanup(earlier)).finally(giveBack))
    return valueFrom(loan.own, given)
  }, derived)
}

function borrow(test: TestContext, original: FactorySet): [Loan, giveBack?: () => void] {
  const open = loans.get(test.task) ?? new Set()
  const shared = [...open].find((loan) => loan.original === original || loan.own === original)
  if (shared) return [shared]

  const own = openSet(seededFor(test, original.model), original.settings, original.options)
  const keep = !['0', 'false'].includes(environment('MOCKWEAVE_KEEP') ?? '0')
  const loan = { original, own, keep }
  loans.set(test.task, open.add(loan))
  const giveBack = (): void => {
    open.delete(loan)
    own.reset()
  }
  return [loan, giveBack]
}
