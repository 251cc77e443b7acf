import cloneDeep from 'lodash/cloneDeep.js'
import { isPlain } from '../core/data/plain'
import { badArgument } from '../core/errors/invalid'
import { buildTables } from '../core/rows/build'
import { isModel } from '../testing/factory/factories'
import type { Builder, InferDb } from '../core/types/db'
import { fixture, type Fixture } from './fixture'
import { seededFor } from './seed'

/**
 * Gives each test a database of its own: built from a builder with the test's seed, or copied from
 * one that is built already.
 *
 * @example
 * const test = base.extend({ db: dbFixture(mock) })
 * test('lists users', ({ db }) => expect(list(db.user)).toHaveLength(10))
 */
export function dbFixture<M extends Builder>(mock: M): Fixture<InferDb<M>>
export function dbFixture<Db extends Record<keyof Db, readonly unknown[]>>(db: Db): Fixture<Db>
export function dbFixture(source: unknown): unknown {
  if (isModel(source)) {
    return fixture((test) => buildTables({ ...seededFor(test, source), DB: cloneDeep(source.DB) }))
  }
  if (!isPlain(source) || !Object.values(source).every(Array.isArray)) {
    badArgument("dbFixture's argument", 'a builder or a built database', source)
  }
  return fixture(() => cloneDeep(source))
}
