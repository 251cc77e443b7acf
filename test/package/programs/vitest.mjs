import { mocker } from 'mockweave'
import { factories } from 'mockweave/testing'
import { factoriesFixture } from 'mockweave/vitest'
import { test as base, expect } from 'vitest'

const mock = mocker().schema('user', { id: { incrementalId: 1 } })
const test = base.extend({ f: factoriesFixture(factories(mock)) })

test('factories as a fixture', ({ f }) => {
  expect(f.user.build()).toEqual({ id: 1 })
})
