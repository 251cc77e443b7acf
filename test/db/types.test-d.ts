import type { PGlite, Transaction } from '@electric-sql/pglite'
import { mocker } from 'mockweave'
import { insert, mysql, postgres, sqlite, type Adapter } from 'mockweave/db'
import type * as callbacks from 'mysql2'
import type * as promises from 'mysql2/promise'
import type pg from 'pg'
import type { Database } from 'sql.js'
import { expectTypeOf, test } from 'vitest'

declare const adapter: Adapter

test("the adapters take the drivers' own types", () => {
  expectTypeOf<pg.Client | pg.Pool | pg.PoolClient | PGlite | Transaction>().toExtend<
    Parameters<typeof postgres>[0]
  >()
  expectTypeOf<
    callbacks.Connection | callbacks.Pool | promises.Connection | promises.Pool
  >().toExtend<Parameters<typeof mysql>[0]>()
  expectTypeOf<Database>().toExtend<Parameters<typeof sqlite>[0]>()
})

test("options and counts have the builder's entity names", async () => {
  const mock = mocker().schema('user', { id: { incrementalId: 1 } }, 1)
  expectTypeOf(await insert(mock, adapter, { tables: { user: 'users' } })).toEqualTypeOf<{
    user: number
  }>()
  // @ts-expect-error There is no such entity.
  await insert(mock, adapter, { only: ['users'] })
})
