import { mocker } from 'mockweave'
import { factories, fixtures } from 'mockweave/testing'
import { factoriesFixture, resourceFixtures } from 'mockweave/vitest'
import { test as base, expect } from 'vitest'

const mock = mocker().schema('user', { id: { incrementalId: 1 } })
const test = base.extend({ f: factoriesFixture(factories(mock)) })

test('factories as a fixture', ({ f }) => {
  expect(f.user.build()).toEqual({ id: 1 })
})

const resources = fixtures().add('port', { setup: () => 8080 })
const shared = base.extend(resourceFixtures(resources, { scope: 'file' }))

shared('a resource for the whole file', ({ port }) => {
  expect(port).toBe(8080)
})
