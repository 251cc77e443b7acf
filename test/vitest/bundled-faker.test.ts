import { mocker } from 'mockweave/full'
import { factories } from 'mockweave/testing'
import { dbFixture, factoriesFixture } from 'mockweave/vitest'
import { test as base, expect } from 'vitest'

const mock = mocker().schema('user', { key: ({ faker }) => faker.random.uuid() }, 1)
const { library: shared } = mock.generators.faker as any

const test = base.extend({ f: factoriesFixture(factories(mock)), db: dbFixture(mock) })

shared.seed(7)
const untouched = shared.string.uuid()
shared.seed(7)

test("a test's seed does not reach the faker that unseeded builders share", ({ f, db }) => {
  expect(f.user.build()).toEqual(db.user[0])
  expect(shared.string.uuid()).toBe(untouched)
})
