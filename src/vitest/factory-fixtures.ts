import type { TestContext } from 'vitest'
import { badArgument } from '../core/errors/invalid'
import { knownOptions } from '../testing/arguments'
import { openWorkshop, WORKSHOP } from '../testing/factory/factories'
import { RowFactory } from '../testing/factory/factory'
import type { Workshop } from '../testing/factory/workshop'
import { fixture, type Fixture } from './fixture'
import { environment, seededFor } from './seed'

interface Options {
  /** Leaves the rows that the test created where they are. So does `MOCKWEAVE_KEEP=1`. */
  keep?: boolean
}

/** One test's copy of a set of factories, which all of its fixtures share. */
interface Loan {
  original: Workshop
  own: Workshop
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
  const workshopOf = (set: unknown): Workshop =>
    (set as { [WORKSHOP]?: Workshop } | undefined)?.[WORKSHOP] ??
    badArgument("factoriesFixture's argument", 'the result of factories()', set)
  return lending(source, options, workshopOf, (own) => own.factories)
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
  const workshopOf = (factory: unknown): Workshop =>
    (factory as Partial<RowFactory> | undefined)?.workshop ??
    badArgument("rowFixture's argument", 'a factory, such as f.user.with({ name })', factory)
  return lending(source, options, workshopOf, (own, given) => {
    const factory = new RowFactory(own, (given as RowFactory).recipe)
    return factory.recipe.create ? factory.create() : factory.buildAsync()
  })
}

interface Creates<Row> {
  create(): Promise<Row>
}

/** A fixture whose value comes from the test's own copy of a workshop. */
function lending(
  source: unknown,
  options: unknown,
  workshopOf: (given: unknown) => Workshop,
  valueFrom: (own: Workshop, given: unknown) => unknown,
): unknown {
  const { keep } = knownOptions('the second argument', options, ['keep'])
  const derived = typeof source === 'function' ? source : undefined
  if (!derived) workshopOf(source)
  return fixture(async (test, atEnd) => {
    const given: unknown = derived ? await derived(test) : source
    const [loan, giveBack] = borrow(test, workshopOf(given))
    loan.keep ||= !!keep
    // Each fixture destroys what came after it, so rows go before the fixtures that they rest on.
    const earlier = loan.own.created.size
    atEnd(() => Promise.resolve(loan.keep || loan.own.cleanup(earlier)).finally(giveBack))
    return valueFrom(loan.own, given)
  }, derived)
}

function borrow(test: TestContext, original: Workshop): [Loan, giveBack?: () => void] {
  const open = loans.get(test.task) ?? new Set()
  const shared = [...open].find((loan) => loan.original === original || loan.own === original)
  if (shared) return [shared]

  const own = openWorkshop(seededFor(test, original.model), original.recipes)
  const keep = !['0', 'false'].includes(environment('MOCKWEAVE_KEEP') ?? '0')
  const loan = { original, own, keep }
  loans.set(test.task, open.add(loan))
  const giveBack = (): void => {
    open.delete(loan)
    own.reset()
  }
  return [loan, giveBack]
}
