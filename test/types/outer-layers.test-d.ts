import { mocker, type Mocker } from 'mockweave'
import { expectTypeOf, test } from 'vitest'
import type { DraftOf, NamesOf, RowOf, ValueOf } from '../../src/core/types/db'

const shop = mocker().schema('user', {
  id: { incrementalId: 1 },
  name: { first: { uuid: true, virtual: true } },
})
type Shop = typeof shop

test('a draft keeps the virtual fields that a row loses', () => {
  expectTypeOf(shop.buildSync().user).toEqualTypeOf<RowOf<Shop, 'user'>[]>()
  expectTypeOf<NamesOf<Shop>>().toEqualTypeOf<'user'>()
  expectTypeOf<RowOf<Shop, 'user'>>().toEqualTypeOf<{ id: number }>()
  expectTypeOf<DraftOf<Shop, 'user'>>().toEqualTypeOf<{ id: number; name: { first: string } }>()
})

test('extra fields can refer to the entities of a builder', () => {
  type Extra = ValueOf<Shop, { boss: { hasOne: 'user'; get: 'id' } }>

  expectTypeOf<Extra>().toEqualTypeOf<{ boss: number }>()
})

test('a bare builder has loose rows under any name', () => {
  expectTypeOf<NamesOf<Mocker>>().toEqualTypeOf<string>()
  expectTypeOf<RowOf<Mocker, 'user'>>().toBeAny()
})
