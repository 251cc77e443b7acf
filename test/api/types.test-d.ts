import { mocker } from 'mockweave'
import { api } from 'mockweave/api'
import { expectTypeOf, test } from 'vitest'

test('db has the inferred rows, and fetch is a standard handler', () => {
  const server = api(mocker().schema('user', { id: { incrementalId: 1 } }, 1))
  expectTypeOf(server.db).toEqualTypeOf<{ user: { id: number }[] }>()
  expectTypeOf(server.fetch).toExtend<(request: Request) => Promise<Response>>()
})
