import pkg, { mocker, type InferDb, type Mocker } from 'mockweave'
import full from 'mockweave/full'
import { factories } from 'mockweave/testing'
import { assertType, expectTypeOf, test } from 'vitest'

const pet = { kind: { values: ['cat', 'dog'] } }

test('after loose(), rows fit any type and take any field', async () => {
  const mock = mocker()
    .loose()
    .schema('pet', pet, 2)
    .seed('toy', [{ id: 1 }])
  const db = mock.buildSync()

  assertType<{ kind: 'cat' | 'dog' }[]>(db.pet)
  db.pet[0].extra = 1
  expectTypeOf(db).toBeAny()
  assertType<{ pet: { kind: 'cat' }[] }>(await mock.build())
  mock.build((error, db) => expectTypeOf(db.pet).toBeAny())
  expectTypeOf<InferDb<typeof mock>['pet']>().toEqualTypeOf<any[]>()
  for await (const batch of mock.stream()) expectTypeOf(batch.rows).toEqualTypeOf<any[]>()
  expectTypeOf(factories(mock).pet.build({ extra: 1 })).toBeAny()
  assertType<Mocker>(mock)
})

test('it loosens what came before it too, and keeps the libraries typed', () => {
  const db = full()
    .schema('pet', pet, 2)
    .loose()
    .schema('owner', ({ faker }) => expectTypeOf(faker.number.int()).toBeNumber(), 2)
    .buildSync()
  expectTypeOf(db.pet).toBeAny()
})

test('the default export has the names of the module', () => {
  expectTypeOf(pkg.mocker).toEqualTypeOf(mocker)
  expectTypeOf(pkg.default()).toEqualTypeOf(new pkg.Mocker())
})
